"""The vertex or edge that a shape stands for, and the braces that mark a selected one."""

from collections.abc import Iterator
from math import floor

from algorithms.graph.arrays import Ints
from lessons.engine.inspection import Subject
from tui.figure.geometry import Extent, centre, extent, straightened
from tui.figure.pointing import find
from tui.figure.roles import PLAIN
from tui.figure.shapes import STRONG, Box, Chip, Figure, Grid, Line, Point, Region, Shape, Text
from tui.terminal.capabilities import TERMINAL

_NAMES = {"vertex", "name", "member", "newcomer", "hub", "row", "column"}
"""Kinds of identity whose number is the vertex that the shape names."""
_PARTS = {"note", "length", "degree", "hub degree"}
"""Kinds of identity whose shape belongs to a vertex, but does not name it."""
_MATRIX = ("cells",)
_HALO, _LAYER = 1.6, 96


def subject_of(shape: Shape) -> Subject | None:
    if shape.id[0] in ("edge", "weight") and shape.target == ("edge", *shape.id[:0:-1]):
        return "edge", *map(
            int, shape.id[1:]
        )  # Of two opposite arcs, this is the one from the higher vertex.
    if shape.target:
        return shape.target if shape.target[0] in ("vertex", "edge") else None
    kind, *rest = shape.id
    numbers = [part for part in rest if isinstance(part, int)]
    if kind == "target" and isinstance(shape, Chip):
        return "vertex", int(shape.label)
    if kind == "degree" and not (isinstance(shape, Text) and len(rest) == 1):
        return None  # R-MAT's bars may each stand for several vertices.
    if kind in ("edge", "entry") and len(numbers) == 2:
        return "edge", *numbers
    if (kind == "entry" or kind in _NAMES | _PARTS) and len(numbers) == 1:
        return "vertex", numbers[0]
    return None


def subject_at(figure: Figure, x: float, y: float) -> Subject | None:
    """Return the vertex or edge at a point. An entry of a matrix is short, so a click just beside one counts too."""
    shapes = tuple(shape._replace(target=subject_of(shape)) for shape in figure)
    entries = tuple(shape for shape in shapes if shape.id[0] == "entry")
    return find(shapes, x, y) or find(entries, x + 1, y) or find(entries, x - 1, y)


def cell_at(figure: Figure, x: float, y: float, vertices: int, edges: Ints) -> tuple[int, int] | None:
    """Return the cell at a point of a matrix drawn as a grid. Of many cells in a square, a filled one is preferred."""
    if (grid := _matrix(figure)) is None or not extent(grid).holds(x, y):
        return None
    if any(
        isinstance(shape, Box) and shape.opaque and shape.opacity and extent(shape).holds(x, y)
        for shape in figure
    ):
        return None
    bins = len(grid.levels)
    side = vertices // bins
    row, column = (
        min(max(floor(share * bins), 0), bins - 1)
        for share in ((y - grid.y) / grid.height, (x - grid.x) / grid.width)
    )
    for cells in edges, edges[:, ::-1]:
        if len(filled := cells[(cells // side == (row, column)).all(axis=1)]):
            return int(filled[0, 0]), int(filled[0, 1])
    return row * side, column * side


def with_selection(figure: Figure, subject: Subject, vertices: int) -> Figure:
    """Return the figure with the subject marked. Its shapes keep their own looks, which tell how it stands."""
    either_way = {subject, (subject[0], *reversed(subject[1:]))}
    parts = [shape for shape in figure if shape.opacity and subject_of(shape) in either_way]
    if any(isinstance(shape, Line) and shape.bow and shape.id == subject for shape in parts):
        parts = [shape for shape in parts if shape.id[1:] == subject[1:]]
    words = [shape for shape in parts if isinstance(shape, Chip | Text) and _is_braced(shape, subject)]
    marks = [mark for shape in words for mark in _braces(shape, figure)]
    if lines := [shape for shape in parts if isinstance(shape, Line)]:
        line = min(lines, key=lambda line: line.id[0] != "edge")
        if (
            TERMINAL.colours > 16
        ):  # With fewer, a tint is a pattern, which would read as a region of the picture.
            marks += (
                Region(("selected", *subject, i), *piece[1:5], _HALO, ("selected",), PLAIN, layer=2)
                for i, piece in enumerate(straightened(line))
            )
        if not words:
            marks.append(_mark(("line", *subject), centre(line), "{}", 0.5))
    if subject[0] == "edge" and (grid := _matrix(figure)):
        bins = len(grid.levels)
        row, column = ((v * bins // vertices + 0.5) / bins for v in subject[1:])
        spot = grid.x + column * grid.width, grid.y + row * grid.height - 0.01
        marks.append(_mark(("cell", *subject), spot, "{}", 0.5))
    if subject[0] == "edge" and not marks:  # Where edges are not drawn, its ends stand for it.
        for v in dict.fromkeys(subject[1:]):
            figure = with_selection(figure, ("vertex", v), vertices)
    return *figure, *marks


def _matrix(figure: Figure) -> Grid | None:
    return next((shape for shape in figure if isinstance(shape, Grid) and shape.id == _MATRIX), None)


def _is_braced(shape: Chip | Text, subject: Subject) -> bool:
    """Return whether a shape of the subject gets braces. In a vertex's row and column, only the headings do."""
    if shape.id[0] == "entry":
        return subject[0] == "edge" or "names" in shape.id
    return shape.id[0] not in _PARTS | {"name"}


def _braces(shape: Chip | Text, figure: Figure) -> Iterator[Shape]:
    """Yield braces around a shape. A chip that touches another has them in place of its own marks."""
    left, _, width, _ = _written(shape)
    right, row = left + width, floor(shape.y)
    for other in figure:  # A degree reads on from its vertex's name.
        if isinstance(other, Text) and other.id[0] == "degree" and extent(other)[:2] == (right, row):
            right += extent(other).width
    if isinstance(shape, Chip) and shape.label and right == left + width:
        chips = [
            extent(other) for other in figure if isinstance(other, Chip) and other.label and other.opacity
        ]
        if any(chip.holds(x, row) for chip in chips for x in (left - 1, right)):
            left, right = left + 1, right - 1
    for x, brace in (left - 1, "{"), (right, "}"):
        yield _mark((brace, *shape.id), (x, shape.y), brace)._replace(
            motion=shape.motion._replace(origin=None)
        )


def _written(shape: Chip | Text) -> Extent:
    """Return a shape's extent without the spaces around its words."""
    whole = extent(shape)
    if isinstance(shape, Chip) or shape.lettered:
        return whole
    before, after = (len(shape.text) - len(rest) for rest in (shape.text.lstrip(), shape.text.rstrip()))
    return whole._replace(left=whole.left + before, width=max(whole.width - before - after, 0))


def _mark(identity: Subject, at: Point, text: str, anchor: float = 0) -> Text:
    return Text(("selected", *identity), *at, text, anchor, role=PLAIN, emphasis=STRONG, layer=_LAYER)
