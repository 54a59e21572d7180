"""The timings of docs/describing.md: `make measure-describing`. Arguments are R-MAT scales for the first table.

There, each time is the least of three runs, taken in turns with NetworKit's on the same threads. Both sides start
from a simple graph in their own form, and count the triangles at every vertex or edge.
"""

import sys
from collections.abc import Callable, Sequence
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
SIZES = "62500", "250k", "1M"
GROWING = {"delaunay:n=": SIZES, "ba:m=8,n=": SIZES, "rmat:scale=": ("16", "18", "20")}


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """Return the seconds that the work takes by the clock, and those of the processors."""
    began, used = perf_counter(), process_time()
    work()
    return perf_counter() - began, process_time() - used


def triangles_row(scale: int) -> list[str]:
    graph, backend = alg.generate_rmat(scale=scale), choose_backend("numba")
    simple = simplify(graph)
    networkit.setNumberOfThreads(backend.threads)
    ends = simple.graph.sources.astype(np.uint64), simple.graph.targets.astype(np.uint64)
    theirs = networkit.GraphFromCoo(ends, graph.vertex_count, False, False)
    theirs.indexEdges()
    by_vertex = networkit.centrality.LocalClusteringCoefficient(theirs, turbo=True)
    by_edge = networkit.sparsification.TriangleEdgeScore(theirs)
    works = [lambda: clustering(simple, backend), by_vertex.run, by_edge.run]
    runs = [[timed(work) for work in works] for _ in range(RUNS)]
    ours = clustering(simple, backend)
    if 3 * ours.triangles != sum(by_edge.scores()) or not np.isclose(ours.mean, np.mean(by_vertex.scores())):
        sys.exit(f"At scale {scale}, NetworKit's answers differ from ours.")
    times = (f"{duration(clock)} ({duration(used)})" for clock, used in map(min, zip(*runs, strict=True)))
    return [str(scale), short(graph.edge_count), short(ours.triangles), *times]


def growth_row(spec: str) -> list[str]:
    graph = alg.generate_graph(spec)
    used = min(timed(lambda: alg.describe(graph))[1] for _ in range(2))
    return [spec, short(graph.edge_count), duration(used)]


def main(scales: Sequence[str]) -> None:
    headings = "scale", "edges", "triangles", "graphstep", "NetworKit by vertex", "NetworKit by edge"
    for line in markdown_table(headings, map(triangles_row, map(int, scales or ("16", "18", "20")))):
        print(line, flush=True)
    if not scales:
        print()
        specs = (start + size for start, sizes in GROWING.items() for size in sizes)
        for line in markdown_table(("graph", "edges", "processor time"), map(growth_row, specs)):
            print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
