"""From a place in a figure to the thing that is there, and from a thing to its place."""

from collections.abc import Sequence
from math import floor
from typing import NamedTuple

from tui.figure.geometry import Extent, centre, distance_to, extent
from tui.figure.labelling import Space
from tui.figure.roles import CHOSEN, REJECTED
from tui.figure.shapes import STRONG, Chip, Figure, Grid, Identity, Line, Region, Shape, Text

_NEAR = 1.5
"""How far from a line a click may fall, in units across."""


def find(figure: Figure, x: float, y: float) -> Identity | None:
    """Return the target of the top shape at a point. Of several lines, the nearest counts."""
    shapes = [shape for shape in figure if shape.target and shape.opacity]
    lines = [shape for shape in shapes if isinstance(shape, Line)]
    closest = min(lines, key=lambda line: distance_to(line, x, y), default=None)
    for shape in sorted(shapes, key=lambda shape: shape.layer)[::-1]:
        if isinstance(shape, Line):
            hit = shape is closest and distance_to(shape, x, y) <= _NEAR
        elif isinstance(shape, Region):
            hit = distance_to(shape, x, y) <= shape.radius
        else:
            hit = extent(shape).holds(x, y)
        if hit:
            return shape.target
    return None


class Verdict(NamedTuple):
    """Whether one answer to a question is right, with the words for its tag."""

    target: Identity
    right: bool
    words: str


def with_verdicts(figure: Figure, verdicts: Sequence[Verdict], width: int, height: int) -> Figure:
    """Return the figure with a tag beside each answer, and wrong answers in the colour of a rejection."""
    if not verdicts:
        return figure
    wrong = {verdict.target for verdict in verdicts if not verdict.right}
    shapes = [_as_wrong(shape) if shape.target in wrong else shape for shape in figure]
    space = Space(width, height, shapes)
    for target, right, words in verdicts:
        parts = [shape for shape in shapes if shape.target == target and shape.opacity]
        if not parts:
            continue
        sign, role = ("✓", CHOSEN) if right else ("✕", REJECTED)
        weights = [part for part in parts if isinstance(part, Text) and part.id[0] == "weight"]
        # Beside an edge, a tag might be taken for another edge's. Opposite arcs share a target, so it needs its words.
        if weights and not any(
            isinstance(part, Line) and part.id[0] == "edge" and part.bow for part in parts
        ):
            shapes.remove(weight := weights[0])
            (x, y), text, anchor = centre(weight), f" {sign} {weight.text.strip()} ", 0.5
        else:
            subject, text, anchor = _subject(parts, target), f" {sign} {words} ", 0
            x, y = space.beside(subject, text) or space.beside(subject, text := sign) or subject[:2]
        shapes.append(Text(("verdict", *target), x, y, text, anchor, role=role, emphasis=STRONG, layer=95))
    return tuple(shapes)


def _as_wrong(shape: Shape) -> Shape:
    if isinstance(shape, Line):
        return shape._replace(role=REJECTED, emphasis=STRONG, dashed=True)
    return shape if isinstance(shape, Region | Grid) else shape._replace(role=REJECTED)


def _subject(parts: Sequence[Shape], target: Identity) -> Extent:
    """Return what a tag should stand beside: the thing's name if it has one, or else its middle."""
    if named := [shape for shape in parts if isinstance(shape, Chip | Text)]:
        return extent(min(named, key=lambda shape: shape.id != target))
    x, y = centre(parts[0])
    return Extent(floor(x), floor(y), 1, 1)
