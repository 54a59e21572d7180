"""A figure as marks."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from tui.figure.cells.looks import RANKS
from tui.figure.roles import nearest
from tui.figure.shapes import Bar, Box, Chip, Figure, Grid, Line, Region, Shape, Text
from tui.figure.vector.blocks import bar_marks, box_marks, grid_marks
from tui.figure.vector.chips import chip_marks, plate_of, small_radii
from tui.figure.vector.lines import Rims, line_marks
from tui.figure.vector.marks import Drawing, Mark, cropped
from tui.figure.vector.regions import region_marks
from tui.figure.vector.theme import LIGHT, Theme
from tui.figure.vector.words import text_marks

_FAINTEST = 0.02
_BLOCKS: dict[type, Any] = {Bar: bar_marks, Box: box_marks, Grid: grid_marks}


def draw(figure: Figure, theme: Theme = LIGHT) -> Drawing:
    figure = aligned(figure)
    return cropped(marks_of(figure, theme, figure))


def aligned(figure: Figure) -> Figure:
    """A view may name a row by its top, which in cells is as good as its middle."""
    return tuple(
        shape._replace(y=shape.y + 0.5) if isinstance(shape, Chip | Text) and shape.y % 1 == 0 else shape
        for shape in figure
    )


def marks_of(figure: Figure, theme: Theme, at_rest: Figure) -> Iterator[Mark]:
    """Of an aligned figure. In a movement, chips take their sizes from the figure `at_rest`."""
    seen = [shape for shape in figure if shape.opacity > _FAINTEST or isinstance(shape, Region)]
    radii = small_radii([shape for shape in at_rest if isinstance(shape, Chip)])
    plates = {shape.id: plate_of(shape, radii) for shape in seen if isinstance(shape, Chip)}
    rims = Rims(list(plates.values()))
    edges = {shape.id: shape for shape in figure if isinstance(shape, Line) and shape.id == shape.target}
    seen.sort(key=lambda shape: shape.layer)
    for (_, is_ground), group in groupby(seen, lambda shape: (shape.layer, isinstance(shape, Region))):
        shapes: list[Any] = list(group)
        if is_ground:
            yield from region_marks(shapes, theme)
            continue
        for shape in sorted(shapes, key=_prominence):
            if isinstance(shape, Chip):
                yield from chip_marks(shape, plates[shape.id], theme)
            elif isinstance(shape, Line):
                yield from line_marks(shape, rims, theme)
            elif isinstance(shape, Text):
                is_weight = shape.id[0] == "weight" and shape.target
                yield from text_marks(shape, theme, edges.get(shape.target or ()) if is_weight else None)
            else:
                yield from _BLOCKS[type(shape)](shape, theme)


def _prominence(shape: Shape) -> tuple[float, int]:
    """Where lines cross, the one that matters most is on top. Other shapes keep their order."""
    if not isinstance(shape, Line):
        return 3, 0
    return (-1, 0) if shape.id[-1] == "under" else (round(shape.emphasis), RANKS[nearest(shape.role)])
