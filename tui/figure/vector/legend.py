"""A legend in print, where each sample is drawn as the shape that it stands for."""

import numpy as np

from tui.figure.legend import (
    ChipSample,
    GridSample,
    Legend,
    LegendEntry,
    LineSample,
    Sample,
    TextSample,
    TintSample,
    is_spaced,
)
from tui.figure.roles import NOTE
from tui.figure.shapes import DOT, SMALL, Bar, Chip, Figure, Grid, Line, Text
from tui.figure.vector.drawing import draw
from tui.figure.vector.fonts import label
from tui.figure.vector.marks import DOWN, Area, Drawing, Font, Mark, around, bounds_of, moved
from tui.figure.vector.theme import LIGHT, Theme

_SIZE, _ROW, _APART, _SPACE, _TOUCHING = 8.5, 17, 14, 4, 1.5
_SHADES = 0.2, 0.5, 0.7, 0.9


def draw_legend(entries: Legend, theme: Theme = LIGHT, width: float = 480) -> Drawing:
    """Draw the entries in centred rows no wider than `width`."""
    rows: list[list[Mark]] = []
    ends: list[float] = []
    for entry in entries:
        marks, size = _entry(entry, theme)
        if not rows or ends[-1] + _APART + size > width:
            rows.append([])
            ends.append(-_APART)
        rows[-1] += (moved(mark, ends[-1] + _APART, 0) for mark in marks)
        ends[-1] += _APART + size
    widest = max(ends, default=0)
    placed = (
        moved(mark, (widest - ends[i]) / 2, (i + 0.5) * _ROW) for i, row in enumerate(rows) for mark in row
    )
    return Drawing(tuple(placed), Area(0, 0, widest, len(rows) * _ROW))


def _entry(entry: LegendEntry, theme: Theme) -> tuple[list[Mark], float]:
    """Return an entry's marks, which lie along y = 0, and its width."""
    marks: list[Mark] = []
    x = 0.0
    for piece in entry:
        if marks:
            x += _SPACE if is_spaced(piece) else _TOUCHING
        if isinstance(piece, str):
            part: list[Mark] = [label(0, 0, piece, Font(_SIZE), theme.of(NOTE, "text"))]
        else:
            part = [moved(mark, 0, -DOWN / 2) for mark in draw(_figure(piece), theme).marks]
        bounds = around(map(bounds_of, part))
        marks += (moved(mark, x - bounds.x, 0) for mark in part)
        x += bounds.width + 1
    return marks, x


def _figure(sample: Sample) -> Figure:
    """Return the shapes that a sample stands for, on the first row."""
    name = ("sample",)
    match sample:
        case LineSample(role, emphasis, dashed, head):
            return (
                Line(
                    name,
                    0,
                    0.5,
                    5.5 if head and dashed else 3.6,
                    0.5,
                    head,
                    dashed,
                    role=role,
                    emphasis=emphasis,
                ),
            )
        case ChipSample(role, marks, text, shrunk=shrunk):
            return (Chip(name, 0, 0.5, text, DOT if shrunk else SMALL, marks, role=role),)
        case TintSample(str(role)):
            return (Bar(name, 0, 0.1, 3, 0.8, role=role),)
        case TintSample(roles):
            return tuple(Bar((*name, i), 2 * i, 0.1, 1.5, 0.8, role=role) for i, role in enumerate(roles))
        case GridSample(level):
            levels = np.array([_SHADES if level is None else (level,)])
            return (Grid(name, 0, 0.1, 1.6 * levels.size, 0.8, levels),)
        case TextSample(text, role, emphasis, rule=rule, boxed=boxed):
            return (Text(name, 0, 0.5, text, role=role, emphasis=emphasis, rule=rule, boxed=boxed),)
