"""What the user says about a text file."""

from typing import NamedTuple


class Hints(NamedTuple):
    """Each settles something that is otherwise worked out from the file."""

    header: bool | None = None
    decimal: str | None = None
