"""How a step is looked at."""

from typing import NamedTuple

from tui.figure.camera import Camera


class CodeMarks(NamedTuple):
    """The marked lines of pseudocode, by their keys."""

    lit: frozenset[str] = frozenset()
    """The lines that a lesson points at."""
    breaks: frozenset[str] = frozenset()
    cursor: str = ""
    idle: frozenset[str] = frozenset()
    """The breakpoints that this run never reaches."""


class Display(NamedTuple):
    algebra: bool = False
    focus: bool = False
    camera: Camera = Camera()
    page: int = 0
    """The page of panels that is shown, where not all of them fit."""
    layout: str = "auto"
    leaf: int = 0
    """The part that is shown of a result that comes a part at a time."""
    code: CodeMarks = CodeMarks()
