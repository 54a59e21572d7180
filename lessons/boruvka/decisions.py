"""Which edge does a component take?"""

from itertools import islice

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State
from algorithms.spanning.forest import lightest_edges
from algorithms.stepping.step import Step
from lessons.engine.cuts import across
from lessons.engine.question import Decision, Decisions


class BoruvkaDecisions(Decisions):
    def __init__(self, graph: Graph) -> None:
        self._names, self._edges = graph.names[:], sorted(lightest_edges(graph))

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        if step.event != "pick":
            return None
        root = step.facts["root"]
        members = {v for v, parent in enumerate(step.state.parent) if parent == root}
        listed, unlisted = across(self._names, self._edges, members)
        return Decision("pick", listed, {}, self.concealed(before).state, {"root": root}, unlisted=unlisted)

    def concealed(self, step: Step[State]) -> Step[State]:
        """Hide `edge` and the picks not yet announced, since they are worked out for the whole round at once."""
        if step.event not in ("round", "pick"):
            return step
        announced = dict(islice(step.state.cedge.items(), step.state.picked))
        return step._replace(state=step.state._replace(edge={}, cedge=announced))


DECISIONS = BoruvkaDecisions
