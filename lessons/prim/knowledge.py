"""What Prim's algorithm knows of a vertex or an edge."""

from algorithms.graph import Graph
from algorithms.spanning.forest import incident_edges
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from lessons.engine.inspection import Facts, GraphObserver


class Knowledge(GraphObserver):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._incident = incident_edges(graph)

    def vertex(self, step: Step[State], v: int) -> Facts:
        tree, offers = step.state.tree[:, 0].tolist(), _offers_to(step.state, v)
        facts: Facts = {
            "inside": v in tree,
            "selected": step.event == "select" and step.facts["v"] == v,
            "falls": len(offers),
        }
        if v in tree:
            facts["place"] = tree.index(v) + 1
        if offers:
            facts |= {"p": self.name(offers[-1]), "d": self._incident[v][offers[-1]].weight}
        if len(offers) > 1:
            facts |= {"old_p": self.name(offers[-2]), "old_d": self._incident[v][offers[-2]].weight}
        return facts

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        if (e := self._incident[u].get(v)) is None:
            return {"exists": False}
        state = step.state
        inside = [end for end in (u, v) if end in state.tree]
        facts: Facts = {
            "exists": True,
            "weight": e.weight,
            "taken": e.number in state.forest,
            "ends_inside": len(inside),
        }
        if len(inside) == 1:
            inner, outer = inside[0], u + v - inside[0]
            p = _offers_to(state, outer)[-1:]
            facts |= {
                "inner": self.name(inner),
                "outer": self.name(outer),
                "unread": step.event in ("plant", "add") and step.facts["v"] == inner,
                "best": p == [inner],
                "selected": p == [inner] and step.event == "select" and step.facts["v"] == outer,
            }
            if p:
                facts |= {"rival": self.name(p[0]), "rival_weight": self._incident[outer][p[0]].weight}
        return facts


def _offers_to(state: State, v: int) -> list[int]:
    """Return each value that p[v] has had, oldest first."""
    parents: list[int] = state.offers[state.offers[:, 0] == v, 1].tolist()
    return parents
