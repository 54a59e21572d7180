"""What Borůvka's algorithm knows of a vertex or an edge."""

from itertools import islice

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State
from algorithms.spanning.forest import Edge, incident_edges
from algorithms.stepping.step import Step
from lessons.engine.inspection import Facts, GraphObserver


class Knowledge(GraphObserver):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._incident = incident_edges(graph)

    def vertex(self, step: Step[State], v: int) -> Facts:
        state, root = step.state, step.state.parent[v]
        members = [u for u, its_root in enumerate(state.parent) if its_root == root]
        own, pick = state.edge.get(v), _picks(state).get(root)
        facts: Facts = {
            "root": self.name(root),
            "members": list(map(self.name, members)),
            "way_out": any(state.parent[w] != root for u in members for w in self._incident[u]),
            "enclosed": all(state.parent[w] == root for w in self._incident[v]),
            "noted": own is not None,
            "picked": pick is not None,
        }
        if own:
            facts |= {"edge": (self.name(own.u), self.name(own.v)), "weight": own.weight}
        if pick:
            facts |= {"pick": (self.name(pick.u), self.name(pick.v)), "pick_weight": pick.weight}
        return facts

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        if (e := self._incident[u].get(v)) is None:
            return {"exists": False}
        state = step.state
        facts: Facts = {"exists": True, "weight": e.weight, "taken": e.number in state.forest}
        if facts["taken"]:
            return facts
        roots, picks = (state.parent[u], state.parent[v]), _picks(state)
        if roots[0] == roots[1]:
            return facts | {"inside": True, "dropped": e not in state.S}
        pickers = [self.name(root) for root in roots if picks.get(root) == e]
        noters = [self.name(end) for end in (u, v) if state.edge.get(end) == e]
        return facts | {
            "inside": False,
            "u_root": self.name(roots[0]),
            "v_root": self.name(roots[1]),
            "pickers": len(pickers),
            "picker": "".join(pickers[:1]),
            "noters": len(noters),
            "noter": "".join(noters[:1]),
        }


def _picks(state: State) -> dict[int, Edge]:
    """Return the picks that have been announced so far, by the root of their component."""
    return dict(islice(state.cedge.items(), state.picked))
