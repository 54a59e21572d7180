"""The look of a printed chart, in matplotlib's terms. Sizes are in points."""

from typing import Any

from matplotlib.path import Path

from tui.charts.plot import Series
from tui.figure.vector.theme import LIGHT

FONT_SIZE, SMALL_FONT_SIZE, MARK_SIZE = 8.5, 7.5, 5.6
SETTINGS = {
    "text.parse_math": False,
    "font.size": FONT_SIZE,
    **dict.fromkeys(
        ("text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color"), LIGHT.colour("text")
    ),
    **dict.fromkeys(("axes.linewidth", "xtick.major.width", "ytick.major.width"), 0.6),
    **dict.fromkeys(("xtick.minor.width", "ytick.minor.width"), 0.4),
    "grid.color": LIGHT.colour("panel"),
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markeredgewidth": 0.7,
    "lines.scale_dashes": False,
    "errorbar.capsize": 2.2,
    "legend.frameon": False,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0.7,
    "legend.handlelength": 3,
    "legend.columnspacing": 1,
    "legend.labelspacing": 0.3,
}  # fmt: skip
_MARKERS: dict[str, tuple[Any, float]] = {
    "●○": ("o", 1), "◉◦": ("o", 0.85), "◆◇": ("D", 0.92), "■□": ("s", 0.9), "★☆": ("*", 1.5),
    "✦✧": (Path.unit_regular_star(4, 0.3), 1.6), "✶✲": ((6, 1, 0), 1.5), "✚+": ("P", 1.25), "✕×": ("X", 1.2),
    "▲△": ("^", 1.1), "▶▷": (">", 1.1), "▼▽": ("v", 1.1), "◀◁": ("<", 1.1),
    "◥◹": ([(-1, 1), (1, 1), (1, -1)], 1), "◢◿": ([(1, 1), (1, -1), (-1, -1)], 1),
    "◣◺": ([(1, -1), (-1, -1), (-1, 1)], 1), "◤◸": ([(-1, -1), (-1, 1), (1, 1)], 1),
}  # fmt: skip
"""For each of the terminal's marks, filled and hollow, matplotlib's marker and the scale that evens their sizes."""


def _ink(series: Series) -> str:
    """Return the series' colour on paper, where yellow would be too pale."""
    return LIGHT.colour("gold" if series.colour == "yellow" else series.colour)


def line_style(series: Series) -> dict[str, Any]:
    """Return the keywords that draw the series' line, or no line if its points are not joined."""
    return {"color": _ink(series), "linestyle": (0, series.dashes) if series.joined else "none"}


def mark_style(series: Series, size: float = MARK_SIZE) -> dict[str, Any]:
    """Return the keywords that draw the series' marks, if it has any."""
    if not series.mark:
        return {}
    pair = next(pair for pair in _MARKERS if series.mark in pair)
    marker, scale = _MARKERS[pair]
    style = {"marker": marker, "markersize": scale * size, "markeredgecolor": _ink(series)}
    if pair == "◉◦":  # These are both rings, a large one and a small one.
        style["markersize"] = diameter = size * (scale if series.mark == "◉" else 0.5)
        style["markeredgewidth"] = 0.35 * diameter
    is_hollow = series.mark in (pair[1], "◉")
    return {**style, "markerfacecolor": LIGHT.colour("paper") if is_hollow else _ink(series)}
