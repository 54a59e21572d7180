"""What is known after each event of Prim's algorithm."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.spanning.forest import total_weight
from algorithms.spanning.prim.steps import events
from algorithms.stepping.step import Event, Log, Step, step


class State(NamedTuple):
    tree: Ints
    """The vertices in the forest, in the order in which they joined."""
    forest: Ints
    """The number of each edge taken."""
    offers: Ints
    """Each (v, p[v], number of the edge d[v]) set so far. A later row overrides an earlier."""


class _Fringe:
    """The vertices next to the tree, with the weight of each one's best edge to it."""

    def __init__(self) -> None:
        self.weights: dict[int, float] = {}
        self.count_by_weight: Counter[float] = Counter()

    def put(self, v: int, weight: float) -> None:
        if v in self.weights:
            self.remove(v)
        self.weights[v] = weight
        self.count_by_weight[weight] += 1

    def remove(self, v: int) -> None:
        self.count_by_weight[self.weights.pop(v)] -= 1


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    return fold(graph, events(graph, source))


def fold(graph: Graph, events: Iterable[Event]) -> Iterator[Step[State]]:
    """Gives each event its state, and adds the number of choices and ties, and the forest's weight."""
    tree, forest, offers = Log(1), Log(1), Log(3)
    fringe, total = _Fringe(), 0.0
    for name, facts, depth in events:
        match name:
            case "plant":
                tree.append(facts["v"])
            case "relax":
                v, fell = facts["v"], facts["fell"]
                for u, e in sorted(fell.items()):
                    fringe.put(u, e.weight)
                    offers.append(u, v, e.number)
                facts = {"v": v, "fell": frozenset(fell), "stayed": frozenset(facts["stayed"])}
            case "select":
                e = facts["edge"]
                choices, tied = len(fringe.weights), fringe.count_by_weight[e.weight]
                facts = {**facts, "edge": (e.u, e.v), "weight": e.weight, "choices": choices, "tied": tied}
            case "add":
                v, e = facts["v"], facts["edge"]
                fringe.remove(v)
                tree.append(v)
                forest.append(e.number)
                total += e.weight
                facts = {**facts, "edge": (e.u, e.v), "weight": e.weight, "total": total}
            case "done":
                facts = {
                    "edges": len(forest),
                    "components": graph.vertex_count - len(forest),
                    "total": total_weight(graph.weights[forest.snapshot()[:, 0]]),
                }
        yield step(name, State(tree.snapshot(), forest.snapshot(), offers.snapshot()), depth, **facts)
