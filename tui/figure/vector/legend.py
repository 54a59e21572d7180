"""A view's legend in print. Its samples are written for a terminal, so each is traced back to a shape."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from tui.figure.cells.looks import LOOKS, chip_sample, dot_sample, line_sample, tint_sample
from tui.figure.roles import NOTE, nearest
from tui.figure.shapes import DOT, NORMAL, QUIET, STRONG, Bar, Chip, Figure, Grid, Line, Region, Shape, Text
from tui.figure.vector.drawing import draw
from tui.figure.vector.fonts import label
from tui.figure.vector.marks import DOWN, Area, Drawing, Font, Mark, around, bounds_of, moved
from tui.figure.vector.theme import LIGHT, Theme
from tui.terminal.text import Span

_SIZE, _ROW, _APART = 8.5, 17, 14
_SHADES = {"░": 0.2, "▒": 0.5, "▓": 0.7, "█": 0.9}


def legend(
    entries: Sequence[Sequence[Span]], figure: Figure, theme: Theme = LIGHT, width: float = 480
) -> Drawing:
    """In centred rows no wider than `width`. `figure` is the one that it explains."""
    rows: list[list[Mark]] = []
    ends: list[float] = []
    for entry in entries:
        marks, size = _entry(entry, figure, theme)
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


def _entry(spans: Sequence[Span], figure: Figure, theme: Theme) -> tuple[list[Mark], float]:
    """Along y = 0, with its width."""
    marks: list[Mark] = []
    x = 0.0
    present = {_kind(shape) for shape in figure if shape.opacity}
    has_dots = any(map(_is_dot, figure))
    for text, ink in spans:
        if not text.strip() and " on " not in ink:
            continue
        # Two roles may share a colour, so those in the figure come first.
        shapes = sorted(
            _meanings((text, ink)), key=lambda s: (_kind(s) not in present, _is_dot(s) != has_dots)
        )
        x += 4 if text.startswith(" ") and marks else 1.5 * (bool(marks) and text[0] != ":")
        if shapes and (ink != "muted" or isinstance(shapes[0], Grid | Line)):
            part = [moved(mark, 0, -DOWN / 2) for mark in draw((shapes[0],), theme).marks]
        else:
            font = Font(_SIZE, bold=ink.startswith("bold"))
            part = [label(0, 0, text.strip(), font, theme.of(NOTE, "text"))]
        bounds = around(map(bounds_of, part))
        marks += (moved(mark, x - bounds.x, 0) for mark in part)
        x += bounds.width + 1 + 3 * text.endswith(" ") * (not shapes)
    return marks, x


def _is_dot(shape: Shape) -> bool:
    return isinstance(shape, Chip) and shape.size == DOT


def _kind(shape: Shape) -> tuple[type, str, bool]:
    return Bar if isinstance(shape, Region) else type(shape), nearest(shape.role), _is_dot(shape)


def _meanings(span: Span) -> Iterator[Shape]:
    """The shapes that a sample may stand for, each on the first row."""
    text, ink = span
    name = ("sample",)
    if text and set(text) <= _SHADES.keys() and not ink.startswith("solid"):
        levels = np.array([[_SHADES[char] for char in dict.fromkeys(text)]])
        yield Grid(name, 0, 0.1, 1.6 * levels.size, 0.8, levels)
        return
    if text == "╲":
        yield Line(name, 0, 0.1, 1.6, 0.9)
    for role, look in LOOKS.items():
        for emphasis, dashed, head in product((NORMAL, STRONG, QUIET), (False, True), (False, True)):
            if span == line_sample(role, emphasis, dashed, head):
                yield Line(name, 0, 0.5, 3.6, 0.5, head, dashed, role=role, emphasis=emphasis)
        if ink == tint_sample(role)[1] and text in tint_sample(role)[0]:
            yield Bar(name, 0, 0.1, 1.5 * len(text), 0.8, role=role)
        if len(text) > 2 and ink == chip_sample(role)[1] and (role != NOTE or text[0] == " "):
            marks = text[0] + text[-1]
            yield Chip(name, 0, 0.5, text[1:-1], marks="" if marks == look.marks else marks, role=role)
        if span == dot_sample(role) or (text in "◆●" and ink.split()[-1] == look.text):
            yield Chip(name, 0, 0.5, "", DOT, dot=text, role=role)
    for role, look in LOOKS.items():
        if ink in (look.text, f"bold {look.text}", f"bold paper on {look.text}") and role != NOTE:
            emphasis = STRONG if " on " in ink else NORMAL if ink.startswith("bold") else QUIET
            yield Text(name, 0, 0.5, text, role=role, emphasis=emphasis)
