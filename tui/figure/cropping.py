"""A zoomed graph cut to its own part of a figure. Alone, it would be cut by the edge of its canvas."""

from collections.abc import Iterable, Iterator

from tui.figure.geometry import extent
from tui.figure.shapes import Line, Region, Shape


def cropped(shapes: Iterable[Shape], width: int, height: int) -> Iterator[Shape]:
    """Yield shapes cut to this size. Lines and regions end at the border, and others are kept whole or left out."""
    for shape in shapes:
        if isinstance(shape, Line | Region):
            yield from _within(shape, width, height)
        else:
            left, top, across, down = extent(shape)
            if 0 <= left <= width - across and 0 <= top <= height - down:
                yield shape


def _within(shape: Line | Region, width: int, height: int) -> Iterator[Shape]:
    dx, dy = shape.x1 - shape.x0, shape.y1 - shape.y0
    enters, leaves = 0.0, 1.0
    for origin, change, size in (shape.x0, dx, width), (shape.y0, dy, height):
        if change:
            near, far = sorted((border - origin) / change for border in (0.5, size - 0.5))
            enters, leaves = max(enters, near), min(leaves, far)
        elif not 0 <= origin <= size:
            return
    if enters >= leaves:
        return
    start, end = ((shape.x0 + share * dx, shape.y0 + share * dy) for share in (enters, leaves))
    yield shape._replace(x0=start[0], y0=start[1], x1=end[0], y1=end[1])
