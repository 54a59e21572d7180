"""The `stats` command."""

import shlex
from dataclasses import asdict
from time import perf_counter
from typing import Any

import click

from algorithms import measures
from algorithms.experiments import description
from algorithms.formats.options import READING
from algorithms.graph import Graph
from algorithms.measures import BOOTSTRAP, SEED, Description
from algorithms.measures.statistics import Statistics, effort, summarise
from algorithms.reporting import waiting
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.parameters import as_text
from algorithms.text import counted, exact
from tui.charts import report
from tui.cli import options, progress
from tui.cli.failures import tell
from tui.cli.graphs import open_graph
from tui.cli.running import check_output, print_json, print_rows, warm_up

_NO_LINKS = "undefined: no two vertices are linked"


@click.command(epilog=options.GRAPH_HELP)
@options.graph_argument("source")
@click.option(
    "--full",
    is_flag=True,
    help="Add triangles, clustering, assortativity, distances and a power law. The next three imply it.",
)
@options.flags([BOOTSTRAP, SEED])
@options.output("the chart (.pdf, .svg, .png) or the tables (.md, .tex, .csv, .json)")
@options.reading
@options.as_json
def stats(
    source: str, full: bool, bootstrap: str | None, seed: str | None, output: str | None, as_json: bool,
    **reading: Any,
) -> None:  # fmt: skip
    full = full or any(given is not None for given in (bootstrap, seed, output))
    settings = {"seed": SEED.value(seed), "bootstrap": BOOTSTRAP.value(bootstrap)}
    check_output(output, as_json)
    if output:
        report.check_destination(output)
    opened = open_graph(source, **reading)
    graph, chosen = opened.graph, choose_backend().for_job(effort(opened.graph))

    def work(graph: Graph) -> Statistics:
        if full:
            return measures.measure(graph, chosen, **settings)
        with waiting("Working out the statistics"):
            return summarise(graph, chosen.name == "numba")

    # Loading the code is no part of the time.
    work(Graph.from_edges([0, 1], [1, 2]))
    if full:
        warm_up("bfs", chosen, {})
    began = perf_counter()
    figures = work(graph)
    seconds = perf_counter() - began
    progress.clear()
    if as_json:
        print_json(chosen, seconds, **asdict(figures))
    elif output != "-":
        _print(graph, figures)
    if output and isinstance(figures, Description):
        command = _command(source, settings, reading)
        report.save_experiment(description.results(figures, opened.name, command), output)
        if output != "-":
            tell("wrote", output)


def _command(source: str, settings: dict[str, Any], reading: dict[str, Any]) -> str:
    """Return the command that gives the same figures again."""
    words = ["graphstep", "stats", source, "--full"]
    given = {**settings, **reading}
    for parameter in (SEED, BOOTSTRAP, *READING):
        if (value := given.get(parameter.name)) is None:
            continue
        if parameter.is_switch:
            words.append(f"--{parameter.label if value else parameter.opposite}")
        else:
            words += [f"--{parameter.label}", as_text(value)]
    return shlex.join(words)


def _print(graph: Graph, figures: Statistics) -> None:
    full = figures if isinstance(figures, Description) and figures.vertices else None
    print_rows(dict([*_rows(graph, figures), *(_further_rows(full) if full else [])]))
    if not figures.vertices:
        return
    from rich.console import Console

    from tui.charts import studies
    from tui.charts.degrees import degree_chart

    console = Console(markup=False, highlight=False, emoji=False)
    width = min(console.width, 90)
    if full and full.exponent:
        console.print("", studies.chart(description.degree_section(full), width, 18), sep="\n")
    else:
        console.print("", degree_chart(figures.degrees, width, 16), sep="\n")
    if full:
        console.print(
            "", description.distance_note(full), "", description.verdict(full), sep="\n", width=width
        )


def _rows(graph: Graph, s: Statistics) -> list[tuple[str, str]]:
    extras = [counted(count, what) for count, what in ((s.loops, "loop"), (s.repeats, "repeat")) if count]
    rows = [
        ("vertices", f"{s.vertices:,}"),
        ("edges", ", ".join([f"{s.edges:,}", "directed" if s.directed else "undirected", *extras])),
        ("linked pairs", f"{s.linked_pairs:,}"),
        ("density", f"{s.density:.4g}"),
        (
            "components",
            f"{s.components:,}"
            + (f", the largest of {counted(s.largest_component, 'vertex')}" if s.components > 1 else ""),
        ),
    ]
    if s.vertices:
        rows += [
            (
                "degree",
                f"min {s.min_degree:,}, mean {s.mean_degree:,.2f}, max {s.max_degree:,} (distinct neighbours)",
            ),
            ("highest at", str(s.max_degree_vertex)),
            ("degeneracy", f"{s.degeneracy:,}"),
        ]
    if graph.weighted and graph.edge_count:
        rows.append(
            ("weights", f"{exact(float(graph.weights.min()))} to {exact(float(graph.weights.max()))}")
        )
    return rows + ([("generated by", graph.origin)] if graph.origin else [])


def _further_rows(d: Description) -> list[tuple[str, str]]:
    rows = [
        (label, _range_of(tally))
        for label, tally in (("in-degree", d.in_degrees), ("out-degree", d.out_degrees))
        if tally
    ]
    rows.append(("triangles", f"{d.triangles:,}"))
    no_pairs = "undefined: no vertex has two neighbours"
    all_alike = "undefined: every linked vertex has the same degree" if d.linked_pairs else _NO_LINKS
    for label, value, otherwise in (
        ("transitivity", d.transitivity, no_pairs),
        ("mean clustering", d.clustering, no_pairs),
        ("assortativity", d.assortativity, all_alike),
    ):
        rows.append((label, otherwise if value is None else f"{value:.4g}"))
    return [*rows, *_distance_rows(d), *_law_rows(d)]


def _range_of(tally: dict[int, int]) -> str:
    mean = sum(degree * count for degree, count in tally.items()) / sum(tally.values())
    return f"min {min(tally):,}, mean {mean:,.2f}, max {max(tally):,}"


def _distance_rows(d: Description) -> list[tuple[str, str]]:
    if d.mean_distance is None:
        mean = diameter = _NO_LINKS
    elif d.distances_exact:
        mean, diameter = f"{d.mean_distance:,.3f} (exact)", f"{d.diameter_at_least:,} (exact)"
    else:
        mean = f"{d.mean_distance:,.2f} (an estimate, with standard error {d.mean_distance_error:,.2f})"
        diameter = f"at least {d.diameter_at_least:,} (an estimate)"
    return [("mean distance", mean), ("diameter", diameter)]


def _law_rows(d: Description) -> list[tuple[str, str]]:
    if d.exponent is None:
        return [("power law", "none fitted")]
    rows = [
        ("power law", f"exponent {d.exponent:.2f}, with standard error {d.exponent_error:.2f}"),
        (
            "its tail",
            f"{d.tail_vertices:,} vertices, from degree {d.exponent_from:,}; KS distance {d.tail_distance:.2g}",
        ),
    ]
    return rows if d.p_value is None else [*rows, ("its p-value", f"{d.p_value:.2g}")]
