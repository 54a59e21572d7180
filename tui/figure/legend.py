"""A legend as data: samples of a figure's shapes, with words that say what they mean."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tui.figure.roles import PLAIN
from tui.figure.shapes import NORMAL, QUIET, Figure, Line


class LineSample(NamedTuple):
    role: str
    emphasis: int = NORMAL
    dashed: bool = False
    head: bool = False
    sign: str = ""
    """A mark that stands in the sample's middle where there are too few colours to tell it from another."""


class ChipSample(NamedTuple):
    role: str
    marks: str = ""
    label: str = "v"
    dot: str = ""
    shrunk: bool = False
    """Whether the picture's chips are at the size `DOT`."""


class TintSample(NamedTuple):
    """The ground of a region or a bar. Given a list of roles, it has a narrow stripe for each."""

    role: str | list[str]
    sign: str = ""
    """A mark that stands in for the tint where there are too few colours."""


class GridSample(NamedTuple):
    """A cell of a grid at this level, or with none, all the shades of a heat map."""

    level: float | None = None


class TextSample(NamedTuple):
    text: str
    role: str = PLAIN
    emphasis: int = QUIET
    joined: bool = False
    """Whether it follows the piece before it without a space."""
    rule: str = ""
    boxed: bool = False


Sample = LineSample | ChipSample | TintSample | GridSample | TextSample
LegendEntry = Sequence[Sample | str]
"""Samples and plain words, from left to right, such as `(LineSample(CHOSEN, STRONG), "forest")`."""
Legend = Sequence[LegendEntry]


def is_spaced(piece: Sample | str) -> bool:
    """Return whether a space parts this piece of an entry from the one before it."""
    return not (isinstance(piece, TextSample) and piece.joined)


def line_entries(figure: Figure, meanings: Iterable[tuple[str, str, str]]) -> list[LegendEntry]:
    """Return entries for those of the lines that the figure really shows.

    Each of `meanings` is a kind of identity, a role and some words. The same words are listed only once.
    """
    boldest: dict[tuple[object, object], Line] = {}
    for line in figure:
        if isinstance(line, Line) and line.opacity and (line.x0 != line.x1 or line.y0 != line.y1):
            key = line.id[0], line.role
            if key not in boldest or line.emphasis > boldest[key].emphasis:
                boldest[key] = line
    entries: dict[str, LegendEntry] = {}
    for kind, role, words in meanings:
        if words and (shown := boldest.get((kind, role))):
            entries.setdefault(words, (LineSample(role, int(shown.emphasis), head=bool(shown.heads)), words))
    return list(entries.values())
