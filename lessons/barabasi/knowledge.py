"""What Barabási–Albert growth knows of a vertex or an edge."""

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.barabasi.tree import buckets
from algorithms.stepping.step import Step
from lessons.engine.inspection import EdgeCount, Facts, Observer


class Knowledge(Observer):
    def __init__(self, model: BarabasiAlbert) -> None:
        self._model, self.vertex_count, self._count = model, model.vertices, EdgeCount()
        self._sizes: tuple[object, dict[int, int]] = None, {}

    def vertex(self, step: Step[State], v: int) -> Facts:
        state, newest = step.state, step.state.vertices - 1
        if v > newest:
            return {"arrived": False}
        degree = self._count(state.edges, v, None) + self._count(state.edges, None, v)
        is_new = v == newest and step.event not in ("start", "join", "link", "done")
        facts: Facts = {
            "arrived": True,
            "is_new": is_new,
            "degree": degree,
            "method": self._model.method,
            "m": self._model.m,
            "targets": list(map(str, state.targets)) if is_new else [],
            "is_target": self._is_planned(state, newest, v),
            "newcomer": str(newest),
            "linking": step.event in ("promote", "close"),
            "total": state.edges.size,
            "chance": 100 * degree / state.edges.size,
        }
        if self._model.method == "roll" and not is_new:
            if self._sizes[0] is not state.root:
                self._sizes = state.root, {bucket.degree: bucket.size for _, bucket in buckets(state.root)}
            size = self._sizes[1][degree]
            facts |= {"size": size, "weight": size * degree}
        return facts

    def edge(self, step: Step[State], u: int, v: int) -> Facts:
        """Return the facts about the edge between u and v, of which v is the newer end."""
        return {
            "exists": bool(self._count(step.state.edges, v, u)),
            "starting": v < self._model.n0,
            "planned": self._is_planned(step.state, v, u),
        }

    def _is_planned(self, state: State, v: int, u: int) -> bool:
        """Whether v has picked u, and is not yet linked to it."""
        if v != state.vertices - 1 or u not in state.targets:
            return False
        return [v, u] not in state.edges[-len(state.targets) :].tolist()
