"""Borůvka's minimum spanning forest, one component at a time (Borůvka, 1926).

Edges are compared by (weight, smaller end, larger end), so all components break a tie the same way and
their picks never close a cycle. A component is known by its root.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.spanning.forest import Edge, lightest_edges, total_weight
from algorithms.stepping.step import Log, Step, step


class State(NamedTuple):
    parent: tuple[int, ...]
    """By vertex, the root of its component."""
    S: tuple[Edge, ...]
    """The edges still in play."""
    forest: Ints
    """The number of each edge taken so far."""
    components: tuple[int, ...]
    """How many there were at the start, and after each round."""
    edge: Mapping[int, Edge] = {}
    """By vertex, its cheapest edge to another component."""
    cedge: Mapping[int, Edge] = {}
    """By root, ascending, the cheapest of those in its component."""
    picked: int = 0
    """How many entries of `cedge` have been announced."""


def steps(graph: Graph) -> Iterator[Step[State]]:
    n, forest = graph.vertex_count, Log(1)
    S = tuple(lightest_edges(graph))
    parent, weight = tuple(range(n)), 0.0
    s = State(parent, S, forest.snapshot(), (n,))
    yield step("start", s, vertices=n, edges=len(S))

    while S:
        edge: dict[int, Edge] = {}
        for e in S:
            for v in (e.u, e.v):
                edge[v] = min(edge.get(v, e), e)
        s = State(parent, S, s.forest, s.components, edge)
        yield step("round", s, round=len(s.components), components=s.components[-1], edges=len(S))

        cedge: dict[int, Edge] = {}
        for v in sorted(edge, key=parent.__getitem__):
            cedge[parent[v]] = min(cedge.get(parent[v], edge[v]), edge[v])
        leaving = Counter(parent[v] for e in S for v in (e.u, e.v))
        cheapest = Counter(parent[v] for e in S for v in (e.u, e.v) if e.weight == cedge[parent[v]].weight)
        for picked, (root, e) in enumerate(cedge.items(), 1):
            s = s._replace(cedge=cedge, picked=picked)
            yield step(
                "pick", s, 1,
                root=root, edge=(e.u, e.v), weight=e.weight, choices=leaving[root], tied=cheapest[root],
            )  # fmt: skip

        hook = list(parent)
        for root, e in cedge.items():
            other = parent[e.v] if parent[e.u] == root else parent[e.u]
            mutual = cedge[other] == e
            if mutual and root < other:
                continue  # Of two that picked each other, the smaller stays a root.
            hook[root] = other
            forest.append(e.number)
            weight += e.weight
            s = s._replace(forest=forest.snapshot())
            yield step(
                "add",
                s,
                1,
                root=root,
                other=other,
                edge=(e.u, e.v),
                weight=e.weight,
                mutual=mutual,
                total=weight,
            )

        while hook != (jumped := [hook[p] for p in hook]):
            hook = jumped
        parent = tuple(hook)
        s = State(parent, S, s.forest, (*s.components, n - len(forest)))
        yield step("merge", s, before=s.components[-2], after=s.components[-1])

        S = tuple(e for e in S if parent[e.u] != parent[e.v])
        inner = len(s.S) - len(S) - (s.components[-2] - s.components[-1])
        s = s._replace(S=S)
        yield step("prune", s, dropped=inner, edges=len(S))

    yield step(
        "done", s,
        edges=len(forest), components=n - len(forest), rounds=len(s.components) - 1,
        total=total_weight(graph.weights[np.ravel(s.forest)]),
    )  # fmt: skip
