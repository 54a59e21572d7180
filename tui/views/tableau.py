"""A matrix with a vector down its side and vectors under it, all aligned by vertex."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tui.figure.roles import ASIDE, PLAIN
from tui.figure.shapes import QUIET

Place = tuple[int | str, int | str]
"""A row and a column. Each is a vertex, the name of a vector, or `NAMES`."""
NAMES = "names"
"""The row over the matrix, and the column before it."""
EARLY, LATE, THROUGHOUT = (0, 0.4), (0.3, 0.95), (0.05, 0.95)
"""Parts of a step. The lit row slides early."""


class Entry(NamedTuple):
    text: str
    role: str = PLAIN
    emphasis: int = QUIET
    gone: bool = False
    """Whether it has fallen out of its place, which is now empty."""


NOTHING, BLANK = Entry("·", ASIDE), Entry("", ASIDE)


class Vector(NamedTuple):
    name: str
    entry: Callable[[int], Entry]
    active: bool = False


class Move(NamedTuple):
    """The entry at the end of the path gets there from its start."""

    path: tuple[Place, ...]
    during: tuple[float, float] = LATE
    refused: Entry | None = None
    """What travels instead, only to vanish at the end."""


class Tableau(NamedTuple):
    name: str
    entry: Callable[[int, int], Entry]
    beside: Vector | None
    under: Sequence[Vector]
    formula: str
    """The operation of this step."""
    rows: Sequence[int] = ()
    columns: Sequence[int] = ()
    """The rows and columns to keep in view if the whole matrix does not fit, the most important first."""
    lit_rows: Sequence[int] = ()
    lit_columns: Sequence[int] = ()
    moves: Sequence[Move] = ()
