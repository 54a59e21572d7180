"""What Bron–Kerbosch knows of a vertex or an edge."""

from algorithms.cliques.neighbours import neighbour_sets, one_way_arcs
from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.facts import in_words
from lessons.engine.inspection import Facts, GraphObserver

_MOST_LISTED = 3


class Knowledge(GraphObserver):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._N = neighbour_sets(graph)
        self._one_way = {arc: i for i, arc in enumerate(one_way_arcs(graph))}
        self._latest: tuple[object, Facts] = None, {}

    def vertex(self, step: Step[State], v: int) -> Facts:
        state, peeled = step.state, step.state.order[:, 0].tolist()
        tray = "R" if v in state.R else "P" if v in state.P else "X" if v in state.X else "none"
        strangers = [u for u in state.R if u not in self._N[v]] if tray == "none" else []
        facts: Facts = {
            "tray": tray,
            "degree": len(self._N[v]),
            "R": [self.name(u) for u in sorted(state.R)],
            "shut_out": bool(strangers),
            "stranger": "".join(map(self.name, strangers[:1])),
            "is_pivot": state.pivot == v,
            "skipped": v in state.skipped,
            "peeled": v in peeled,
            "peeling": step.event == "peel" and v not in peeled,
        }
        if v in peeled:
            facts |= {"place": peeled.index(v) + 1, "later": int(state.order[peeled.index(v), 1])}
        elif facts["peeling"]:
            facts["left"] = len(self._N[v].difference(peeled))
        facts["now_degree"] = facts.get("left", facts.get("later", facts["degree"]))
        return facts | self._cliques_with(step, frozenset({v}))

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        state = step.state
        if v in self._N[u]:
            facts = {"linked": True, "in_R": u in state.R and v in state.R}
            return facts | self._cliques_with(step, frozenset({u, v}))
        for tail, head in (u, v), (v, u):
            if (tail, head) in self._one_way:
                return {
                    "linked": False,
                    "one_way": True,
                    "tail": self.name(tail),
                    "head": self.name(head),
                    "dropped": self._one_way[tail, head] < state.dropped,
                }
        return {"linked": False, "one_way": False}

    def _cliques_with(self, step: Step[State], vertices: frozenset[int]) -> Facts:
        """Return the facts about the cliques with these vertices. In a long run, a step has only the first ones."""
        state = step.state
        kept = state.first_cliques
        if self._latest[0] != (key := (vertices, len(kept))):
            found = [clique for clique in kept if vertices.issubset(clique)]
            listed = [in_words([self.name(u) for u in sorted(clique)]) for clique in found[:_MOST_LISTED]]
            words = ", ".join([*listed, "…"] if len(found) > _MOST_LISTED else listed)
            self._latest = key, {"cliques": len(found), "listed": words, "kept": len(kept)}
        in_part = state.found > len(kept)
        reported = in_part and step.event == "report" and vertices.issubset(state.R)
        return self._latest[1] | {"in_part": in_part, "reported": reported}
