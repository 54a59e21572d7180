"""What a format offers: a guess from a file's first lines, and a reading that must account for all of it."""

from collections.abc import Callable
from typing import NamedTuple

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.evidence import Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile

__all__ = ["Format", "Odds", "certain_if"]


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
