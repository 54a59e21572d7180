"""The colours behind a figure's lines and words. A pixel is half a cell, and so is square."""

from functools import lru_cache
from math import floor

import numpy as np

from algorithms.graph.arrays import Floats
from tui.figure.cells.canvas import BLANK, Canvas
from tui.terminal.capabilities import TERMINAL
from tui.terminal.palette import current_theme, rgb

_SOLID = 0.6
"""From this strength, a colour is too bright for coloured words to be read on."""
_TEXTURES = (0.025, " "), (0.11, "·"), (0.45, "░"), (_SOLID, "▒")
"""With 16 colours or none, a tint up to each strength shows as this pattern."""


class Backdrop:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, 2 * height
        self._paper = np.array(rgb("paper"), float)
        self._pixels = np.tile(self._paper, (self.height, width, 1))
        self._used = False

    def span(self, x: float, y: float, width: float, height: float) -> tuple[range, range]:
        """Return the rows and columns of a rectangle's pixels, even off the backdrop. A sliver still gets one."""

        def pixels(start: float, length: float) -> range:
            first = floor(start + 0.5)
            return range(first, max(floor(start + length + 0.5), first + (length > 0.2)))

        return pixels(2 * y, 2 * height), pixels(x, width)

    def tint(self, rows: range, columns: range, colour: str | Floats, share: float | Floats) -> None:
        """Lay a colour over what is there. The colour and its share may each be an array by pixel."""
        top, left = max(rows.start, 0), max(columns.start, 0)
        bottom, right = min(rows.stop, self.height), min(columns.stop, self.width)
        if top >= bottom or left >= right:
            return
        if isinstance(share, np.ndarray):
            y, x = top - rows.start, left - columns.start
            share = share[y : y + bottom - top, x : x + right - left, None]
        window = self._pixels[top:bottom, left:right]
        window += ((rgb(colour) if isinstance(colour, str) else colour) - window) * share
        self._used = True

    def show_behind(self, canvas: Canvas) -> None:
        """Give the backdrop to every cell that has no background of its own."""
        if not self._used:
            return
        weights = (65536.0, 256.0, 1.0)
        packed, paper = (np.rint(self._pixels) @ weights).astype(np.int64), int(self._paper @ weights)
        upper, lower = packed[0::2], packed[1::2]
        # A run is a stretch of a row whose cells have the same two colours.
        differs = (np.diff(upper, prepend=-1, append=-1) != 0) | (np.diff(lower, prepend=-1, append=-1) != 0)
        ys, xs = np.nonzero(differs)
        within_row = xs[:-1] < self.width
        ys, starts, stops = ys[:-1][within_row], xs[:-1][within_row], xs[1:][within_row]
        terminal = current_theme(), TERMINAL.colours, TERMINAL.plain
        for y, start, stop, above, below in np.column_stack(
            [ys, starts, stops, upper[ys, starts], lower[ys, starts]]
        ).tolist():
            if above != paper or below != paper:
                _shade(canvas, y, start, stop, above, below, terminal)


_Terminal = tuple[str, int, bool]
"""The theme, the colours and whether cells are plain: all else that a cell's look depends on."""


def _shade(
    canvas: Canvas, y: int, start: int, stop: int, above: int, below: int, terminal: _Terminal
) -> None:
    chars, inks, left = canvas.row(y)
    empty = _empty_cell(above, below, terminal)
    for x in range(left + start, left + stop):
        if inks[x] == BLANK and chars[x] == " ":
            chars[x], inks[x] = empty
        elif " on " not in inks[x]:
            inks[x] = _over(inks[x], above, below, terminal)


def _channels(colour: int) -> tuple[int, int, int]:
    return colour >> 16, colour >> 8 & 255, colour & 255


def _strength(colour: int) -> float:
    """Return how far a colour is from the paper's, from 0 to 1."""
    return max(abs(part - paper) for part, paper in zip(_channels(colour), rgb("paper"), strict=True)) / 220


def _full(colour: int) -> str:
    """Return the full colour that `colour` is a tint of."""
    scale = 0.9 / max(_strength(colour), 0.01)
    parts = (
        paper + (part - paper) * scale for part, paper in zip(_channels(colour), rgb("paper"), strict=True)
    )
    return "#" + bytes(min(max(round(part), 0), 255) for part in parts).hex()


@lru_cache(4096)
def _empty_cell(above: int, below: int, terminal: _Terminal) -> tuple[str, str]:
    _, colours, plain = terminal
    weaker, stronger = sorted((above, below), key=_strength)
    if colours <= 16 and (texture := next((t for most, t in _TEXTURES if _strength(stronger) < most), "")):
        return texture, "faint" if texture == "·" or not colours else f"solid {_full(stronger)}"
    if above == below or plain or (colours <= 16 and _strength(weaker) >= _SOLID):
        return " ", f"text on #{stronger:06x}"
    if colours <= 16:
        return "▀▄"[stronger == below], f"solid #{stronger:06x}"
    return "▀", f"solid #{above:06x} on #{below:06x}"


@lru_cache(4096)
def _over(ink: str, above: int, below: int, terminal: _Terminal) -> str:
    weaker, stronger = sorted((above, below), key=_strength)
    behind = weaker if _strength(weaker) > 0.05 else stronger
    if _strength(behind) >= _SOLID:
        return f"bold paper on #{behind:06x}"
    if terminal[1] == 256 and _strength(behind) > 0.2 and ink.startswith("bold") and "solid" not in ink:
        # These tints are too strong for words in their own hue.
        ink = ink if "yellow" in ink else "bold text"
    return ink if terminal[1] <= 16 else f"{ink} on #{behind:06x}"
