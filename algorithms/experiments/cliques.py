"""What Bron–Kerbosch costs, by a graph's size, density and degeneracy, and by a digraph's mutual arcs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from time import perf_counter
from typing import Any

from algorithms import cliques
from algorithms.errors import InputError
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Trials, curves_of
from algorithms.generators import digraph
from algorithms.generators.specs import Spec
from algorithms.graph import Graph
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.parameters import Parameter, fraction, switch, whole

MOST_CALLS = 3_000_000
"""A variant that needs more on any graph of a row is left out of that row."""
_VERTICES, _DIRECTED_VERTICES = 200, 1600
_SPARSE_MULTIPLE = 10
"""The digraphs of given degeneracy have this many times the vertices, or they would be searched too soon to time."""
_LONG_ENOUGH = 0.05
_TENTHS = [Fraction(tenths, 10) for tenths in range(1, 11)]
_COLUMNS = ["plain", "pivot", "degeneracy", "cliques", "seconds"]


def _complete(values: dict[str, Any]) -> dict[str, Any]:
    if not values["directed"]:
        if values["mutual"] is not None:
            raise InputError(
                "mutual is the share of a digraph's arcs that go both ways, so it needs directed"
            )
        return {**values, "vertices": values["vertices"] or _VERTICES, "directed": None}
    mutual = digraph.MUTUAL.value(values["mutual"])
    digraph.configure({"density": values["density"], "mutual": mutual})  # It refuses too great a density.
    return {**values, "vertices": values["vertices"] or _DIRECTED_VERTICES, "mutual": mutual}


def sections(
    trials: Trials, vertices: int, density: Fraction, degeneracy: int,
    directed: bool = False, mutual: Fraction = Fraction(1),
) -> Iterator[Section]:  # fmt: skip
    sizes = sorted({max(2, round(vertices / 2 ** (step / 2))) for step in range(7)})
    small, sparse = max(2, vertices // 4), _SPARSE_MULTIPLE * vertices if directed else vertices
    degeneracies = sorted({min(max(1, round(degeneracy * step / 8)), sparse - 1) for step in range(1, 9)})
    densities = [p for p in _TENTHS[:-1] if p <= digraph.greatest_density(mutual)]
    shares = [share for share in _TENTHS if directed and density <= digraph.greatest_density(share)]
    trials.plan((len(sizes) + len(densities) + len(degeneracies) + len(shares)) * trials.graphs)

    def of_density(n: int, p: Fraction, share: Fraction = mutual) -> Spec:
        if directed:
            return Spec("digraph", {"vertices": n, "density": p, "mutual": share})
        return Spec("er", {"vertices": n, "p": p})

    def of_degeneracy(d: int) -> Spec:
        given = {"vertices": sparse, "degeneracy": d}
        return Spec("digraph", {**given, "mutual": mutual}) if directed else Spec("degenerate", given)

    kind = "Random digraphs" if directed else "Erdős–Rényi graphs"
    arcs = f", with {float(100 * mutual):g}% of the arcs mutual" if directed else ""
    rule = " A clique needs both arcs between every two of its vertices." if directed else ""
    rows = _measure(trials, {n: of_density(n, density) for n in sizes})
    note = f"{kind} of density {float(density):g}{arcs}.{rule}"
    yield from _calls_and_times("size", "vertices", note, rows, log_x=True)
    rows = _measure(trials, {float(p): of_density(small, p) for p in densities})
    yield from _calls_and_times(
        "density", "density", f"{kind} on {small:,} vertices{arcs}.", rows, log_x=False
    )
    rows = _measure(trials, {d: of_degeneracy(d) for d in degeneracies})
    bound = Curve("d·n·3^(d/3)", [(d, d * sparse * 3 ** (d / 3)) for d in degeneracies])
    note = (
        f"Random {'digraphs' if directed else 'graphs'} of degeneracy d on {sparse:,} vertices{arcs}. "
        "The bound is for the worst, up to a constant."
    )
    note += " One-way arcs count towards d, but the search drops them." if directed else ""
    yield from _calls_and_times("degeneracy", "d", note, rows, log_x=False, bound=bound)
    if shares:
        rows = _measure(trials, {float(share): of_density(small, density, share) for share in shares})
        note = f"{kind} of density {float(density):g} on {small:,} vertices.{rule}"
        yield from _calls_and_times("share of mutual arcs", "mutual", note, rows, log_x=False)


def _measure(trials: Trials, cases: Mapping[Any, Spec]) -> list[list[Cell]]:
    """Return a row for each case: its x, and then the figures that `_COLUMNS` names."""
    rows: list[list[Cell]] = []
    for x, spec in cases.items():
        calls: dict[str, list[int]] = {"plain": [], "pivot": []}
        ordered: list[tuple[int, int, float]] = []
        for seed in trials.seeds(f"Searching {spec}"):
            graph = Spec(spec.generator, {**spec.given, "seed": seed}).build()
            for variant in list(calls):
                if (made := cliques.count_calls(graph, variant, choose_backend(), MOST_CALLS)) is None:
                    del calls[variant]
                else:
                    calls[variant].append(made)
            if not ordered:
                _search(
                    graph
                )  # A larger or denser graph may need other kernels, and compiling must not be timed.
            ordered.append(_least_of_several(graph) if graph.directed else _search(graph))
        others = [Spread.of(calls[variant]) if variant in calls else None for variant in ("plain", "pivot")]
        rows.append([x, *others, *map(Spread.of, zip(*ordered, strict=True))])
    return rows


def _search(graph: Graph) -> tuple[int, int, float]:
    """Return the calls, cliques and seconds of one search. `count_cliques` would give a notice of each digraph."""
    backend, began = choose_backend("numba", 1), perf_counter()
    result = cliques.Search(graph, "degeneracy", backend).count()
    return result.calls, result.count, perf_counter() - began


def _least_of_several(graph: Graph) -> tuple[int, int, float]:
    """Return the quickest of a few searches, or the first if it is too long for an interruption to matter much."""
    first = _search(graph)
    return first if first[2] >= _LONG_ENOUGH else min(first, _search(graph), _search(graph))


def _calls_and_times(
    subject: str, x_label: str, note: str, rows: list[list[Cell]], log_x: bool, bound: Curve | None = None
) -> Iterator[Section]:
    columns = [x_label, *_COLUMNS]
    limits = [[y] for _, y in bound.points] if bound else [[] for _ in rows]
    yield Section(
        f"Calls by {subject}",
        f"{note} A variant is left out past {MOST_CALLS:,} calls.",
        x_label,
        "calls",
        [*filter(None, [bound]), *curves_of(columns, rows, (1, 2, 3))],
        [*columns[:4], *([bound.label] if bound else [])],
        [[*row[:4], *limit] for row, limit in zip(rows, limits, strict=True)],
        log_x,
    )
    yield Section(
        f"Time by {subject}",
        f"{note.partition('. ')[0].rstrip('.')}. The pivot with the degeneracy order, on Numba and one thread.",
        x_label,
        "seconds",
        curves_of(columns, rows, (5,)),
        [columns[0], *columns[4:]],
        [[row[0], *row[4:]] for row in rows],
        log_x,
    )


EXPERIMENT = Experiment(
    "cliques",
    "The cost of listing cliques",
    (
        Parameter(
            "vertices",
            f"In the largest graphs of the sweep of sizes: by default {_VERTICES}, or {_DIRECTED_VERTICES:,} if "
            "directed. The density sweep uses a quarter as many.",
            whole(8, 10**5),
        ),
        Parameter("density", "For the sweep of sizes.", fraction(0, 1), Fraction(3, 10)),
        Parameter("degeneracy", "The largest in its sweep.", whole(1, 1000), 32),
        Parameter("directed", "Search digraphs that have both mutual and one-way arcs.", switch),
        replace(
            digraph.MUTUAL, help=f"If directed: {digraph.MUTUAL.help.lower()} By default 0.5.", default=None
        ),
    ),
    sections,
    complete=_complete,
)
