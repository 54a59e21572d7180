"""What Bron–Kerbosch decides: whom to peel, the pivot, the new P, and whether R is maximal."""

from typing import Any

from algorithms.cliques.neighbours import neighbour_sets
from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.question import Choice, Decision, Decisions


class CliquesDecisions(Decisions):
    def __init__(self, graph: Graph) -> None:
        self._names, self._N = graph.names[:], neighbour_sets(graph)

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        s, N, facts = before.state, self._N, step.facts
        if step.event == "peel":
            gone = set(s.order[:, 0].tolist())
            degree = {v: len(N[v] - gone) for v in range(len(N)) if v not in gone}
            choices = [
                self._vertex(v, degree[v] == facts["degree"], its=degree[v])
                for v in sorted(degree, key=lambda v: (v != facts["v"], degree[v]))
            ]
            return Decision("peel", choices, {}, s, {"preparing": True})
        if step.event == "root":
            v, order = facts["v"], s.order[:, 0].tolist()
            strangers = [u for u in order[order.index(v) + 1 :] if u not in N[v]]
            choices = [
                self._vertex(u, u in facts["P"], linked=u in N[v]) for u in (*sorted(N[v]), *strangers[:2])
            ]
            shown = {"preparing": True, "ordered": True, "v": v}
            return Decision("root", choices, {}, s._replace(R=()), shown, several=True)
        if step.event == "pivot":
            best = len(facts["skipped"])
            choices = [
                self._vertex(u, len(s.P & N[u]) == best, its=len(s.P & N[u]))
                for u in sorted(s.P | s.X, key=lambda u: (u != facts["u"], -len(s.P & N[u]), u))
            ]
            return Decision("pivot", choices, {}, s)
        if step.event in ("branch", "first") and len(s.P | s.X) > 1:
            v = facts["v"]
            choices = [
                self._vertex(u, u in facts["P"], linked=u in N[v], excluded=u in s.X)
                for u in sorted((s.P | s.X) - {v})
            ]
            return Decision("branch", choices, {}, s, {"v": v}, several=True)
        if step.event in ("report", "dead_end"):
            maximal = step.event == "report"
            yes, no = Choice(("word", 0), "yes", maximal), Choice(("word", 1), "no", not maximal)
            return Decision(step.event, [yes, no] if maximal else [no, yes], {}, s)
        return None

    def _vertex(self, v: int, right: bool, **facts: Any) -> Choice:
        return Choice(("vertex", v), self._names[v], right, facts)


DECISIONS = CliquesDecisions
