"""What a writer draws. Lengths are in points, y runs down, and a colour is "#rrggbb" or "" for none."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from algorithms.graph.arrays import Floats
from tui.figure.shapes import Point

ACROSS, DOWN = 6.0, 12.0
"""The size of a figure's cell."""
SIZE = 9.2
"""The size of the type that fills a cell."""


class Paint(NamedTuple):
    fill: str = ""
    stroke: str = ""
    width: float = 1
    dashes: tuple[float, ...] = ()
    opacity: float = 1


class Font(NamedTuple):
    size: float = 10
    bold: bool = False
    italic: bool = False
    code: bool = False


class Path(NamedTuple):
    """Strands of points, open or closed. A loop that runs the other way inside another is a hole in it."""

    strands: tuple[tuple[Point, ...], ...]
    paint: Paint
    closed: bool = False
    smooth: bool = False
    """Whether a closed path curves from the middle of each side to the middle of the next."""


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    paint: Paint


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    paint: Paint
    radius: float = 0


class Label(NamedTuple):
    """One line of printable text on the baseline y. `anchor` is 0, 0.5 or 1: the share that lies left of x."""

    x: float
    y: float
    text: str
    font: Font
    paint: Paint
    width: float
    anchor: float = 0
    link: str = ""


class Image(NamedTuple):
    """Crisp pixels of the paint's fill, each as opaque as its level."""

    x: float
    y: float
    width: float
    height: float
    levels: Floats
    paint: Paint


Mark = Path | Circle | Rect | Label | Image


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def grown(self, margin: float) -> "Area":
        return Area(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)


class Drawing(NamedTuple):
    marks: tuple[Mark, ...]
    bounds: Area


def segment(start: Point, end: Point, paint: Paint) -> Path:
    return Path(((start, end),), paint)


def curves(loop: tuple[Point, ...]) -> Iterator[tuple[Point, Point]]:
    """Yield a smooth loop's quadratic curves, each as a control point and an end. The first starts at the last end."""
    for (x, y), (next_x, next_y) in zip(loop, (*loop[1:], loop[0]), strict=True):
        yield (x, y), ((x + next_x) / 2, (y + next_y) / 2)


def around(areas: Iterable[Area]) -> Area:
    sides = [(area.x, area.y, area.right, area.bottom) for area in areas] or [(0, 0, 0, 0)]
    lefts, tops, rights, bottoms = zip(*sides, strict=True)
    return Area(min(lefts), min(tops), max(rights) - min(lefts), max(bottoms) - min(tops))


def bounds_of(mark: Mark) -> Area:
    if isinstance(mark, Label):
        size = mark.font.size
        return Area(mark.x - mark.anchor * mark.width, mark.y - 0.85 * size, mark.width, 1.1 * size)
    if isinstance(mark, Path):
        xs, ys = zip(*(point for strand in mark.strands for point in strand), strict=True)
        area = Area(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))
    elif isinstance(mark, Circle):
        area = Area(mark.x, mark.y, 0, 0).grown(mark.radius)
    else:
        area = Area(*mark[:4])
    return area.grown(mark.paint.width / 2 if mark.paint.stroke else 0)


def cropped(marks: Iterable[Mark]) -> Drawing:
    kept = tuple(marks)
    return Drawing(kept, around(map(bounds_of, kept)))


def moved(mark: Mark, across: float, down: float, scale: float = 1) -> Mark:
    """Return a mark scaled about the origin, and then shifted."""
    paint = mark.paint
    if scale != 1 and paint.stroke:
        paint = paint._replace(width=paint.width * scale, dashes=tuple(dash * scale for dash in paint.dashes))
    if isinstance(mark, Path):
        strands = tuple(tuple((x * scale + across, y * scale + down) for x, y in s) for s in mark.strands)
        return mark._replace(strands=strands, paint=paint)
    x, y = mark.x * scale + across, mark.y * scale + down
    if isinstance(mark, Circle):
        return Circle(x, y, mark.radius * scale, paint)
    if isinstance(mark, Label):
        font = mark.font._replace(size=mark.font.size * scale)
        return mark._replace(x=x, y=y, font=font, width=mark.width * scale)
    if isinstance(mark, Rect):
        return Rect(x, y, mark.width * scale, mark.height * scale, paint, mark.radius * scale)
    return Image(x, y, mark.width * scale, mark.height * scale, mark.levels, paint)
