"""Regions as smooth blobs: the outline of each area is a contour of the distance from its pieces."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil, floor

import numpy as np

from algorithms.graph.arrays import Floats
from tui.figure.shapes import Identity, Point, Region
from tui.figure.vector.marks import ACROSS, DOWN, Area, Mark, Paint, Path
from tui.figure.vector.theme import Theme, blend, graded

_Piece = tuple[float, float, float, float, float]
"""Two ends and a radius, in samples."""
_Loops = tuple[tuple[Point, ...], ...]
_SAMPLE = 2.0
"""Points between the samples of the distance."""
_CORNER = 12
_GAP, _BLUR, _BEYOND, _SIDE = 0.8, 2.2, 8, 3.0
"""In samples: half the gap between areas, the rounding of corners, how far out distance is measured, and the
length of a side of an outline."""


def region_marks(regions: Sequence[Region], frame: Area, theme: Theme) -> Iterator[Mark]:
    """Yield each area's tint and rim, cut to a rounded frame, since some views let ground run off the picture."""
    areas: dict[Identity, list[Region]] = {}
    for region in regions:
        if region.opacity:
            areas.setdefault(region.area, []).append(region)
    leaders = [max(pieces, key=lambda piece: piece.opacity) for pieces in areas.values()]
    # An area has one tint, so a piece that fades on its own shrinks instead.
    seen = tuple(
        tuple(_piece(piece, piece.opacity / leader.opacity) for piece in pieces)
        for pieces, leader in zip(areas.values(), leaders, strict=True)
    )
    clear = tuple(_piece(region, 1) for region in regions if not region.opacity)
    for leader, loops in zip(
        leaders,
        _outlines(seen, clear, Area(*(side / _SAMPLE for side in frame))) if seen else (),
        strict=True,
    ):
        if loops:
            fill, line = theme.of(leader.role, "fill"), theme.of(leader.role, "line")
            tint, strength, width = (
                graded(leader.emphasis, *stops)
                for stops in ((0.12, 0.2, 0.2), (0.3, 0.55, 1), (0.6, 0.7, 1.3))
            )
            rim = blend(theme.colour("paper"), line, strength)
            yield Path(loops, Paint(fill, opacity=tint * leader.opacity), closed=True, smooth=True)
            yield Path(loops, Paint("", rim, width, opacity=leader.opacity), closed=True, smooth=True)


def _piece(region: Region, share: float) -> _Piece:
    across, down = ACROSS / _SAMPLE, DOWN / _SAMPLE
    x0, y0, x1, y1, radius = region[1:6]
    return x0 * across, y0 * down, x1 * across, y1 * down, radius * across * share


@lru_cache(64)
def _outlines(areas: tuple[tuple[_Piece, ...], ...], clear: tuple[_Piece, ...], frame: Area) -> list[_Loops]:
    from contourpy import contour_generator
    from scipy.ndimage import gaussian_filter

    outlines = []
    for number, pieces in enumerate(areas):
        lefts, tops, rights, bottoms = zip(*map(_window, pieces), strict=True)
        window = min(lefts), min(tops), max(rights), max(bottoms)
        others = [piece for i, area in enumerate(areas) if i != number for piece in area]
        own = {piece[:4] for piece in pieces}  # Ground that was kept clear for a piece is that piece's.
        others += [piece for piece in clear if piece[:4] not in own]
        (near, outside), (other_near, other_outside) = _fields(pieces, window), _fields(others, window)
        # Ground is lost only where another area both reaches it and is nearer.
        lost = np.minimum((near - other_near) / 2 + _GAP, 2 * _GAP - other_outside)
        outside = np.maximum(outside, _beyond(frame, window))
        field = gaussian_filter(np.maximum(outside, lost).clip(-_BEYOND, _BEYOND), _BLUR, mode="nearest")
        lines = contour_generator(z=field, line_type="Separate").lines(0)
        outlines.append(tuple(loop for line in lines if (loop := _evened(np.asarray(line) + window[:2]))))
    return outlines


def _window(piece: _Piece) -> tuple[int, int, int, int]:
    x0, y0, x1, y1, radius = piece
    reach = radius + _BEYOND
    return (
        floor(min(x0, x1) - reach),
        floor(min(y0, y1) - reach),
        ceil(max(x0, x1) + reach),
        ceil(max(y0, y1) + reach),
    )


def _fields(pieces: Sequence[_Piece], window: tuple[int, int, int, int]) -> tuple[Floats, Floats]:
    """Return how far each sample is from the nearest segment, and from the ground around the segments."""
    left, top, right, bottom = window
    near, outside = np.full((2, bottom - top, right - left), 1e3)
    for piece in pieces:
        a, b, c, d = _window(piece)
        a, b, c, d = max(a, left), max(b, top), min(c, right), min(d, bottom)
        if a < c and b < d:
            x0, y0, x1, y1, radius = piece
            px, py, dx, dy = np.arange(a, c) - x0, np.arange(b, d)[:, None] - y0, x1 - x0, y1 - y0
            along = np.clip((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0, 1)
            distance = np.hypot(px - along * dx, py - along * dy)
            part = slice(b - top, d - top), slice(a - left, c - left)
            near[part], outside[part] = (
                np.minimum(near[part], distance),
                np.minimum(outside[part], distance - radius),
            )
    return near, outside


def _beyond(frame: Area, window: tuple[int, int, int, int]) -> Floats:
    left, top, right, bottom = window
    x = abs(np.arange(left, right) - frame.x - frame.width / 2) - frame.width / 2 + _CORNER
    y = abs(np.arange(top, bottom)[:, None] - frame.y - frame.height / 2) - frame.height / 2 + _CORNER
    return np.asarray(np.hypot(np.maximum(x, 0), np.maximum(y, 0)) - _CORNER)


def _evened(line: Floats) -> tuple[Point, ...]:
    """Return a contour redrawn with sides of one length, in points. A speck gives nothing."""
    travelled = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    if travelled[-1] < 5 * _SIDE:
        return ()
    stops = np.linspace(0, travelled[-1], round(travelled[-1] / _SIDE), endpoint=False)
    x, y = (_SAMPLE * np.interp(stops, travelled, column) for column in line.T)
    return tuple(zip(x.tolist(), y.tolist(), strict=True))
