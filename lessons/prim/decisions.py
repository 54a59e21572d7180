"""What Prim decides: which edge joins the tree, and whose d falls."""

from math import inf

from algorithms.graph import Graph
from algorithms.spanning.forest import lightest_edges
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from lessons.engine.cuts import across
from lessons.engine.facts import in_words
from lessons.engine.question import Choice, Decision, Decisions


class PrimDecisions(Decisions):
    def __init__(self, graph: Graph) -> None:
        self._names, self._edges = graph.names[:], sorted(lightest_edges(graph))
        self._weights = graph.weights
        self._between = {(e.u, e.v): e.weight for e in self._edges}

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        s, names = before.state, self._names
        if step.event == "select":
            inside = set(s.tree[:, 0].tolist())
            listed, unlisted = across(names, self._edges, inside)
            return Decision("select", listed, {}, s, unlisted=unlisted)
        if step.event != "relax":
            return None
        v, fell = step.facts["v"], step.facts["fell"]
        d = {u: float(self._weights[number]) for u, _, number in s.offers.tolist()}
        choices = []
        for u in sorted(fell | step.facts["stayed"]):
            weight, old = self._between[min(u, v), max(u, v)], in_words(d[u]) if u in d else "∞"
            if weight != d.get(u, inf):  # Where they are equal, either edge would do.
                choices.append(Choice(("vertex", u), names[u], u in fell, {"its": weight, "old": old}))
        return Decision("relax", choices, {}, s, {"v": v}, several=True)


DECISIONS = PrimDecisions
