"""What a format offers: a guess from a file's first lines, and a reading that must account for all of it."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile


class Odds(IntEnum):
    """That a file is meant in some format, supposing that the format accounts for the whole of it."""

    NONE = 0
    """The format cannot account for it, so it is not tried."""
    REMOTE = 1
    """It is tried only if nothing else fits or is even plausible, and so is never named as a rival."""
    UNLIKELY = 2
    """It is never taken in place of a likelier reading that fails."""
    PLAUSIBLE = 3
    """As an edge list is, of most text."""
    LIKELY = 4
    VERY_LIKELY = 5
    """The head bears it out as chance would not, so only a likely reading is named as a rival."""
    CERTAIN = 6
    """The file says so itself, so nothing else is tried."""


class Format(NamedTuple):
    name: str
    """For --format."""
    title: str
    """As in "it was read as an edge list"."""
    odds: Callable[[TextFile, Hints], Odds]
    """From `text.head` and the file's extension. It must be cheap, and gives no notice."""
    read: Callable[[TextFile, Hints], ParsedGraph]
    """It raises `text.error` at the first line, or stated count, that it cannot account for."""


def certain_if(recognise: Callable[[TextFile], object]) -> Callable[[TextFile, Hints], Odds]:
    """The odds of a format that has a signature."""
    return lambda text, hints: Odds.CERTAIN if recognise(text) else Odds.NONE
