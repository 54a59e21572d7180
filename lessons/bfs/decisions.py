"""Whom is a frontier vertex the first to reach?"""

from algorithms.bfs.state import State
from algorithms.graph import Graph
from algorithms.graph.structure import out_neighbours
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions


class BfsDecisions(Decisions):
    def __init__(self, graph: Graph) -> None:
        self._names, self._out = graph.names[:], out_neighbours(graph)

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        if step.event != "expand":
            return None
        s, u, names = before.state, step.facts["u"], self._names
        levels = {v: level for v, _, level in s.visits.tolist()}
        offers = {v: by for v, by in s.offers.tolist() if v not in levels}
        near = sorted(self._out[u] | {v for v, out in enumerate(self._out) if u in out})
        choices = [
            Choice(
                ("vertex", v),
                names[v],
                v in step.facts["fresh"],
                {
                    "arc": v in self._out[u],
                    "seen": v in levels,
                    "its": levels.get(v),
                    "by": names[offers.get(v, u)],
                },
            )
            for v in near
        ]
        return Decision("expand", choices, {}, s, {"u": u}, several=True)


DECISIONS = BfsDecisions
