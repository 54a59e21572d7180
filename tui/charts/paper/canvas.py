"""A matplotlib canvas that draws onto our own pages.

matplotlib's writers would need their own handling of missing characters, dates and ids. With this canvas, a chart
is written by `tui.figure.vector`, as every other printed page is.
"""

from typing import Any

from matplotlib.backend_bases import FigureCanvasBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from tui.figure.shapes import Point
from tui.figure.vector.fonts import width_of
from tui.figure.vector.marks import Drawing, Font, Label, Mark, Paint, Path, cropped

DOTS = 10
"""Dots to a point. matplotlib flattens curves and clips lines to within a dot, so a dot must be too small to see."""


class MarkCanvas(FigureCanvasBase):
    def __init__(self, width: float, height: float) -> None:
        """Make an empty figure, whose size is given in points."""
        super().__init__(Figure((width / 72, height / 72), dpi=72 * DOTS, frameon=False))

    def get_renderer(self) -> "_MarkRenderer":
        return _MarkRenderer()

    def drawing(self) -> Drawing:
        """Return all that the figure draws, even outside its edges."""
        self.figure.draw(renderer := self.get_renderer())
        return cropped(renderer.marks)


class _MarkRenderer(RendererBase):
    """Collects marks. matplotlib's y runs up and a page's runs down, so each y changes its sign."""

    def __init__(self) -> None:
        super().__init__()
        self.marks: list[Mark] = []

    def flipy(self) -> bool:
        return False

    def points_to_pixels(self, points: Any) -> Any:
        return points * DOTS

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        size = prop.get_size_in_points() * DOTS
        return width_of(s, Font(size)), size, 0.22 * size

    def draw_text(self, gc: Any, x: float, y: float, s: str, prop: Any, *_: Any, **__: Any) -> None:
        font, paint = Font(prop.get_size_in_points()), Paint(to_hex(gc.get_rgb()))
        self.marks.append(Label(x / DOTS, -y / DOTS, s, font, paint, width_of(s, font)))

    def draw_path(self, gc: Any, path: Outline, transform: Any, rgbFace: Any = None) -> None:
        filled = rgbFace is not None and len(path) > 2  # A bar's cap is given a fill, but is only a line.
        box = gc.get_clip_rectangle()
        clip = tuple(box.extents) if box and not filled else None  # Clipping would open a filled shape.
        strands: list[list[Point]] = []
        for (x, y), code in path.iter_segments(transform, clip=clip, simplify=False, curves=False):
            if code == Outline.MOVETO:
                strands.append([])
            if code != Outline.CLOSEPOLY:
                strands[-1].append((x / DOTS, -y / DOTS))
        if lines := tuple(tuple(strand) for strand in strands if len(strand) > 1):
            fill, dashes = to_hex(rgbFace) if filled else "", tuple(gc.get_dashes()[1] or ())
            paint = Paint(fill, to_hex(gc.get_rgb()), gc.get_linewidth(), dashes)
            self.marks.append(Path(lines, paint, closed=filled))
