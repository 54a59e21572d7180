"""Breadth-first search from one source, following arcs, giving each vertex a parent and a level."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from algorithms.bfs import small, state
from algorithms.bfs.steps import events
from algorithms.graph import Graph, altered, require_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import FetchedOnRead
from algorithms.graph.source import source_index
from algorithms.runtime.backends import ALGEBRA_BACKEND, Backend, choose_backend, thrifty
from algorithms.runtime.graphblas import using_threads
from algorithms.stepping.stepper import SOURCE, Stepper
from algorithms.text import counted

STEPPER = Stepper(
    state.steps,
    (SOURCE,),
    vertex_facts=frozenset({"source", "u", "frontier", "fresh", "taken", "visited", "found"}),
    direction="followed",
)


@dataclass(frozen=True, eq=False, repr=False)
class BreadthFirstTree:
    graph: Graph
    source: int | None
    """The vertex that the search began at. It is None only if the graph has no vertices."""
    parents: FetchedOnRead[Ints] = FetchedOnRead()
    """Each vertex's parent, one level up. The source is its own parent, and a vertex not reached has -1."""
    levels: FetchedOnRead[Ints] = FetchedOnRead()
    """Each vertex's fewest edges from the source, or -1 if it was not reached."""

    @cached_property
    def reached(self) -> int:
        return int(np.count_nonzero(self.levels >= 0))

    @cached_property
    def depth(self) -> int:
        return int(self.levels.max(initial=0))

    def named_parents(self) -> dict[str, str]:
        """Map the name of each vertex reached to its parent's name. The source is its own parent."""
        reached, names = np.flatnonzero(self.levels >= 0), self.graph.names
        return dict(zip(names.take(reached), names.take(self.parents[reached]), strict=True))

    def named_levels(self) -> dict[str, int]:
        """Map the name of each vertex reached to its level."""
        reached = np.flatnonzero(self.levels >= 0)
        return dict(zip(self.graph.names.take(reached), self.levels[reached].tolist(), strict=True))

    def __repr__(self) -> str:
        start = "" if self.source is None else f"from {self.graph.names[self.source]!r}, "
        vertices = counted(self.graph.vertex_count, "vertex")
        return f"<BreadthFirstTree: {start}{self.reached:,} of {vertices} reached, depth {self.depth:,}>"

    def to_graph(self) -> Graph:
        """Return the tree as a graph, with an arc from each parent to its child that weighs the child's level."""
        children = np.flatnonzero(self.levels > 0).astype(np.int32)
        levels = self.levels[children].astype(np.float64)
        return altered(
            self.graph,
            sources=self.parents[children],
            targets=children,
            directed=True,
            _weights=levels,
            origin="",
        )


def breadth_first_tree(
    graph: Graph,
    source: int | str | None = None,
    *,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> BreadthFirstTree:
    """Search breadth first from `source`, and return each vertex's parent and level.

    `source` is a vertex's index, or its name as a string. By default it is vertex 0.
    So 5 is the sixth vertex and "5" is the vertex named 5. If those differ, 5 gives a `Notice`.
    The back ends agree on every level, but may choose different parents.

    >>> tree = breadth_first_tree(Graph.from_edges([0, 1, 3], [1, 2, 2], directed=True), source=0)
    >>> tree.parents.tolist(), tree.levels.tolist()
    ([0, 0, 1, -1], [0, 1, 2, -1])
    """
    require_graph(graph)
    chosen = choose_backend(backend, threads, device, ALGEBRA_BACKEND)
    return thrifty(chosen, effort(graph), partial(search, graph, source))


def effort(graph: Graph) -> float:
    return (graph.vertex_count + graph.edge_count) / 200_000


def search(graph: Graph, source: int | str | None, chosen: Backend) -> BreadthFirstTree:
    if source is None and not graph.vertex_count:
        # There is nothing to run, but a missing GPU is never passed over in silence.
        if chosen.name == "cupy":
            chosen.on_gpu(lambda _: None)
        return BreadthFirstTree(graph, None, np.empty(0, np.int32), np.empty(0, np.int32))
    vertex = 0 if source is None else source_index(graph, source)
    if chosen.name == "python" and chosen.automatic:
        parents, levels = small.search(graph, vertex)
    elif chosen.name == "python":
        parents, levels = _search_by_events(graph, vertex)
    elif chosen.name == "cupy":
        from algorithms.bfs import gpu

        found = chosen.on_gpu(gpu.search, graph, vertex)
        tree = BreadthFirstTree(graph, vertex, found.parents, found.levels)
        vars(tree).update(reached=found.reached, depth=found.depth)  # So these need no copy of the levels.
        return tree
    elif chosen.name == "graphblas":
        with using_threads(chosen.threads):
            from algorithms.bfs import graphblas

            parents, levels = graphblas.search(graph, vertex)
    else:
        from algorithms.bfs import cpu

        parents, levels = cpu.search(graph, vertex, chosen.threads)
    return BreadthFirstTree(graph, vertex, parents, levels)


def _search_by_events(graph: Graph, source: int) -> tuple[Ints, Ints]:
    parents, levels = np.full((2, graph.vertex_count), -1, np.int32)
    parents[source], levels[source] = source, 0
    for name, facts, _ in events(graph, source):
        if name == "assign":
            for v, parent in facts["found"].items():
                parents[v], levels[v] = parent, facts["level"]
    return parents, levels
