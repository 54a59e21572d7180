"""`cliques`, `mst` and `bfs`: the algorithms that take a graph, at full size."""

import os
import stat
import sys
from contextlib import nullcontext
from time import perf_counter
from typing import Any

import click
import numpy as np

from algorithms import bfs as breadth_first
from algorithms import cliques as clique_search
from algorithms import spanning
from algorithms.formats import write_graph
from algorithms.graph import Graph
from algorithms.reporting import notice, waiting
from algorithms.runtime.backends import ALGEBRA_BACKEND
from algorithms.spanning import METHOD, minimum_spanning_forest
from algorithms.spanning.forest import Forest
from algorithms.stepping.stepper import SOURCE
from algorithms.text import counted, exact, printable, quoted
from tui.cli import options, progress
from tui.cli.failures import tell
from tui.cli.graphs import open_graph
from tui.cli.running import check_graph_output, print_json, print_rows, ready_backend, timed

MOST_COMPARED_CALLS = 200_000_000
MOST_PARENTS_IN_JSON = 10_000


@click.command(epilog=options.GRAPH_HELP)
@options.graph_argument("given")
@click.option("--count", is_flag=True, help="Print only the number of maximal cliques.")
@click.option("--calls", is_flag=True, help="Print only how many calls each variant makes.")
@options.flags([clique_search.VARIANT])
@options.reading
@options.running
def cliques(
    given: str, count: bool, calls: bool, variant: str | None,
    backend: str | None, threads: str | None, device: str | None,
    verify: bool, as_json: bool, **reading: Any,
) -> None:  # fmt: skip
    chosen, variant = ready_backend(backend, threads, device), clique_search.VARIANT.value(variant)
    graph = open_graph(given, **reading).graph
    clique_search.warn_if_directed(graph, "--undirected")
    with waiting("Searching"):
        began = perf_counter()
        search = clique_search.Search(graph, variant, chosen)
        tried = perf_counter() - began
    chosen, sizes = search.backend._replace(threads=chosen.threads), None
    if count or as_json:
        result, seconds = timed("cliques", chosen, search.count)
        sizes, seconds = result.sizes, seconds + (tried if search.found else 0)
    if verify:
        from algorithms.cliques.verify import verify as check

        with waiting("Verifying"):
            check(graph, search.batches(), sizes)
        tell("verified", "each is a maximal clique, listed once, and no sampled clique is missing")
    compared = {}
    for each in clique_search.VARIANT.choices if calls else ():
        with waiting(f"Counting the calls of the {each} variant"):
            compared[each] = clique_search.count_calls(graph, each, chosen, MOST_COMPARED_CALLS)
    if as_json:
        extra = {"calls_by_variant": compared} if calls else {}
        print_json(
            chosen,
            seconds,
            count=result.count,
            largest=result.largest,
            sizes=sizes,
            calls=result.calls,
            **extra,
        )
    elif calls:
        print_rows(
            {
                each: f"more than {MOST_COMPARED_CALLS}" if made is None else made
                for each, made in compared.items()
            }
        )
    elif count:
        print(result.count)
    else:
        _list_cliques(graph, search)


def _list_cliques(graph: Graph, search: clique_search.Search) -> None:
    # Entry v is "name ", and entry v - n is "name\n", which ends a line.
    names = [printable(quoted(name)) for name in graph.names[:]]
    words = np.array([name + end for end in " \n" for name in names], object)
    batches, on_screen = search.batches(), not _goes_to_a_file()
    with nullcontext() if on_screen else waiting("Listing the cliques"):
        while True:
            with waiting("Searching") if on_screen else nullcontext():
                batch = next(batches, None)
            if batch is None:
                return
            if on_screen:
                progress.clear()
            entries = np.where(batch[1:] < 0, batch[:-1] - len(names), batch[:-1])[batch[:-1] >= 0]
            sys.stdout.write("".join(words[entries].tolist()))


def _goes_to_a_file() -> bool:
    """Return whether standard output is neither a terminal nor a pipe, which may well lead to the screen."""
    try:
        return not sys.stdout.isatty() and not stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


@click.command(epilog=options.GRAPH_HELP)
@options.graph_argument("given")
@options.flags([METHOD])
@click.option(
    "--source",
    metavar="NAME",
    help="Run Prim from this vertex, and give each vertex's parent in -o and --json.",
)
@options.graph_output("the forest's edges, or with --source a row of parent, vertex and weight for each,")
@options.reading
@options.running_on(ALGEBRA_BACKEND)
def mst(
    given: str, algorithm: str | None, source: str | None, output: str | None, to: str | None,
    backend: str | None, threads: str | None, device: str | None,
    verify: bool, as_json: bool, **reading: Any,
) -> None:  # fmt: skip
    chosen, method = (
        ready_backend(backend, threads, device, ALGEBRA_BACKEND),
        spanning.method_for(algorithm, source),
    )
    check_graph_output(output, to, as_json)
    graph = open_graph(given, **reading).graph
    chosen = chosen.for_job(spanning.effort(graph))
    forest, seconds = timed(
        method,
        chosen,
        lambda: minimum_spanning_forest(graph, method, source=source, **chosen.keywords),
    )
    if verify:
        from algorithms.spanning.verify import verify as check

        with waiting("Verifying"):
            check(forest)
        rooted = "" if source is None else "; the parents lead along it to the roots"
        tell("verified", f"the forest spans the graph, and no edge could replace one of its own{rooted}")
    if output and source is None:
        write_graph(forest.to_graph(), output, format=to)
    elif output:
        _write_tree(forest.to_graph(), output, to, "weight")
    size = graph.vertex_count - forest.components
    summary: dict[str, Any] = {"weight": forest.weight, "edges": size, "components": forest.components}
    if source is not None:
        summary["source"] = source
        if as_json:
            summary["parents"] = _parents_for_json(forest)
    if as_json:
        print_json(chosen, seconds, **summary)
    elif output != "-":
        print_rows({**summary, "weight": exact(forest.weight)})


def _parents_for_json(forest: Forest) -> dict[str, str] | None:
    if forest.graph.vertex_count <= MOST_PARENTS_IN_JSON:
        return forest.named_parents()
    notice(f"--json gives the parents of at most {MOST_PARENTS_IN_JSON:,} vertices; -o writes any number")
    return None


def _write_tree(arcs: Graph, output: str, to: str | None, weights: str) -> None:
    """Write a row for each arc from a parent to its child. `weights` names what the arcs weigh."""
    from algorithms.formats import writers
    from algorithms.formats.progress import writing_to

    with writing_to(output):
        writers.write(arcs, output, to, columns=("parent", "vertex", *([weights] if arcs.weighted else [])))


@click.command(epilog=options.GRAPH_HELP)
@options.graph_argument("given")
@options.flags([SOURCE])
@options.graph_output("a row of parent, vertex and level for each vertex reached")
@options.reading
@options.running_on(ALGEBRA_BACKEND)
def bfs(
    given: str, source: str | None, output: str | None, to: str | None,
    backend: str | None, threads: str | None, device: str | None,
    verify: bool, as_json: bool, **reading: Any,
) -> None:  # fmt: skip
    chosen = ready_backend(backend, threads, device, ALGEBRA_BACKEND)
    check_graph_output(output, to, as_json)
    graph = open_graph(given, **reading).graph
    chosen = chosen.for_job(breadth_first.effort(graph))
    tree, seconds = timed("bfs", chosen, lambda: breadth_first.search(graph, source, chosen))
    if verify:
        from algorithms.bfs.verify import verify as check

        with waiting("Verifying"):
            check(tree)
        tell("verified", "every parent is an arc away and one level up, and no arc skips a level")
    if output:
        _write_tree(tree.to_graph(), output, to, "level")
        if unreached := graph.vertex_count - tree.reached:
            notice(f"no row was written for the {counted(unreached, 'vertex')} that the search did not reach")
    name = source if source is not None or tree.source is None else graph.names[tree.source]
    summary = {"source": name, "reached": tree.reached, "depth": tree.depth}
    if as_json:
        print_json(chosen, seconds, **summary)
    elif output != "-":
        print_rows(summary)
