"""One round of Borůvka in which each vertex breaks ties its own way: towards the next vertex after itself."""

from collections.abc import Iterator

from algorithms.graph import Graph
from algorithms.spanning.boruvka.steps import State
from algorithms.spanning.forest import Edge, lightest_edges
from algorithms.stepping.step import Log, Step, step


def steps(graph: Graph) -> Iterator[Step[State]]:
    n, S, forest = graph.vertex_count, tuple(lightest_edges(graph)), Log(1)
    s = State(tuple(range(n)), S, forest.snapshot(), (n,))
    yield step("start", s, vertices=n, edges=len(S))

    cedge: dict[int, Edge] = {}
    for v in range(n):
        if own := [e for e in S if v in (e.u, e.v)]:
            e = min(own, key=lambda e: (e.weight, (e.u + e.v - 2 * v) % n))
            cedge = {**cedge, v: e}
            s = s._replace(edge=cedge, cedge=cedge, picked=len(cedge))
            tied = sum(other.weight == e.weight for other in own)
            yield step("pick", s, 1, root=v, edge=(e.u, e.v), weight=e.weight, tied=tied)

    taken: list[Edge] = []
    cycles, total = 0, 0.0
    for v, e in cedge.items():
        if e not in taken:
            way = _way(taken, e.u, e.v)
            taken.append(e)
            forest.append(e.number)
            cycles, total, s = cycles + bool(way), total + e.weight, s._replace(forest=forest.snapshot())
            yield step(
                "add",
                s,
                1,
                root=v,
                edge=(e.u, e.v),
                weight=e.weight,
                total=total,
                closes=bool(way),
                cycle=way,
            )
    yield step("done", s, edges=len(forest), cycles=cycles, total=total)


def _way(edges: list[Edge], start: int, end: int) -> set[tuple[int, int]]:
    """The edges of a path between two vertices, if there is one."""
    ways: dict[int, set[tuple[int, int]]] = {start: set()}
    reached = [start]
    for u in reached:
        for e in edges:
            if u in (e.u, e.v) and (v := e.u + e.v - u) not in ways:
                ways[v] = {*ways[u], (e.u, e.v)}
                reached.append(v)
    return ways.get(end, set())
