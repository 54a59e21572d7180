"""Marks on one of matplotlib's renderers. Only `printing` imports this, and only when it prints."""

from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import BboxImage
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from tui.figure.shapes import Point
from tui.figure.vector.fonts import own_file, stretches, width_of
from tui.figure.vector.marks import Circle, Image, Label, Path, Rect, curves
from tui.figure.vector.page import VectorPage


def figure_of(page: VectorPage) -> Figure:
    figure = Figure((page.width / 72, page.height / 72), facecolor=page.theme.colour("paper"))
    figure.add_artist(_Marks(page))
    return figure


class _Marks(Artist):
    """One artist for a whole page, which is many times quicker than one for each mark."""

    def __init__(self, page: VectorPage) -> None:
        super().__init__()
        self._page = page

    def draw(self, renderer: Any) -> None:
        scale = renderer.points_to_pixels(1)
        onto = Affine2D().scale(scale, -scale).translate(0, self._page.height * scale)
        for mark in self._page.marks:
            if isinstance(mark, Label):
                self._write(renderer, mark, onto)
            elif isinstance(mark, Image):
                self._show(renderer, mark, onto)
            else:
                _outline(renderer, mark, onto)

    def _write(self, renderer: Any, label: Label, onto: Affine2D) -> None:
        x = label.x - label.anchor * label.width
        for text, file in stretches(label.text, label.font):
            font = FontProperties(fname=FilePath(file or own_file()), size=label.font.size)
            shown = text if file else "\ufffd" * len(text)
            left, baseline = onto.transform((x, label.y))
            pen = renderer.new_gc()
            pen.set_foreground(label.paint.fill)
            pen.set_alpha(float(label.paint.opacity))
            if label.link:  # Only a Text knows the room that its link takes.
                link = Text(
                    left, baseline, shown, color=label.paint.fill, fontproperties=font, parse_math=False
                )
                link.set(figure=self.figure, url=label.link)
                link.draw(renderer)
            else:
                height = renderer.get_canvas_width_height()[1]
                renderer.draw_text(
                    pen, left, height - baseline if renderer.flipy() else baseline, shown, font, 0
                )
            pen.restore()
            x += width_of(text, label.font)

    def _show(self, renderer: Any, image: Image, onto: Affine2D) -> None:
        pixels = np.empty((*image.levels.shape, 4))
        pixels[...] = to_rgba(image.paint.fill)
        pixels[..., 3] = image.levels.clip(0, 1) * image.paint.opacity
        corners = onto.transform([(image.x, image.y + image.height), (image.x + image.width, image.y)])
        # Enlarged here, since some readers of PDF would blur it.
        times = max(1024 // max(image.levels.shape), 1)
        shown = BboxImage(TransformedBbox(Bbox(corners), Affine2D()), interpolation="none")
        shown.set_data((255 * pixels).round().astype(np.uint8).repeat(times, 0).repeat(times, 1))
        shown.set(figure=self.figure)
        shown.draw(renderer)


def _outline(renderer: Any, mark: Path | Circle | Rect, onto: Affine2D) -> None:
    paint, pen = mark.paint, renderer.new_gc()
    pen.set_foreground(paint.stroke or paint.fill)
    opacity = float(paint.opacity)  # A view may give True, which a PDF would hold as a word.
    pen.set_alpha(opacity)
    pen.set_linewidth(paint.width if paint.stroke else 0)
    pen.set_joinstyle("round")
    pen.set_capstyle("butt" if paint.dashes else "round")
    pen.set_snap(False)
    if paint.dashes:
        pen.set_dashes(0, paint.dashes)
    renderer.draw_path(pen, _shape(mark), onto, to_rgba(paint.fill, opacity) if paint.fill else None)
    pen.restore()


def _shape(mark: Path | Circle | Rect) -> Outline:
    if isinstance(mark, Circle):
        return Outline.circle((mark.x, mark.y), mark.radius)
    if isinstance(mark, Rect):
        return _rounded(mark)
    points: list[Point] = []
    codes: list[Any] = []
    for strand in mark.strands:
        if mark.smooth:
            bends = [point for bend in curves(strand) for point in bend]
            strand = (bends[-1], *bends)
        points += [*strand, *([strand[0]] if mark.closed else [])]
        codes += [Outline.MOVETO, *[Outline.CURVE3 if mark.smooth else Outline.LINETO] * (len(strand) - 1)]
        codes += [Outline.CLOSEPOLY] if mark.closed else []
    return Outline(points, codes)


def _rounded(rect: Rect) -> Outline:
    x, y, width, height, _, radius = rect
    radius = min(radius, width / 2, height / 2)
    near = 0.4477 * radius  # From a corner to the control points of a quarter circle.
    corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height)
    points: list[Point] = []
    for (cx, cy), (dx, dy) in zip(corners, ((0, 1), (-1, 0), (0, -1), (1, 0)), strict=True):
        points += [(cx + dx * reach, cy + dy * reach) for reach in (radius, near)]
        points += [(cx + dy * reach, cy - dx * reach) for reach in (near, radius)]
    codes = [Outline.LINETO, *[Outline.CURVE4] * 3] * 4
    return Outline([*points, points[0]], [Outline.MOVETO, *codes[1:], Outline.CLOSEPOLY])
