"""What a view is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span


class Panel(NamedTuple):
    title: str
    draw: Callable[[Canvas, Step[Any]], object]
    least: int
    most: int
    """The rows that it needs, and the rows that it can use."""
    large: bool = False
    """Whether to put it under the picture when the screen is tall enough."""
    ink: str = "muted"
    """Of its title."""


class Shot(NamedTuple):
    """What drawing the picture found out."""

    camera: Camera = Camera()
    hidden: str = ""
    """What there was no room for, which zooming in would show."""
    caveat: str = ""
    """How the picture falls short, where zooming is no help."""


class View(ABC):
    """Made from a mode's problem and options. What it draws depends only on the step, the size and the camera."""

    title: str
    settings: str
    """The variant and parameters, for the header."""
    poster: tuple[str, int]
    """The step that stands for the algorithm on the home screen: an event, and which occurrence."""
    sentence_rows = 3
    legend_rows = 1
    """The most that the legend may take. All but the last come out of the picture."""
    zoomable = has_algebra = False
    listing = ""
    """Which of the narration's other listings to show in place of its code."""

    @abstractmethod
    def picture(self, canvas: Canvas, step: Step[Any], camera: Camera) -> Shot: ...

    @abstractmethod
    def legend(self, step: Step[Any], shot: Shot) -> Sequence[Sequence[Span]]:
        """The most useful entry first."""

    @abstractmethod
    def panels(self) -> Sequence[Panel]:
        """The most useful first."""

    def picture_width(self, width: int, height: int) -> int:
        """How much of that room the picture can use."""
        return width

    def labelled(self, step: Step[Any]) -> Mapping[str, str]:
        """The facts that the picture rounds, as it writes them, so that the sentence can agree."""
        return {}

    def algebra(self) -> "View":
        """The same steps as linear algebra, if `has_algebra`."""
        raise NotImplementedError

    def unused_code(self) -> Sequence[str]:
        """The keys of the lines of pseudocode that do not apply to this problem."""
        return ()
