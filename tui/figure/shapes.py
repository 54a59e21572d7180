"""A figure: a flat list of shapes, each with an identity that lasts from step to step.

Coordinates are continuous. The unit across is the width of a letter and the unit down is the height of a line
of text, which is twice as long. (0, 0) is the top left corner, so the first letter's centre is (0.5, 0.5).

Every shape has these fields after its own:

- `role` says what it is to the algorithm (see `roles`), and `emphasis` how much it matters just now.
- `layer` says what it covers.
- `target` is what a click on it means, and what a question or a lesson calls it.
- `motion` has hints for the movement that ends in this figure.
- `opacity` runs from 0 to 1. A shape at 0 is not seen, but gives another the place to vanish into.
"""

from typing import NamedTuple

from algorithms.graph.arrays import Floats
from tui.figure.roles import PLAIN, Role

Identity = tuple[str | int, ...]
"""A kind of thing, and which: ("vertex", 3), ("edge", 3, 5), ("bucket", 2)."""
Point = tuple[float, float]
STRUCTURE = "structure"
"""The identities of a data structure's shapes begin with this word and its title, and then say their own kind."""

QUIET, NORMAL, STRONG = range(3)
DOT, SMALL, LARGE, LETTERED = range(4)
"""The sizes of a chip: one mark, one row, one row with a margin, or letters three rows high."""
STRAIGHT, ELBOW, CORNER = "straight", "elbow", "corner"
"""A line's route. An elbow runs down, across and down; a corner runs down and then across."""
TOP, LEFT, DIAGONAL, DOTTED = "top", "left", "diagonal", "dotted"
"""A text's rule: along the top or the left of its cells, down across two cells, or dotted down the middle."""


class Motion(NamedTuple):
    during: tuple[float, float] = (0, 1)
    """The part of the step in which the shape changes."""
    grows: bool = False
    """A line, region or bar that is new, or has a new look, is drawn out from its start."""
    origin: Identity | Point | None = None
    """A new shape sets out from this point, or from where this shape stood."""
    via: tuple[Point, ...] = ()
    """Points that a chip or a text passes on its way."""
    hop: float = 0
    """How many rows it rises in mid-flight."""
    behind: tuple[float, float] | None = None
    """The left and right of a strip that it passes unseen, so that what stands there can still be read."""


STILL = Motion()


class Chip(NamedTuple):
    """A name on a coloured plate, centred on (x, y). A quiet one is only tinted."""

    id: Identity
    x: float
    y: float
    label: str
    size: int = SMALL
    marks: str = ""
    dot: str = ""
    """`marks` replaces the role's two marks around the label, and `dot` its one mark at the size `DOT`."""
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 50
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1
    sign: str = ""
    """A mark that replaces the first of `marks` where there are too few colours to show the chip's own."""


class Text(NamedTuple):
    """One line of words: plain if quiet, bold if normal, highlighted if strong."""

    id: Identity
    x: float
    y: float
    text: str
    anchor: float = 0
    """The share of its width that lies to the left of x."""
    lettered: bool = False
    role: Role = PLAIN
    emphasis: float = QUIET
    layer: int = 40
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1
    rule: str = ""
    """The hairline that its characters stand for. Print draws that line in their place."""
    boxed: bool = False
    """Whether it stands in a tinted box, as a vertex's own number does so that it is not taken for a weight."""


class Line(NamedTuple):
    """Thin and dim if quiet, thin if normal, solid if strong. One of no length is not seen."""

    id: Identity
    x0: float
    y0: float
    x1: float
    y1: float
    heads: int = 0
    """1 puts an arrow's head at its end, and 2 at its start too."""
    dashed: bool = False
    route: str = STRAIGHT
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 30
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1
    bow: float = 0
    """How far its middle bends to its own right, in units across. Opposite arcs with one bow lie apart."""


class Region(NamedTuple):
    """The ground within `radius` of a segment. Pieces of the same `area` run together into one tinted shape.

    Ground goes to the nearest piece, and a gap is left between areas. A piece that is not seen still keeps its
    ground clear. A strong area has a rim.
    """

    id: Identity
    x0: float
    y0: float
    x1: float
    y1: float
    radius: float
    """The radius is in units across."""
    area: Identity
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 0
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1


class Bar(NamedTuple):
    """A filled rectangle, with its label in the middle if that fits. Only a strong one hides what is under it."""

    id: Identity
    x: float
    y: float
    width: float
    height: float
    label: str = ""
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 10
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1
    fine: bool = False
    """Whether its height is to be read, so that cells show it to an eighth of a row and not to a half."""


class Box(NamedTuple):
    """An outline, with a title in its top side. It lies just inside its rectangle."""

    id: Identity
    x: float
    y: float
    width: float
    height: float
    title: str = ""
    outlined: bool = True
    opaque: bool = False
    """Whether it hides the layers under it."""
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 20
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1


class Grid(NamedTuple):
    """A matrix or a heat map, stretched over a rectangle. A level of 0 is clear, and 1 is the role's full colour."""

    id: Identity
    x: float
    y: float
    width: float
    height: float
    levels: Floats
    role: Role = PLAIN
    emphasis: float = NORMAL
    layer: int = 10
    target: Identity | None = None
    motion: Motion = STILL
    opacity: float = 1


Shape = Chip | Text | Line | Region | Bar | Box | Grid
Figure = tuple[Shape, ...]
"""No two shapes share an identity. Within a layer, the later covers the earlier."""


def kind_of(shape: Shape) -> str | int:
    """Return the kind of thing that a shape is, whether or not it is in a structure."""
    return shape.id[2 if shape.id[0] == STRUCTURE else 0]
