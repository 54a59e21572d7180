"""What a view is given besides a step, and what it gives back."""

from typing import NamedTuple

from tui.figure.camera import Camera
from tui.figure.shapes import Figure

LAYOUTS = "auto", "circle", "levels", "sides"


class Viewport(NamedTuple):
    width: int
    height: int
    large: bool = False
    """Whether to draw for the back of a room."""
    camera: Camera = Camera()
    layout: str = "auto"
    leaf: int = 0
    """Which of the step's `View.leaves` to show."""
    leafable: bool = False
    """Whether → and ← turn them."""
    printed: bool = False
    """Whether it is for a page, where a small chip is higher than its row."""


class Picture(NamedTuple):
    figure: Figure
    camera: Camera = Camera()
    """Where it came to rest."""
    hidden: str = ""
    """What there was no room for, which zooming in would show."""
    caveat: str = ""
    """How the picture falls short, where zooming is no help."""
    abridged: str = ""
    """What is left out at some step of the run, which only a larger viewport would show."""
