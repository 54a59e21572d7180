"""What is known after each event of Borůvka's algorithm."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.spanning.boruvka.steps import events
from algorithms.spanning.forest import Edge, total_weight
from algorithms.stepping.step import Event, Log, Step, step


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
    return fold(graph, events(graph))


def fold(graph: Graph, events: Iterable[Event]) -> Iterator[Step[State]]:
    """Gives each event its state, and adds the counts of edges, components and ties, and the weight."""
    n, forest, total = graph.vertex_count, Log(1), 0.0
    s = State(tuple(range(n)), (), forest.snapshot(), (n,))
    leaving: Mapping[int, list[float]] = {}
    for name, facts, depth in events:
        match name:
            case "start":
                s = s._replace(S=tuple(facts["S"]))
                facts = {"vertices": n, "edges": len(s.S)}
            case "round":
                s = s._replace(edge=facts["edge"])
                facts = {"round": len(s.components), "components": s.components[-1], "edges": len(s.S)}
            case "pick":
                if not s.picked:
                    leaving = _weights_leaving(s)
                s = State(s.parent, s.S, s.forest, s.components, s.edge, facts["cedge"], s.picked + 1)
                root = facts["root"]
                e, weights = s.cedge[root], leaving[root]
                facts = {
                    "root": root, "edge": (e.u, e.v), "weight": e.weight,
                    "choices": len(weights), "tied": weights.count(e.weight),
                }  # fmt: skip
            case "add":
                e = facts["edge"]
                forest.append(e.number)
                total += e.weight
                s = State(s.parent, s.S, forest.snapshot(), s.components, s.edge, s.cedge, s.picked)
                facts = {
                    "root": facts["root"], "other": facts["other"], "edge": (e.u, e.v), "weight": e.weight,
                    "mutual": facts["mutual"], "total": total,
                }  # fmt: skip
            case "merge":
                s = State(tuple(facts["parent"]), s.S, s.forest, (*s.components, n - len(forest)))
                facts = {"before": s.components[-2], "after": s.components[-1]}
            case "prune":
                S, added = tuple(facts["S"]), s.components[-2] - s.components[-1]
                facts = {"dropped": len(s.S) - added - len(S), "edges": len(S)}
                s = s._replace(S=S)
            case "done":
                facts = {
                    "edges": len(forest),
                    "components": n - len(forest),
                    "rounds": len(s.components) - 1,
                    "total": total_weight(graph.weights[s.forest[:, 0]]),
                }
        yield step(name, s, depth, **facts)


def _weights_leaving(s: State) -> Mapping[int, list[float]]:
    """Map each root to the weights of the edges that leave its component."""
    weights = defaultdict(list)
    for weight, u, v, _ in s.S:
        weights[s.parent[u]].append(weight)
        weights[s.parent[v]].append(weight)
    return weights
