"""A crowded matrix: from when the draws aim at its free cells, which those are, and the chances that follow."""

from functools import reduce

import numpy as np

from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.rmat.state import State
from algorithms.rmat.steps import events
from algorithms.stepping.step import Step
from tui.views.rmat.tally import Tally


class Aim:
    def __init__(self, model: Rmat) -> None:
        self._model, self._events = model, events(model)
        self._misses, self._crowded = 0, False
        """How far the run has been read: to its `crowded` event at most."""

    def shown(self, step: Step[State]) -> Step[State]:
        """The step, with the chances that its next draw will really have."""
        model, state = self._model, step.state
        if step.event not in ("crowded", "begin", "redraw") or not self._has_begun(state.collisions):
            return step
        cells = state.edges if model.directed else np.concatenate([state.edges, state.edges[:, ::-1]])
        odds, _ = FreeMass(model, cells.tolist()).choose(0, 0, 0, 0)
        return step._replace(state=state._replace(odds=odds))

    def _has_begun(self, misses: int) -> bool:
        if self._model.collisions != "redraw" or misses < PATIENCE:
            return False
        while not self._crowded and self._misses <= misses and (event := next(self._events, None)):
            self._misses += event[0] in ("collision", "diagonal")
            self._crowded = event[0] == "crowded"
        return self._crowded and misses >= self._misses


def free_cells(model: Rmat, tally: Tally) -> list[list[int]]:
    """The empty cells that a draw could fill. Only for a matrix small enough to draw cell by cell."""
    drawn = tally.squares(model.vertices)
    possible = reduce(np.kron, [np.reshape(model.shares, (2, 2)) > 0] * model.scale)
    free = possible & ((drawn if model.directed else drawn + drawn.T) == 0)
    if not model.loops:
        np.fill_diagonal(free, False)
    return list(np.argwhere(free).tolist())
