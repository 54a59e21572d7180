"""Lines that go only part of the way along an edge."""

from math import hypot

from tui.figure.graph.drawing import GraphDrawing
from tui.figure.shapes import Point


def along(drawing: GraphDrawing, u: int, v: int, share: float) -> Point:
    (x0, y0), (x1, y1) = drawing.at(u), drawing.at(v)
    return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share


def spoke(drawing: GraphDrawing, u: int, v: int, share: float = 0.34) -> tuple[float, float, float, float]:
    """The ends of a line from u towards v. It is lengthened to show beyond u's chip, but never to half way."""
    (x0, y0), (x1, y1) = drawing.at(u), drawing.at(v)
    clear = (drawing.reach + 1) / (hypot(x1 - x0, 2 * (y1 - y0)) or 1)
    return x0, y0, *along(drawing, u, v, share and max(share, min(clear, 0.45)))
