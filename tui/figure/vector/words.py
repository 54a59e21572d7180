"""Texts as type, or as the hairlines that they stand for."""

from collections.abc import Iterator

from tui.figure.geometry import extent
from tui.figure.roles import NOW, nearest
from tui.figure.shapes import DIAGONAL, DOTTED, LEFT, NORMAL, STRONG, STRUCTURE, TOP, Text, kind_of
from tui.figure.vector.fonts import fitted, label, width_of
from tui.figure.vector.marks import ACROSS, DOWN, SIZE, Area, Font, Mark, Paint, Rect, segment
from tui.figure.vector.surroundings import Surroundings
from tui.figure.vector.theme import Theme, blend

_LETTERED = 19
_RULES = {TOP: (0, 0, 1, 0), LEFT: (0, 0, 0, 1), DIAGONAL: (0, 0, 2, 1), DOTTED: (0.5, 0, 0.5, 1)}
"""Each rule runs from one point to another, given as shares of the text's width and height."""


def text_marks(text: Text, surroundings: Surroundings, theme: Theme) -> Iterator[Mark]:
    words = text.text.strip(" ")
    if not words:
        return
    if text.id[0] == "sign" and text.role == NOW and text.target and text.target[0] == "edge":
        return  # In print, the highlighter under the edge says as much.
    if text.rule:
        yield _rule(text, theme)
        return
    colour, emphasis, lit = theme.of(text.role, "text"), round(text.emphasis), nearest(text.role) == NOW
    font, area = _set(text, words)
    area = surroundings.settled(text, area)
    is_weight, ground = kind_of(text) == "weight", Paint()
    if text.boxed:
        tint = blend(
            theme.colour("paper"), theme.of(text.role, "fill"), 0.5 if lit and theme.name == "light" else 0.2
        )
        ground, colour = Paint(tint, theme.of(text.role, "rim"), 0.9), theme.colour("text")
    elif emphasis == STRONG and lit:
        ground, colour = Paint(theme.colour("yellow"), theme.of(NOW, "rim"), 0.7), theme.colour("black")
    elif emphasis == STRONG:
        ground, colour = Paint(colour), theme.colour("paper")
    elif lit and theme.name == "light" and emphasis == NORMAL and any(map(str.isalnum, words)):
        ground = Paint(theme.colour("yellow/55"))
    elif is_weight or surroundings.crossed(area):
        ground = Paint(theme.colour("paper"), opacity=1 if is_weight else 0.85)
    elif {"letter", "sign", "repeats"} & set(text.id):  # These lie over a matrix's cells.
        ground = Paint(theme.colour("paper"), opacity=0.8)
    x, y = area.x + area.width / 2, area.y + area.height / 2
    if ground.fill:
        height = 1.16 * font.size
        width = max(area.width + (4.5 if emphasis == STRONG or text.boxed else 3), 0.9 * height)
        paint = ground._replace(opacity=ground.opacity * min(text.opacity * (1.5 if is_weight else 1), 1))
        corner = height * (0.45 if is_weight and emphasis < STRONG else 0.25)
        yield Rect(x - width / 2, y - height / 2, width, height, paint, 0 if text.boxed else corner)
    if words == "∞":  # Its glyph is only half as high as a digit.
        font = font._replace(size=1.25 * font.size, bold=True)
    yield label(x, y, words, font, colour, 0.5, text.opacity)


def _rule(text: Text, theme: Theme) -> Mark:
    width, top = ACROSS * len(text.text), DOWN * (text.y - 0.5)
    left, (x0, y0, x1, y1) = ACROSS * text.x - text.anchor * width, _RULES[text.rule]
    pen = Paint("", theme.of(text.role, "line"), 0.7, (1.5, 1.5) if text.rule == DOTTED else (), text.opacity)
    return segment((left + width * x0, top + DOWN * y0), (left + width * x1, top + DOWN * y1), pen)


def _set(text: Text, words: str) -> tuple[Font, Area]:
    """Return the font in which the words keep to their cells, and the room that they then take."""
    cells, before = extent(text).width, text.text.index(words)
    padding = len(text.text) - len(words)
    is_large = (kind_of(text) == "weight" and before) or (text.id[0] == STRUCTURE and kind_of(text) == "cell")
    size = _LETTERED if text.lettered else SIZE * (1.2 if is_large else 1)
    room = ACROSS * (cells - padding)
    font = fitted(words, Font(size, round(text.emphasis) >= NORMAL), room + ACROSS * (0.7 + 0.4 * padding))
    centred = round(text.emphasis) == STRONG or len(words) == 1 or kind_of(text) in ("weight", "note", "name")
    width = width_of(words, font)
    left = ACROSS * (text.x - text.anchor * cells + before) + (0.5 if centred else text.anchor) * (
        room - width
    )
    return font, Area(left, DOWN * text.y - 0.45 * font.size, width, 0.9 * font.size)
