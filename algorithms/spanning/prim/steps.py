"""Prim's minimum spanning forest, one vertex at a time (Jarník, 1930; Prim, 1957).

d[v] is the best edge from v to the tree, and p[v] is its other end. Edges are compared by (weight, smaller
end, larger end), as in Borůvka's algorithm, so both find the same forest.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import chain
from operator import lt
from typing import NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.spanning.forest import Edge, lightest_edges, total_weight
from algorithms.stepping.step import Log, Step, step


class State(NamedTuple):
    tree: Ints
    """The vertices in the forest, in the order in which they joined."""
    forest: Ints
    """The number of each edge taken."""
    offers: Ints
    """Each (v, p[v], number of the edge d[v]) set so far. A later row overrides an earlier."""


def steps(
    graph: Graph, source: int | None = None, beats: Callable[[Edge, Edge], bool] = lt
) -> Iterator[Step[State]]:
    """An edge `beats` another by being lighter, except in the lesson that shows what happens otherwise."""
    n = graph.vertex_count
    G: list[dict[int, Edge]] = [{} for _ in range(n)]
    for e in lightest_edges(graph):
        G[e.u][e.v] = G[e.v][e.u] = e
    tree, forest, offers = Log(1), Log(1), Log(3)
    inside: set[int] = set()
    weight = 0.0

    def now() -> State:
        return State(tree.snapshot(), forest.snapshot(), offers.snapshot())

    yield step("start", now(), vertices=n)
    for root in chain([] if source is None else [source], range(n)):
        if root in inside:
            continue
        d: dict[int, Edge] = {}
        p: dict[int, int] = {}
        heap: list[tuple[Edge, int]] = []  # Each (d[v], v) as it was set, the outdated too.
        weighing: Counter[float] = Counter()  # Only so that a tie can be pointed out.
        v = root
        tree.append(v)
        yield step("plant", now(), v=v, again=bool(inside))
        while True:
            inside.add(v)
            outside = {u for u in G[v] if u not in inside}
            fell = frozenset(u for u in outside if u not in d or beats(G[v][u], d[u]))
            for u in sorted(fell):
                if u in d:
                    weighing[d[u].weight] -= 1
                d[u], p[u] = G[v][u], v
                weighing[d[u].weight] += 1
                heappush(heap, (d[u], u))
                offers.append(u, v, d[u].number)
            yield step("relax", now(), 1, v=v, fell=fell, stayed=frozenset(outside - fell))
            if not d:
                break

            while d.get(heap[0][1]) != heap[0][0]:
                heappop(heap)
            v = heap[0][1]
            tied = weighing[d[v].weight]
            weighing[d[v].weight] -= 1
            yield step(
                "select",
                now(),
                v=v,
                parent=p[v],
                edge=d[v][1:3],
                weight=d[v].weight,
                choices=len(d),
                tied=tied,
            )
            e = d.pop(v)
            weight += e.weight
            tree.append(v)
            forest.append(e.number)
            yield step("add", now(), 1, v=v, parent=p[v], edge=e[1:3], weight=e.weight, total=weight)

    total = total_weight(graph.weights[forest.snapshot()[:, 0]])
    yield step("done", now(), edges=len(forest), components=n - len(forest), total=total)
