"""What a view is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.panel import render_panel
from tui.figure.cells.render import render
from tui.figure.legend import Legend
from tui.figure.panel import PanelContent
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import Figure, Identity, Shape
from tui.session.comparing.beats import Standing
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.views.chart import ColumnChart

MOST_BESIDE_PANELS = 20
"""A view of a graph with more vertices than this is `wide`."""
NARROWEST_WIDE_PICTURE = 76
"""A picture that has this many columns never takes the panels' room."""


class Panel(NamedTuple):
    title: str
    content: Callable[[Step[Any], Viewport], PanelContent]
    """What it holds at a step, laid out to fit the viewport."""
    least: int
    most: int
    """The rows that it needs, and the rows that it can use."""
    large: bool = False
    """Whether to put it under the picture when the screen is tall enough."""
    ink: str = "muted"
    """The ink of its title."""
    on_request: bool = False
    """Whether the picture makes it needless, so that it shows only where a lesson names it."""
    applies: Callable[[Step[Any]], bool] = lambda _: True
    """Whether it is shown at a step."""
    remark: Callable[[Step[Any]], str] = lambda _: ""
    """What follows its title at a step."""
    clickable: bool = False
    """Whether the shapes of its figure answer to clicks, as the picture's do."""
    needed: Callable[[Viewport], bool] = lambda _: True
    """Whether it adds anything to a picture of this size. If not, it shows only where a lesson names it."""

    @property
    def name(self) -> str:
        return self.title.split(",")[0].lower()

    def draw(self, canvas: Canvas, step: Step[Any]) -> None:
        render_panel(canvas, self.content(step, Viewport(canvas.width, canvas.height)), self.clickable)


class View(ABC):
    """How a mode's steps look, made from its problem and options. A picture depends only on the step and viewport."""

    title: str
    settings: str
    """The variant and parameters, for the header."""
    poster: tuple[str, int]
    """The step that stands for the algorithm on the home screen: an event, and which occurrence."""
    sentence_rows = 3
    legend_rows = 1
    """The most that the legend may take. All but the last come out of the picture."""
    zoomable = has_algebra = False
    """A zoomable picture holds a graph, whose layout can be changed too."""
    has_code = True
    """Whether its steps are the algorithm's, so that the pseudocode can follow them."""
    wide = False
    """Whether, in a narrow terminal, the picture takes the whole width until the panels are asked for."""
    has_side_graph = False
    """Whether the picture has a graph at its side, which it must drop if it is not given the width."""
    listing = ""
    """Which of the narration's other listings to show in place of its code."""
    labels_both_arcs = False
    """Whether its layout has room for the weights of two opposite arcs."""
    paired: Any = None
    """A subclass of `comparing.own.Pictures`, if two runs of this algorithm have their own way of being compared."""

    @classmethod
    def of(cls, mode: Mode) -> "View":
        make: Callable[..., View] = cls
        return make(mode.problem, **mode.options)

    @abstractmethod
    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        """Return what is where. A thing keeps its identity from step to step, which is all that motion needs."""

    def draw(self, canvas: Canvas, step: Step[Any]) -> None:
        """Draw the picture alone, filling a canvas."""
        render(canvas, self.picture(step, Viewport(canvas.width, canvas.height)).figure)

    def compared(self, side: Standing, viewport: Viewport) -> Iterable[Shape]:
        """Return its picture of a beat, beside another run's."""
        return self.picture(side.step, viewport).figure

    @abstractmethod
    def legend(self, step: Step[Any], picture: Picture) -> Legend:
        """Return what the marks in the picture mean, with the most useful entry first."""

    def panels(self) -> Sequence[Panel]:
        """Return the panels that stand beside the picture and the code, with the most useful first."""
        return ()

    def code_panel(self, marks: CodeMarks) -> Panel | None:
        """Return a panel to show in place of the usual pseudocode, if there is one."""
        return None

    def panel_width(self, width: int) -> int:
        """Return how much of the width its panels ask for, as one column. With 0 they take the usual share."""
        return 0

    def wants_width(self, beside: Viewport, width: int) -> bool:
        """Return whether the picture should take the whole width at first, rather than the room `beside` the panels."""
        return self.wide and beside.width < NARROWEST_WIDE_PICTURE

    def for_page(self, steps: Iterable[Step[Any]], names: Iterable[str]) -> "View":
        """Return the view for a lesson's page that shows only these steps, and points at these names."""
        return self

    def leaves(self, step: Step[Any]) -> int:
        """Return how many pictures the last step has, for the player to leaf through."""
        return 1

    def picture_width(self, width: int, height: int) -> int:
        """Return how much of the width the picture can use."""
        return width

    def labelled(self, step: Step[Any]) -> Mapping[str, str]:
        """Return the facts that the picture rounds, as it writes them, so that the sentence can agree."""
        return {}

    def parts(self, step: Step[Any], figure: Figure) -> Mapping[str, Collection[Identity]]:
        """Return what a lesson may point at, by name, besides vertices, edges and the identities in the figure.

        An identity stands for every shape whose identity, target or area begins with it.
        """
        return {}

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[Any]]], ColumnChart]]:
        """Return what a lesson may show in place of the picture, by name. Each is made from the steps so far."""
        return {}

    def algebra(self) -> "View":
        """Return a view of the same steps as linear algebra, if `has_algebra`."""
        raise NotImplementedError

    def unused_code(self) -> Sequence[str]:
        """Return the keys of the lines of pseudocode that do not apply to this problem."""
        return ()
