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
    """The format's name for --format."""
    title: str
    """The format in words, to end a phrase such as "it was read as"."""
    odds: Callable[[TextFile, Hints], Odds]
    """A guess from `text.head` and the file's extension. It must be cheap, and give no notice."""
    read: Callable[[TextFile, Hints], ParsedGraph]
    """The reader, which raises `text.error` at the first line or stated count that it cannot account for."""


def certain_if(recognise: Callable[[TextFile], object]) -> Callable[[TextFile, Hints], Odds]:
    return lambda text, hints: Odds.CERTAIN if recognise(text) else Odds.NONE
