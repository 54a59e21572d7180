"""Bringing all that the app shows down to what the terminal has: fewer colours, none, or only ASCII.

Rich's own choice of the nearest colour turns our dark tints grey and several hues into one.
"""

from colorsys import rgb_to_hsv
from functools import lru_cache
from itertools import product

from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from textual.color import Color as TextualColor
from textual.filter import LineFilter

from tui.terminal.ascii import cell_for_cell
from tui.terminal.capabilities import TERMINAL
from tui.terminal.palette import current_theme, rgb

Rgb = tuple[int, int, int]
_XTERM = {
    **dict(enumerate(product((0, 95, 135, 175, 215, 255), repeat=3), 16)),
    **{232 + i: (8 + 10 * i,) * 3 for i in range(24)},
}
_BLACK, _RED, _GREEN, _YELLOW, _BLUE, _MAGENTA, _CYAN, _WHITE = range(8)
_BRIGHT = 8
_FAINTEST_TINT = 0.28
"""The faintest tint that 16 colours can show. A fainter one, or any with no colours, becomes an underline."""
# Up to each hue, in degrees: the colour in the dark theme, and in the light. Orange is the darker yellow.
_HUES = (
    (27, _RED + _BRIGHT, _RED), (48, _YELLOW, _YELLOW), (90, _YELLOW + _BRIGHT, _YELLOW + _BRIGHT),
    (180, _GREEN + _BRIGHT, _GREEN), (225, _CYAN + _BRIGHT, _CYAN), (290, _BLUE + _BRIGHT, _BLUE),
    (350, _MAGENTA + _BRIGHT, _MAGENTA), (361, _RED + _BRIGHT, _RED),
)  # fmt: skip


class TerminalFilter(LineFilter):
    def apply(self, segments: list[Segment], background: TextualColor) -> list[Segment]:
        theme, colours = current_theme(), TERMINAL.colours
        return [
            Segment(
                cell_for_cell(text) if TERMINAL.ascii and not text.isascii() else text,
                _reduced(style, colours, theme) if style and colours <= 256 else style,
            )
            for text, style, _ in segments
        ]


def _strength(colour: Rgb) -> float:
    """Return how far a colour is from the paper's, from 0 to 1."""
    return max(abs(part - paper) for part, paper in zip(colour, rgb("paper"), strict=True)) / 235


def _is_grey(colour: Rgb) -> bool:
    """Whether a colour is grey, allowing for our greys being a little blue."""
    hue, saturation, _ = rgb_to_hsv(*colour)
    return saturation < 0.08 or (saturation < 0.45 and 208 < 360 * hue < 228)


@lru_cache(4096)
def _reduced(style: Style, colours: int, theme: str) -> Style:
    if not (style.color or style.bgcolor):
        return style
    front = style.color.get_truecolor() if style.color else rgb("text")
    back = style.bgcolor.get_truecolor(foreground=False) if style.bgcolor else rgb("paper")
    tinted = _strength(back) > 0.13 and _strength(front) > 0.05
    if colours == 0:
        solid = _strength(back) > (0.12 if _strength(front) < 0.05 else 0.5)
        plain = Style(
            bold=style.bold, underline=style.underline or (tinted and not solid), meta=style.meta or None
        )
        return plain + Style(reverse=solid != bool(style.reverse), dim=not solid and _strength(front) < 0.52)
    ink, paper = (_of_256(front), _of_256(back)) if colours == 256 else _of_16(front, back, theme == "dark")
    lost = colours == 16 and tinted and _strength(back) < _FAINTEST_TINT
    return style + Style(color=Color.from_ansi(ink), bgcolor=Color.from_ansi(paper), underline=lost or None)


def _of_256(colour: Rgb) -> int:
    """Return the nearest of the 256 colours. Hue counts for more than lightness, since it carries the meaning."""

    def distance(number: int) -> float:
        red, green, blue = (a - b for a, b in zip(colour, _XTERM[number], strict=True))
        return (red + 2 * green + blue) ** 2 / 16 + (
            (red - green) ** 2 + (green - blue) ** 2 + (blue - red) ** 2
        ) / 2

    grey = _is_grey(colour) or _strength(colour) < 0.2
    return min(
        (number for number, parts in _XTERM.items() if (min(parts) == max(parts)) == grey), key=distance
    )


def _of_16(front: Rgb, back: Rgb, dark: bool) -> tuple[int, int]:
    blank, full = (_BLACK, _WHITE + _BRIGHT) if dark else (_WHITE + _BRIGHT, _BLACK)

    def number(colour: Rgb, least: float) -> int:
        strength = _strength(colour)
        if strength < least:
            return blank
        if _is_grey(colour):
            greys = (_BRIGHT, _WHITE) if dark else (_WHITE, _BRIGHT)
            return full if strength > 0.75 else greys[strength > 0.5]
        hue = 360 * rgb_to_hsv(*colour)[0]
        strong = next(row[1 if dark else 2] for row in _HUES if hue < row[0])
        return strong if strength > 0.5 else strong % _BRIGHT + _BRIGHT * (not dark)

    ink, paper = number(front, 0.08), number(back, _FAINTEST_TINT)
    if paper % _BRIGHT == _BLUE and ink == _BLACK:  # Even the bright blue is dark on many terminals.
        ink = _WHITE + _BRIGHT
    elif (
        ink % _BRIGHT == paper % _BRIGHT
        and paper != blank
        and max(abs(a - b) for a, b in zip(front, back, strict=True)) > 40
    ):
        ink = (
            _BLACK if paper % _BRIGHT else _WHITE + _BRIGHT
        )  # They must not merge, even where bright is ignored.
    return ink, paper
