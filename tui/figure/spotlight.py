"""Lighting some shapes of a figure, while the rest recede. Each keeps its identity, so the light glides."""

from collections.abc import Callable, Collection, Set

from tui.figure.roles import ASIDE, CANDIDATE, NOTE, NOW, PLAIN, nearest
from tui.figure.shapes import (
    NORMAL,
    QUIET,
    STRONG,
    STRUCTURE,
    Bar,
    Box,
    Chip,
    Figure,
    Identity,
    Line,
    Region,
    Shape,
    Text,
)

_COLOURLESS = ASIDE, PLAIN, NOTE, CANDIDATE
_RECEDED = 0.7
"""The opacity of what is not lit."""


def is_among(shape: Shape, things: Set[Identity]) -> bool:
    """Return whether a shape's identity, target or area begins with one of the things.

    So ("bucket", 3) stands for all of that bucket.
    """
    names = shape.id, shape.target or (), shape.area if isinstance(shape, Region) else ()
    return any(name[:length] in things for name in names for length in range(1, len(name) + 1))


def meant_by(figure: Figure, things: Set[Identity]) -> Callable[[Shape], bool]:
    """Return a test of whether a shape of this figure is one of the things.

    An edge does not stand for its twin in a second graph. Where ("arc", u, v) is among the things too, nor does it
    stand for an arc from v to u, or for a mark that runs that way against it.
    """
    lines = {shape.id[1:] for shape in figure if isinstance(shape, Line) and shape.id[0] == "edge"}
    arcs = {thing[1:] for thing in things if thing[0] == "arc"}
    unnamed = {arc[::-1] for arc in arcs} - arcs
    opposites = {arc for arc in unnamed if {arc, arc[::-1]} <= lines}
    but_edges = {thing for thing in things if thing[0] != "edge"}

    def is_meant(shape: Shape) -> bool:
        is_twin = shape.id[0] == STRUCTURE and not isinstance(shape, Chip)
        is_opposite = shape.id[1:] in (unnamed if shape.id[0] == "against" else opposites)
        return is_among(shape, but_edges if is_twin or is_opposite else things)

    return is_meant


def shows(figure: Figure, things: Set[Identity]) -> bool:
    return any(shape.opacity and is_among(shape, things) for shape in figure)


def spotlit(figure: Figure, things: Set[Identity], kept: Collection[Identity] = ()) -> Figure:
    """Light these things and let the rest recede. With nothing to light, nothing recedes.

    `kept` stay as they are, and so do the ends of a lit edge, and a chart's axes and expected values.
    """
    if not (shows(figure, things) or kept):
        return figure
    ends = {("vertex", v) for thing in things if thing[0] == "edge" for v in thing[1:3]}
    is_lit, is_spared = meant_by(figure, things), meant_by(figure, {*kept, *ends, ("axis",), ("expected",)})
    return tuple(
        _lit(shape) if is_lit(shape) else shape if is_spared(shape) else _receded(shape) for shape in figure
    )


def _lit(shape: Shape) -> Shape:
    """Light a shape. It keeps a colour that means something, so its weight and marks change too."""
    role = NOW if nearest(shape.role) in _COLOURLESS else shape.role
    if isinstance(shape, Chip):
        return shape._replace(role=role, emphasis=max(shape.emphasis, NORMAL), marks="▸◂", sign="")
    if isinstance(shape, Text):
        return shape._replace(
            role=role, emphasis=STRONG if shape.id[0] == "weight" else max(shape.emphasis, NORMAL)
        )
    if isinstance(shape, Line | Region | Box):
        return shape._replace(role=role, emphasis=STRONG)
    if isinstance(shape, Bar):  # A strong bar hides what is under it, so a mere tint does not become one.
        return shape._replace(role=role, emphasis=max(shape.emphasis, NORMAL))
    return shape


def _receded(shape: Shape) -> Shape:
    if not shape.opacity:
        return shape
    if isinstance(shape, Line):  # A thin one is dim already.
        faint = nearest(shape.role) in (ASIDE, PLAIN)
        return shape._replace(emphasis=QUIET, opacity=shape.opacity * (1 if faint else _RECEDED))
    if isinstance(shape, Text):
        role = shape.role if nearest(shape.role) == ASIDE else NOTE
        return shape._replace(role=role, emphasis=QUIET, opacity=shape.opacity * _RECEDED)
    if isinstance(shape, Bar):
        return shape._replace(emphasis=shape.emphasis / 4)
    return shape._replace(emphasis=QUIET, opacity=shape.opacity * _RECEDED)
