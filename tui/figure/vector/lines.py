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
    points = _between_ends(line, points, surroundings)
    if len(points) < 2:
        return
    thin, thick = amount(line.role, lambda look: look.thin), amount(line.role, lambda look: look.thick)
    width = surroundings.scale * graded(line.emphasis, 0.75 * thin, thin, thick)
    colour = blend(theme.of(line.role, "line"), theme.colour("paper"), 0.35 * max(NORMAL - line.emphasis, 0))
    whole, heads = tuple(points), []
    for end in range(line.heads):
        length = (6.2 if line.route == STRAIGHT else 4.2) * surroundings.scale + 1.5 * width
        head, points = _headed(points[::-1] if end else points, length)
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


def _between_ends(line: Line, points: list[Point], surroundings: Surroundings) -> list[Point]:
    """Return a route without the parts that lie in what it joins, or nothing if those overlap."""
    if line.bow:
        return surroundings.between_chips(points, 0.8)
    start, end = points[0], points[-1]
    for tip, towards, has_head in (0, points[1], line.heads > 1), (-1, points[-2], line.heads > 0):
        if line.route == STRAIGHT:
            points[tip] = surroundings.leaving(points[tip], towards, 0.8 if has_head else 0)
        else:
            points[tip] = surroundings.leaving_node(points[tip], towards)
    overlap = len(points) == 2 and dist(start, points[0]) + dist(end, points[1]) >= dist(start, end)
    return [] if overlap else points


def _headed(points: list[Point], length: float) -> tuple[tuple[Point, ...], list[Point]]:
    """Return the corners of a notched arrowhead at the last point, and the points of the shaft that leads to it."""
    *shaft, tip = points
    while len(shaft) > 2 and dist(shaft[-1], tip) < length:
        shaft.pop()
    share = min(length / (dist(shaft[-1], tip) or 1), 1)
    (x, y), notch = along(tip, shaft[-1], share), along(tip, shaft[-1], 0.75 * share)
    dx, dy = 0.42 * (tip[1] - y), 0.42 * (x - tip[0])
    return (tip, (x + dx, y + dy), notch, (x - dx, y - dy)), [*shaft, notch]
