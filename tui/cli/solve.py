"""`cliques` and `mst`: the algorithms that take a graph, at full size."""

import math
import sys
from typing import Any

import click
import numpy as np

from algorithms import boruvka
from algorithms import cliques as clique_search
from algorithms.backends import Backend
from algorithms.formats import write_graph
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.text import exact, printable, quoted
from tui.cli import options
from tui.cli.failures import tell
from tui.cli.running import backend_from, check_graph_output, print_json, timed
from tui.sources import open_source


@click.command(epilog=options.GRAPH_HELP)
@click.argument("source", metavar="GRAPH")
@click.option("--count", is_flag=True, help="Print only how many there are.")
@options.reading
@options.running
def cliques(
    source: str, count: bool,
    backend: str | None, threads: str | None, verify: bool, as_json: bool, **reading: Any,
) -> None:  # fmt: skip
    """List the maximal cliques, one a line."""
    chosen, graph = backend_from(backend, threads), open_source(source, **reading).graph
    if graph.directed:
        notice("the graph is directed, so only pairs linked both ways were used; --undirected uses every arc")
    sizes = None
    if count or as_json:
        result, seconds = timed(
            "cliques",
            chosen,
            lambda: clique_search.count_cliques(graph, backend=chosen.name, threads=chosen.threads),
        )
        sizes = result.sizes
    if verify:
        from algorithms.cliques.verify import verify as check

        check(graph, clique_search.batches(graph, chosen), sizes)
        tell("verified", "each is a maximal clique, listed once, and no sampled clique is missing")
    if as_json:
        print_json(chosen, seconds, count=result.count, largest=result.largest, sizes=sizes)
    elif count:
        print(result.count)
    else:
        _list_cliques(graph, chosen)


def _list_cliques(graph: Graph, backend: Backend) -> None:
    # Entry v is "name ", and entry v - n is "name\n", which ends a line.
    names = [printable(quoted(name)) for name in graph.names[:]]
    words = np.array([name + end for end in " \n" for name in names], object)
    for batch in clique_search.batches(graph, backend):
        entries = np.where(batch[1:] < 0, batch[:-1] - len(names), batch[:-1])[batch[:-1] >= 0]
        sys.stdout.write("".join(words[entries].tolist()))


@click.command(epilog=options.GRAPH_HELP)
@click.argument("source", metavar="GRAPH")
@options.flags([boruvka.METHOD])
@options.graph_output("the forest's edges")
@options.reading
@options.running
def mst(
    source: str, algorithm: str | None, output: str | None, to: str | None,
    backend: str | None, threads: str | None, verify: bool, as_json: bool, **reading: Any,
) -> None:  # fmt: skip
    """Find the minimum spanning forest."""
    chosen, method = backend_from(backend, threads), boruvka.METHOD.check(algorithm or boruvka.METHOD.default)
    check_graph_output(output, to, as_json)
    graph = open_source(source, **reading).graph
    forest, seconds = timed(
        method,
        chosen,
        lambda: boruvka.minimum_spanning_forest(graph, method, backend=chosen.name, threads=chosen.threads),
    )
    if verify:
        from algorithms.boruvka.verify import verify as check

        check(forest)
        tell("verified", "the forest spans the graph, and no edge could replace one of its own")
    if math.isinf(forest.weight):
        notice("the forest's weight is too large for a 64-bit number")
    if output:
        write_graph(forest.to_graph(), output, format=to)
    if as_json:
        print_json(
            chosen, seconds, weight=forest.weight, edges=len(forest.edges), components=forest.components
        )
    elif output != "-":
        print(f"weight      {exact(forest.weight)}")
        print(f"edges       {len(forest.edges)}\ncomponents  {forest.components}")
