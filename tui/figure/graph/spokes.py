"""Lines that go only part of the way along an edge."""

from math import hypot

from tui.figure.geometry import cut_short, point_along
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.shapes import Line, Point


def course(drawing: GraphDrawing, u: int, v: int) -> Line:
    """Return a bare line along the edge from u to v."""
    return Line(("edge", u, v), *drawing.port(u), *drawing.port(v), bow=drawing.bow(u, v))


def along(drawing: GraphDrawing, u: int, v: int, share: float) -> Point:
    return point_along(course(drawing, u, v), share)


def spoke(drawing: GraphDrawing, u: int, v: int, share: float = 0.34) -> Line:
    """Return a bare line from u towards v. It is lengthened to show beyond u's chip, but never to half way."""
    line = course(drawing, u, v)
    clear = (drawing.reach + 1) / (hypot(line.x1 - line.x0, 2 * (line.y1 - line.y0)) or 1)
    return cut_short(line, share and max(share, min(clear, 0.45)))
