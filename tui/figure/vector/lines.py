"""Lines that end at the rims of their chips, with arrowheads."""

from collections.abc import Iterator
from math import dist

from tui.figure.roles import REJECTED, nearest
from tui.figure.shapes import NORMAL, STRAIGHT, Line, Point
from tui.figure.vector.marks import Mark, Paint, Path
from tui.figure.vector.surroundings import Surroundings, along, route
from tui.figure.vector.theme import Theme, amount, blend, graded


def line_marks(line: Line, surroundings: Surroundings, theme: Theme) -> Iterator[Mark]:
    points = route(line)
    if len(points) < 2:
        return
    start, end = points[0], points[-1]
    for tip, towards, has_head in (0, points[1], line.heads > 1), (-1, points[-2], line.heads > 0):
        if line.route == STRAIGHT:
            points[tip] = surroundings.leaving(points[tip], towards, 0.8 if has_head else 0)
        else:
            points[tip] = surroundings.leaving_node(points[tip], towards)
    if len(points) == 2 and dist(start, points[0]) + dist(end, points[1]) >= dist(start, end):
        return
    thin, thick = amount(line.role, lambda look: look.thin), amount(line.role, lambda look: look.thick)
    width = surroundings.scale * graded(line.emphasis, 0.75 * thin, thin, thick)
    colour = blend(theme.of(line.role, "line"), theme.colour("paper"), 0.35 * max(NORMAL - line.emphasis, 0))
    whole, heads = tuple(points), []
    for tip, before in ((-1, -2), (0, 1))[: line.heads]:
        head, points[tip] = _head(points[before], points[tip], 4.2 * surroundings.scale + 1.7 * width)
        heads.append(head)
    if glow := amount(line.role, lambda look: look.glow):
        strength = 0.85 if theme.name == "light" else 0.3
        pen = Paint("", theme.colour("yellow"), 1.8 * width + 2.6, opacity=glow * strength * line.opacity)
        yield Path((whole,), pen)
    dashed = line.dashed or (nearest(line.role) == REJECTED and line.route == STRAIGHT)
    dashes = (2 + 1.6 * width, 1.6 + 0.8 * width) if dashed else ()
    yield Path((tuple(points),), Paint("", colour, width, dashes, line.opacity))
    if heads:
        yield Path(tuple(heads), Paint(colour, opacity=line.opacity), closed=True)


def _head(start: Point, tip: Point, length: float) -> tuple[tuple[Point, ...], Point]:
    """Return the corners of a notched arrowhead, and the point at which its shaft ends."""
    share = min(length / (dist(start, tip) or 1), 1)
    (x, y), notch = along(tip, start, share), along(tip, start, 0.75 * share)
    dx, dy = 0.42 * (tip[1] - y), 0.42 * (x - tip[0])
    return (tip, (x + dx, y + dy), notch, (x - dx, y - dy)), notch
