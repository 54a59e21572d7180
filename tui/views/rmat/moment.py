"""What one step is about, for every part of the picture."""

from typing import NamedTuple

from algorithms.rmat.model import Rmat
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.roles import NOW, REJECTED
from tui.figure.shapes import Motion

DROPS, LANDS, SHRINKS = (0, 0.45), (0.35, 0.5), (0.45, 1)
"""The parts of a draw: r falls, its stretch of the bar lights up, and the block shrinks."""
TRAVELS, LINKS = (0.05, 0.55), (0.55, 1)
"""The parts of an outcome: the row and the column go to their vertices, and those are joined."""
EARLY, LATE = Motion((0, 0.3)), Motion((0.7, 1))
BRIGHT = 1.49
"""The emphasis of a bar that stands out, but is not so strong that it hides what lies on it."""

_VERDICTS = {"place": NOW, "collision": REJECTED, "diagonal": REJECTED}


class Block(NamedTuple):
    row: int
    column: int
    side: int

    def quadrant(self, q: int) -> "Block":
        half = self.side // 2
        return Block(self.row + q // 2 * half, self.column + q % 2 * half, half)


class Moment(NamedTuple):
    model: Rmat
    step: Step[State]
    block: Block
    split: Block | None
    """The block that is shown in quadrants."""
    chosen: int | None
    """Which of them has just been drawn."""
    verdict: str
    """Once a cell is taken or refused, the role that says which."""

    @property
    def depth(self) -> int:
        return len(self.step.state.path)

    @property
    def level(self) -> int:
        """The depth of the block that is split."""
        return self.depth - (self.chosen is not None)


def moment_of(model: Rmat, step: Step[State]) -> Moment:
    parent = block = Block(0, 0, model.vertices)
    for q in step.state.path:
        parent, block = block, block.quadrant(q)
    if step.event in ("descend", "detour"):
        return Moment(model, step, block, parent, step.state.path[-1], "")
    split = block if step.event in ("begin", "redraw", "retreat", ASKING) else None
    return Moment(model, step, block, split, None, _VERDICTS.get(step.event, ""))
