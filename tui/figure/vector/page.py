"""A page: one layout, for every writer."""

from collections.abc import Iterable
from math import inf

from tui.figure.vector.marks import Area, Drawing, Mark, Paint, Rect, moved, segment
from tui.figure.vector.theme import LIGHT, Theme
from tui.figure.vector.typesetting import StyledText, typeset

A4, LETTER, SLIDE = (595.28, 841.89), (612.0, 792.0), (960.0, 540.0)


class VectorPage:
    def __init__(self, width: float, height: float, theme: Theme = LIGHT) -> None:
        self.width, self.height, self.theme = width, height, theme
        self.marks: list[Mark] = []
        """The later covers the earlier."""

    def put(self, drawing: Drawing, x: float, y: float, scale: float = 1) -> float:
        """Add a drawing with its top left corner at (x, y), and return the y of its foot."""
        bounds = drawing.bounds
        self.marks += (moved(m, x - bounds.x * scale, y - bounds.y * scale, scale) for m in drawing.marks)
        return y + bounds.height * scale

    def place(self, drawing: Drawing, area: Area, most: float = inf) -> Area:
        """Centre a drawing in the area, as large as fits up to a scale of `most`, and return what it covers."""
        _, _, width, height = drawing.bounds
        scale = min(area.width / (width or 1), area.height / (height or 1), most)
        width, height = width * scale, height * scale
        x, y = area.x + (area.width - width) / 2, area.y + (area.height - height) / 2
        self.put(drawing, x, y, scale)
        return Area(x, y, width, height)

    def text(
        self,
        runs: str | Iterable[StyledText],
        x: float,
        y: float,
        width: float,
        size: float = 10,
        align: float = 0,
    ) -> float:
        """Add a wrapped paragraph with its top at y, and return the y of its foot.

        To measure it first, use `typeset` and `put`.
        """
        return self.put(typeset(runs, width, size, self.theme, align), x, y)

    def rule(
        self, x0: float, y0: float, x1: float, y1: float, colour: str = "border", width: float = 0.6,
        dashes: tuple[float, ...] = (),
    ) -> None:  # fmt: skip
        self.marks.append(segment((x0, y0), (x1, y1), Paint("", self.theme.colour(colour), width, dashes)))

    def box(
        self, area: Area, fill: str = "", stroke: str = "border", width: float = 0.6, radius: float = 0
    ) -> None:
        colour = self.theme.colour
        self.marks.append(Rect(*area, Paint(colour(fill), colour(stroke), width), radius))
