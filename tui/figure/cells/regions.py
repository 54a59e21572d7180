"""Regions as tints on the backdrop."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil, floor

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.cells.backdrop import Backdrop
from tui.figure.cells.looks import colour_of
from tui.figure.shapes import NORMAL, Identity, Region
from tui.terminal.capabilities import TERMINAL
from tui.terminal.palette import current_theme, rgb

_RIM = 0.22
"""What a strong area's border adds to its tint."""


def draw_regions(backdrop: Backdrop, regions: Sequence[Region]) -> None:
    owner = _nearest_piece(regions, backdrop.width, backdrop.height)
    numbers: dict[Identity, int] = {}
    # Each table ends with the entry for open ground, whose owner is -1.
    area = np.array([*(numbers.setdefault(r.area, len(numbers)) if r.opacity else -1 for r in regions), -1])[
        owner
    ]
    area[_meets_another(area)] = -1
    tint = 0.25 if TERMINAL.colours > 256 else 0.36  # 256 colours have no dark tints.
    opacity = np.array([round(r.opacity * 4) / 4 for r in (*regions, regions[0])])
    emphasis = np.array([round(r.emphasis * 2) / 2 for r in (*regions, regions[0])])
    share = tint * (0.6 + 0.4 * np.minimum(emphasis, NORMAL))[owner]
    share += _RIM * np.maximum(emphasis - NORMAL, 0)[owner] * _borders(area)
    share = np.minimum(share, 0.5)  # On a stronger tint, lines would lose their colour.
    colours = np.array([_fill(r) for r in (*regions, regions[0])], float)
    backdrop.tint(
        range(backdrop.height), range(backdrop.width), colours[owner], share * opacity[owner] * (area >= 0)
    )


def _fill(region: Region) -> tuple[int, int, int]:
    """Return a region's colour. Among 256 colours, sky is made purer, or its dark tint would match blue's."""
    colour = colour_of(region.role, "fill")
    return rgb("#0080ff" if (colour, TERMINAL.colours, current_theme()) == ("sky", 256, "dark") else colour)


def _nearest_piece(regions: Sequence[Region], width: int, height: int) -> Ints:
    owner, least = np.full((height, width), -1), np.full((height, width), np.inf)
    for number, region in enumerate(regions):
        window, distance = _distances(
            region.x0, 2 * region.y0, region.x1, 2 * region.y1, region.radius, width, height
        )
        nearer = distance <= least[window]
        owner[window][nearer], least[window][nearer] = number, distance[nearer]
    return owner


@lru_cache(2048)
def _distances(
    x0: float, y0: float, x1: float, y1: float, radius: float, width: int, height: int
) -> tuple[tuple[slice, slice], Floats]:
    """Return the pixels around a segment, and their distances from it. Beyond the radius is NaN, which never wins."""
    rows, columns = (
        slice(min(max(floor(min(a, b) - radius), 0), size), min(max(ceil(max(a, b) + radius), 0), size))
        for a, b, size in ((y0, y1, height), (x0, x1, width))
    )
    px = np.arange(columns.start, columns.stop) + 0.5 - x0
    py = np.arange(rows.start, rows.stop)[:, None] + 0.5 - y0
    dx, dy = x1 - x0, y1 - y0
    along = np.clip((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0, 1)
    distance = np.hypot(px - along * dx, py - along * dy).astype(np.float32)
    return (rows, columns), np.where(distance <= radius, distance, np.nan)


def _neighbours(area: Ints, steps: Sequence[tuple[int, int]]) -> list[Ints]:
    padded, (height, width) = np.pad(area, 2, "edge"), area.shape
    return [padded[2 + dy : 2 + dy + height, 2 + dx : 2 + dx + width] for dx, dy in steps]


def _meets_another(area: Ints) -> np.ndarray:
    """Return the pixels to clear so that no two areas touch. Where cells cannot be halved, the gap is a whole cell."""
    steps = [(1, 0), (0, 1), (1, 1), (-1, 1)]
    if TERMINAL.colours <= 16 or TERMINAL.plain:
        steps += [(0, 2), (0, -1)]
    return np.asarray(np.any([(other >= 0) & (other != area) for other in _neighbours(area, steps)], axis=0))


def _borders(area: Ints) -> np.ndarray:
    steps = [(1, 0), (-1, 0), (0, 1), (0, -1)]
    return np.asarray(np.any([other != area for other in _neighbours(area, steps)], axis=0))
