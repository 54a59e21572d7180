"""A figure as marks."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from tui.figure.cells.looks import RANKS
from tui.figure.geometry import extent
from tui.figure.roles import nearest
from tui.figure.shapes import Bar, Box, Chip, Figure, Grid, Line, Point, Region, Shape, Text
from tui.figure.vector.blocks import bar_marks, box_marks, grid_marks
from tui.figure.vector.chips import Plate, chip_marks, plate_of, small_radii
from tui.figure.vector.lines import line_marks
from tui.figure.vector.marks import ACROSS, DOWN, Area, Drawing, Mark, Path, around, cropped
from tui.figure.vector.regions import region_marks
from tui.figure.vector.surroundings import Surroundings
from tui.figure.vector.theme import LIGHT, Theme
from tui.figure.vector.words import text_marks

_FAINTEST = 0.02
_LEAST_REACH = 20
_BLOCKS: dict[type, Any] = {Bar: bar_marks, Box: box_marks, Grid: grid_marks}


def draw(figure: Figure, theme: Theme = LIGHT) -> Drawing:
    figure = aligned(figure)
    return cropped(marks_of(figure, theme, figure))


def aligned(figure: Figure) -> Figure:
    """Move each name and word to just where it is meant to stand, since a view may name a cell by any point in it."""
    return tuple(map(_aligned, figure))


def _aligned(shape: Shape) -> Shape:
    if isinstance(shape, Chip | Text) and shape.y % 1 == 0:
        shape = shape._replace(y=shape.y + 0.5)
    return shape._replace(x=shape.x // 1) if isinstance(shape, Text) and not shape.anchor else shape


def marks_of(figure: Figure, theme: Theme, at_rest: Figure) -> Iterator[Mark]:
    """Yield the marks of an aligned figure. In a movement, chips take their sizes from the figure `at_rest`."""
    seen = [shape for shape in figure if shape.opacity > _FAINTEST or isinstance(shape, Region)]
    radii = small_radii([shape for shape in at_rest if isinstance(shape, Chip)])
    plates = {shape.id: plate_of(shape, radii) for shape in seen if isinstance(shape, Chip)}
    surroundings = Surroundings(figure, plates)
    heads: list[Mark] = []  # They wait for the layers of lines that follow, so that no line hides one.
    seen.sort(key=lambda shape: shape.layer)
    for (_, is_ground), group in groupby(seen, lambda shape: (shape.layer, isinstance(shape, Region))):
        shapes: list[Any] = list(group)
        if not all(isinstance(shape, Line) for shape in shapes):
            yield from heads
            heads.clear()
        if is_ground:
            resting = [plate_of(shape, radii) for shape in at_rest if isinstance(shape, Chip)]
            pills = {(plate.x, plate.y): plate.reach / ACROSS for plate in resting}
            pieces = [_around_pill(piece, pills) for piece in shapes]
            yield from region_marks(pieces, _frame(at_rest, resting, pieces), theme)
            continue
        for shape in sorted(shapes, key=_prominence):
            if isinstance(shape, Chip):
                yield from chip_marks(shape, plates[shape.id], theme)
            elif isinstance(shape, Line):
                for mark in line_marks(shape, surroundings, theme):
                    if isinstance(mark, Path) and mark.closed:
                        heads.append(mark)
                    else:
                        yield mark
            elif isinstance(shape, Text):
                yield from text_marks(shape, surroundings, theme)
            else:
                yield from _BLOCKS[type(shape)](shape, theme)
    yield from heads


def _around_pill(piece: Region, pills: dict[Point, float]) -> Region:
    """Stretch the ground around a vertex to the length of its name."""
    if (piece.x0, piece.y0) != (piece.x1, piece.y1):
        return piece
    reach = pills.get((ACROSS * piece.x0, DOWN * piece.y0), 0)
    return piece._replace(x0=piece.x0 - reach, x1=piece.x1 + reach)


def _frame(figure: Figure, plates: list[Plate], regions: list[Region]) -> Area:
    """Return the area that ground needs to reach: well around every chip, and just around every word."""
    reach = max([_LEAST_REACH, *(3.8 * plate.radius for plate in plates)])
    ends = [end for piece in regions for end in ((piece.x0, piece.y0), (piece.x1, piece.y1))]
    words = [extent(shape) for shape in figure if isinstance(shape, Text)]
    return around(
        [
            *(Area(ACROSS * x, DOWN * y, 0, 0).grown(reach) for x, y in ends),
            *(Area(p.x - p.reach, p.y, 2 * p.reach, 0).grown(reach) for p in plates),
            *(Area(ACROSS * x, DOWN * y, ACROSS * w, DOWN * h).grown(ACROSS) for x, y, w, h in words),
        ]
    )


def _prominence(shape: Shape) -> tuple[float, int]:
    """Return a sort key that puts the lines that matter most on top. Other shapes keep their order."""
    if not isinstance(shape, Line):
        return 3, 0
    return (-1, 0) if shape.id[-1] == "under" else (round(shape.emphasis), RANKS[nearest(shape.role)])
