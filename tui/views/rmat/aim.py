"""A crowded matrix: which cells are free, and the chances of a draw that aims at them."""

from functools import reduce

import numpy as np

from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import Rmat
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from tui.views.rmat.tally import Tally


def aimed(model: Rmat, step: Step[State]) -> Step[State]:
    """Return the step, with the chances that its next draw will really have."""
    state = step.state
    if step.event not in ("crowded", "begin", "redraw") or not state.crowded:
        return step
    cells = state.edges if model.directed else np.concatenate([state.edges, state.edges[:, ::-1]])
    odds, _ = FreeMass(model, cells.tolist()).choose(0, 0, 0, 0)
    return step._replace(state=state._replace(odds=odds))


def free_cells(model: Rmat, tally: Tally) -> list[list[int]]:
    """Return the empty cells that a draw could fill. The matrix must be small enough to draw cell by cell."""
    drawn = tally.squares(model.vertices)
    possible = reduce(np.kron, [np.reshape(model.shares, (2, 2)) > 0] * model.scale)
    free = possible & ((drawn if model.directed else drawn + drawn.T) == 0)
    if not model.loops:
        np.fill_diagonal(free, False)
    return list(np.argwhere(free).tolist())
