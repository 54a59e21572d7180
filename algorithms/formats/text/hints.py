"""What the user says about a text file."""

from typing import NamedTuple


class Hints(NamedTuple):
    """The user's options, each of which settles something that is otherwise worked out from the file."""

    header: bool | None = None
    decimal: str | None = None
    columns: tuple[str, ...] | None = None
    """The columns of the two ends, and perhaps of the weight: each a heading, or a number from 1."""
    no_edge: str | None = None
    """What a matrix has where there is no edge."""
