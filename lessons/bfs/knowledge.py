"""What a breadth-first search knows of a vertex or an edge."""

from algorithms.bfs.state import State
from algorithms.graph import Graph
from algorithms.graph.structure import out_neighbours
from algorithms.stepping.step import Step
from lessons.engine.inspection import Facts, GraphObserver

_LONGEST_PATH = 7


class Knowledge(GraphObserver):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._N = out_neighbours(graph)

    def vertex(self, step: Step[State], v: int) -> Facts:
        parents, offers = _parents(step.state), dict(step.state.offers.tolist())
        if v not in parents:
            offer = {"offer": self.name(offers[v])} if v in offers else {}
            return {"visited": False, "offered": v in offers, "over": step.event == "done", **offer}
        path = [v]
        while parents[path[-1]] != path[-1]:
            path.append(parents[path[-1]])
        names = [self.name(u) for u in reversed(path)]
        return {
            "visited": True,
            "level": len(path) - 1,
            "parent": self.name(parents[v]),
            "path": " → ".join(names if len(names) <= _LONGEST_PATH else [*names[:2], "…", *names[-3:]]),
            "waiting": v in _waiting(step),
            "children": [self.name(u) for u, parent in parents.items() if parent == v != u],
        }

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        arcs = [(tail, head) for tail, head in ((u, v), (v, u)) if head in self._N[tail]]
        if not arcs:
            return {"exists": False}
        parents, offers = _parents(step.state), dict(step.state.offers.tolist())
        taken = [(tail, head) for tail, head in arcs if parents.get(head) == tail]
        carrying = [(tail, head) for tail, head in arcs if head not in parents and offers.get(head) == tail]
        tried = any(tail in parents and tail not in _waiting(step) for tail, _ in arcs)
        tail, head = (taken or carrying or arcs)[0]
        return {
            "exists": True,
            "directed": self.graph.directed,
            "arcs": len(arcs),
            "tail": self.name(tail),
            "head": self.name(head),
            "taken": bool(taken),
            "carrying": bool(carrying),
            "tried": tried,
            "never": not tried and step.event == "done",
        }


def _parents(state: State) -> dict[int, int]:
    return dict(state.visits[:, :2].tolist())


def _waiting(step: Step[State]) -> tuple[int, ...]:
    """Return the vertices of the frontier that have yet to make their offers."""
    return tuple(step.facts["found"]) if step.event == "assign" else step.state.f[step.state.expanded :]
