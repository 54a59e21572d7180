"""The draw, as a mark that stands over a point and says its value."""

from math import floor

from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import NOW
from tui.figure.shapes import NORMAL, STRONG, Identity, Motion, Point, Text

_LAYER = 60


def drawn(step: Step[State]) -> str:
    """Return words for the step's r and the length that it was drawn on, such as "r = 3 of 8"."""
    return f"r = {step.facts['r']:,} of {step.facts.get('total', step.state.edges.size):,}"


def pointer(
    draw: Identity, at: Point, words: str, width: int, motion: Motion, role: str = NOW, mark: str = "▼"
) -> list[Text]:
    """Return a mark for a draw, with its words on the side that has room.

    Each draw has its own identity, so that none seems to turn into the next. While a question is open there is no
    mark, since where r falls is the answer.
    """
    x, y = floor(at[0]), at[1]
    shift = 1 if x + len(words) + 3 <= width or x < len(words) + 2 else -len(words) - 2
    origin = motion.origin
    beside = motion._replace(
        via=tuple((a + shift, b) for a, b in motion.via),
        origin=origin and (float(origin[0]) + shift + len(words) / 2 + 0.5, float(origin[1])),
    )
    return [
        Text(("r", *draw), x, y, mark, role=role, emphasis=NORMAL, layer=_LAYER, motion=motion),
        Text(
            ("r says", *draw),
            x + shift,
            y,
            f" {words} ",
            role=role,
            emphasis=STRONG,
            layer=_LAYER,
            motion=beside,
        ),
    ]
