"""What a worksheet is made of, whatever format it is written in. All text in it is plain, and none is markup."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tui.figure.shapes import Figure

WIDTH = 84
"""The width of the page, in a figure's units."""
NOTHING = "–"
"""The text of a cell that has no value."""


class Paragraph(NamedTuple):
    text: str
    lead: str = ""
    """Bold words that come before the text."""
    small: bool = False
    leads_on: bool = False
    """Whether it must stay on one page with what follows."""
    on_screen: bool = False
    """Whether it is about typing the answers, and so is not printed."""


class Answer(NamedTuple):
    """A cell for the student to fill in. Only the key shows its text."""

    text: str = ""
    also: Sequence[str] = ()
    """The other texts that are right: ties, and other ways of writing. With "", the cell may be left empty."""
    lists: Sequence[Sequence["Answer"]] = ()
    """If the answer has several members, those of each right answer."""
    ordered: bool = True
    """Whether the members must come in that order."""
    unchanged: bool = False
    """Whether it only repeats an earlier cell, which the key shows by printing it in grey."""
    is_prose: bool = False
    """Whether it is to be written in the student's own words, so that only a person can mark it."""

    @property
    def accepted(self) -> tuple[str, ...]:
        return self.text, *self.also


Cell = str | Answer


class Table(NamedTuple):
    headings: Sequence[str]
    shares: Sequence[float]
    """The columns' widths, in proportion."""
    rows: Sequence[Sequence[Cell]]
    breaks: frozenset[int] = frozenset()
    """The rows that have a heavier rule above them."""
    across: int = 1
    """How many tables like it stand side by side, where the format allows."""
    flush_left: frozenset[int] = frozenset()
    """The columns that hold sentences, which are not centred."""


class Drawing(NamedTuple):
    figure: Figure
    height: float
    about: str
    """A few words that say what the drawing shows."""
    instead: Sequence[Paragraph | Table] = ()
    """The same facts, for a format that has no drawings."""


class Blank(NamedTuple):
    """Room for an answer: a line to write on, or a frame of this height to draw in."""

    height: float = 0
    parts: Sequence[tuple[str, Answer]] = ()
    """On a sheet that is marked, the label and the answer of each box on the line."""


Block = Paragraph | Table | Drawing | Blank


class Marking(NamedTuple):
    """What the names of a sheet's vertices mean for reading a typed answer."""

    minds_case: bool
    """Whether two names differ only in case."""
    has_short_names: bool
    """Whether every name is one character, so that "AB" can only mean A and B."""

    @classmethod
    def among(cls, names: Sequence[str]) -> "Marking":
        return cls(len(set(map(str.casefold, names))) < len(set(names)), all(len(n) == 1 for n in names))


class Handout(NamedTuple):
    """One variant's sheet, or its key. It starts on a new page."""

    title: str
    label: str
    """The variant's name, if there are several."""
    is_key: bool
    blocks: Sequence[Block]
    marking: Marking | None = None
    """With one, the sheet's cells hold their answers, for a format that marks them and does not show them."""

    @property
    def footer(self) -> str:
        return " · ".join(filter(None, [self.title, self.label]))


def answers_in(blocks: Iterable[Block]) -> Iterator[Answer]:
    for block in blocks:
        if isinstance(block, Table):
            yield from (cell for row in block.rows for cell in row if isinstance(cell, Answer))
        elif isinstance(block, Blank):
            yield from (answer for _, answer in block.parts)


def text_of(cell: Cell) -> str:
    return cell.text if isinstance(cell, Answer) else cell
