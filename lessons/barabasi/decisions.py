"""Where does a draw lead: left or right in the tree, or to which vertex without one?"""

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import MOST_OFFERED, Choice, Decision, Decisions


class BarabasiDecisions(Decisions):
    def __init__(self, model: BarabasiAlbert) -> None:
        self._method = model.method

    def at(self, before: Step[State], step: Step[State]) -> Decision | None:
        if step.event not in ("descend", "spin"):
            return None
        state, r = step.state, step.facts["r"]
        shown = {"r": r, "total": step.facts["total"]}
        if step.event == "descend":
            assert state.path
            fork, own = state.path[:-1], state.path[-1]
            choices = [
                Choice(("node", fork + side), {"L": "left", "R": "right"}[side], side == own)
                for side in sorted("LR", key=lambda side: side != own)
            ]
            facts = {"way": choices[0].label, "next": step.facts["left"] + 1}
            return Decision("turn", choices, facts, state._replace(path=fork), shown)

        ends = state.edges.ravel()
        degrees = np.bincount(ends)
        sums = np.cumsum(degrees)
        own_vertex = int(ends[r - 1]) if self._method == "copy" else int(np.searchsorted(sums, r))
        # The run of vertices on offer does not centre on the answer.
        near = sorted(
            range(len(degrees)),
            key=lambda v: (v != own_vertex, v // MOST_OFFERED != own_vertex // MOST_OFFERED),
        )
        stretches = [{"from": int(sums[v] - degrees[v]) + 1, "to": int(sums[v])} for v in range(len(degrees))]
        choices = [Choice(("vertex", v), str(v), v == own_vertex, stretches[v]) for v in near]
        facts = {
            "u": own_vertex,
            "low": stretches[own_vertex]["from"],
            "high": stretches[own_vertex]["to"],
        }
        return Decision(self._method, choices, facts, state, {**shown, "near": own_vertex})


DECISIONS = BarabasiDecisions
