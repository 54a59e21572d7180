"""Texts as type. The characters that a view uses as small pictures become shapes."""

from collections.abc import Iterator
from math import hypot

from tui.figure.geometry import extent
from tui.figure.roles import NOW, nearest
from tui.figure.shapes import NORMAL, QUIET, STRONG, Line, Point, Text
from tui.figure.vector.fonts import fitted, label
from tui.figure.vector.marks import ACROSS, DOWN, Font, Mark, Paint, Rect, bounds_of, segment
from tui.figure.vector.theme import Theme

SIZE, _LETTERED = 9.2, 19
_STROKES = {
    "▔": (0, 0, 1, 0), "▏": (0, 0, 0, 1), "╲": (0, 0, 2, 1), "─": (0, 0.5, 1, 0.5), "│": (0.5, 0, 0.5, 1),
    "┊": (0.5, 0, 0.5, 1),
}  # fmt: skip
"""From one point of a cell to another."""
_BLOCKS = {
    **{char: (0, 1 - (i + 1) / 8, 1, (i + 1) / 8) for i, char in enumerate("▁▂▃▄▅▆▇█")},
    "▀": (0, 0, 1, 0.5), "▌": (0, 0, 0.5, 1), "▐": (0.5, 0, 0.5, 1),
}  # fmt: skip


def text_marks(text: Text, theme: Theme, edge: Line | None = None) -> Iterator[Mark]:
    """`edge` is the line whose weight this is."""
    words, cells = text.text.strip(" "), extent(text).width
    if not words:
        return
    left, y = ACROSS * (text.x - text.anchor * cells), DOWN * text.y
    colour, emphasis = theme.of(text.role, "text"), round(text.emphasis)
    if set(words) <= {*_STROKES, *_BLOCKS, " "} and text.id[0] not in ("name", "entry"):
        yield from _pictures(text.text, left, y - DOWN / 2, colour, text.opacity)
        return
    before, after = text.text.index(words), len(text.text) - len(text.text.rstrip(" "))
    room = ACROSS * (cells - before - after)
    font = Font(_LETTERED if text.lettered else SIZE * (1.15 if edge and before else 1), emphasis >= NORMAL)
    font = fitted(words, font, room + ACROSS * (0.7 + 0.4 * (before + after)))
    centred = edge or emphasis == STRONG or text.anchor not in (0, 1) or len(words) == 1
    anchor = 0.5 if centred or text.id[0] in ("note", "name") else text.anchor
    x = left + ACROSS * before + anchor * room
    if edge:
        x, y = _onto(edge, x, y)
    lit = nearest(text.role) == NOW
    ground = ""
    if emphasis == STRONG:
        ground, colour = (theme.colour("yellow"), theme.colour("black")) if lit else (colour, theme.colour("paper"))  # fmt: skip
    elif lit and theme.name == "light" and emphasis > QUIET and any(map(str.isalnum, words)):
        ground = theme.colour("yellow/55")
    elif edge or text.id[0] in ("note", "caption"):
        ground = theme.colour("paper")
    written = label(x, y, words, font, colour, anchor, text.opacity)
    if ground:
        height = 1.18 * font.size
        width = max(written.width + (5 if emphasis == STRONG else 3), 0.9 * height)
        middle = bounds_of(written).x + written.width / 2
        rim = theme.of(NOW, "rim") if lit and emphasis == STRONG else ""
        paint = Paint(ground, rim, 0.7, opacity=text.opacity * (1 if emphasis == STRONG or edge else 0.88))
        yield Rect(
            middle - width / 2, y - height / 2, width, height, paint, height * (0.45 if edge else 0.25)
        )
    yield written


def _onto(edge: Line, x: float, y: float) -> Point:
    """Cells put a weight only near its edge. One that was meant to lie on it is moved there."""
    x0, y0 = ACROSS * edge.x0, DOWN * edge.y0
    dx, dy = ACROSS * edge.x1 - x0, DOWN * edge.y1 - y0
    along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy or 1)
    near = x0 + along * dx, y0 + along * dy
    return near if 0 < along < 1 and hypot(near[0] - x, near[1] - y) <= 0.6 * DOWN else (x, y)


def _pictures(text: str, left: float, top: float, colour: str, opacity: float) -> Iterator[Mark]:
    for i, char in enumerate(text):
        x = left + ACROSS * i
        if char in _STROKES:
            x0, y0, x1, y1 = _STROKES[char]
            pen = Paint("", colour, 0.7, (1.5, 1.5) * (char == "┊"), opacity)
            yield segment((x + ACROSS * x0, top + DOWN * y0), (x + ACROSS * x1, top + DOWN * y1), pen)
        elif char in _BLOCKS:
            x0, y0, width, height = _BLOCKS[char]
            paint = Paint(colour, opacity=opacity)
            yield Rect(x + ACROSS * x0, top + DOWN * y0, ACROSS * width, DOWN * height, paint)
