"""How a step is looked at."""

from typing import NamedTuple

from tui.figure.camera import Camera


class CodeMarks(NamedTuple):
    """Lines of pseudocode, by their keys."""

    lit: frozenset[str] = frozenset()
    """Those that a lesson points at."""
    breaks: frozenset[str] = frozenset()
    cursor: str = ""
    idle: frozenset[str] = frozenset()
    """The breakpoints that this run never reaches."""


class Display(NamedTuple):
    algebra: bool = False
    focus: bool = False
    camera: Camera = Camera()
    page: int = 0
    """Of the panels, where not all fit."""
    layout: str = "auto"
    leaf: int = 0
    """Of a result that is shown a part at a time."""
    code: CodeMarks = CodeMarks()
