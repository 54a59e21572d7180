"""The table of docs/describing.md that times `describe`: `make measure-describing`. Arguments are R-MAT scales.

Each time is the least of three runs, taken in turns with NetworKit's on the same threads. Both sides start from a
simple graph in their own form, and count the triangles at every vertex or edge.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from time import perf_counter, process_time

import networkit
import numpy as np

import algorithms as alg
from algorithms.measures.simple import simplify
from algorithms.measures.triangles import clustering
from algorithms.runtime.backends import choose_backend
from algorithms.text import markdown_table
from tui.terminal.units import duration, short

RUNS = 3


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """Return the seconds that the work takes by the clock, and those of the processors."""
    began, used = perf_counter(), process_time()
    work()
    return perf_counter() - began, process_time() - used


def row(scale: int) -> list[str]:
    graph, backend = alg.generate_rmat(scale=scale), choose_backend("numba")
    simple = simplify(graph)
    networkit.setNumberOfThreads(backend.threads)
    ends = simple.graph.sources.astype(np.uint64), simple.graph.targets.astype(np.uint64)
    theirs = networkit.GraphFromCoo(ends, graph.vertex_count, False, False)
    theirs.indexEdges()
    by_vertex = networkit.centrality.LocalClusteringCoefficient(theirs, turbo=True)
    by_edge = networkit.sparsification.TriangleEdgeScore(theirs)
    works = [lambda: clustering(simple, backend), by_vertex.run, by_edge.run, lambda: alg.describe(graph)]
    runs = [[timed(work) for work in works] for _ in range(RUNS)]
    ours = clustering(simple, backend)
    if 3 * ours.triangles != sum(by_edge.scores()) or not np.isclose(ours.mean, np.mean(by_vertex.scores())):
        sys.exit(f"At scale {scale}, NetworKit's answers differ from ours.")
    times = (f"{duration(clock)} ({duration(used)})" for clock, used in map(min, zip(*runs, strict=True)))
    return [str(scale), short(graph.edge_count), short(ours.triangles), *times]


def rows(scales: Sequence[str]) -> Iterator[list[str]]:
    return (row(int(scale)) for scale in scales or ("16", "18", "20"))


if __name__ == "__main__":
    headings = (
        "scale",
        "edges",
        "triangles",
        "counting them",
        "NetworKit by vertex",
        "NetworKit by edge",
        "describe",
    )
    for line in markdown_table(headings, rows(sys.argv[1:])):
        print(line, flush=True)
