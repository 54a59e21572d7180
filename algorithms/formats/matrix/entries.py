"""Going through a matrix's rows, checking their lengths and keeping the entries that are edges."""

from array import array
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

import numpy as np

from algorithms.formats.matrix.cells import Row
from algorithms.formats.matrix.shape import LOWER, SQUARE, Shape
from algorithms.formats.text.standins import BLANK, Cells
from algorithms.formats.text.textfile import TextFile
from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.memory import require_memory
from algorithms.text import counted


class Entries:
    """A matrix's entries that are edges, by row and column as they stand in the file."""

    def __init__(self, cells: Cells) -> None:
        self._meaning = lru_cache(4096)(cells.meaning)
        self._rows, self._columns, self._weights = array("i"), array("i"), array("d")
        self.row_labels: list[str] = []
        self.row_count = 0
        self.below: Counter[str] = Counter()
        self.above: Counter[str] = Counter()
        """The marks for no edge on each side of the diagonal, by kind."""

    def arrays(self) -> tuple[Ints, Ints, Floats]:
        return np.array(self._rows, np.int32), np.array(self._columns, np.int32), np.array(self._weights)

    def add(self, row: int, first: int, fields: list[str]) -> None:
        """Add a row's fields, the first of which is in column `first`."""
        meanings, diagonal = list(map(self._meaning, fields)), row - first
        for side, part in (self.below, meanings[: max(diagonal, 0)]), (self.above, meanings[diagonal + 1 :]):
            side.update([meaning for meaning in part if isinstance(meaning, str)])
        weights = {column: each for column, each in enumerate(meanings, first) if isinstance(each, float)}
        self._rows.fromlist([row] * len(weights))
        self._columns.fromlist(list(weights))
        self._weights.fromlist(list(weights.values()))
        require_memory(64 * len(self._rows), f"a matrix of over {len(self._rows):,} edges")


def read_entries(
    text: TextFile, rows: Iterable[Row], shape: Shape, first: Row, cells: Cells, loose: bool
) -> Entries:
    """Read the rows of entries, of which `first` is the first. If `loose`, a row may omit its last empty cells."""
    entries, labels = Entries(cells), shape.labels
    opening = len(first.fields) - shape.labelled
    width = len(labels) if labels else opening
    # Without its diagonal, a lower triangle may also lack the empty row of the first vertex.
    offset = int(shape.form == LOWER and not shape.diagonal and opening > 0)
    for index, (line, row, blanks) in enumerate(islice(rows, shape.skip, None)):
        fields = row[shape.labelled :]
        if shape.form == SQUARE:
            if index >= width or len(fields) > width or (len(fields) + blanks < width and not loose):
                fault = f"this is row {index + 1}" if index >= width else f"this row has {len(fields)}"
                raise text.error(
                    line, f"the matrix has {width} columns, but {fault}; if it is not a matrix, give --format"
                )
            fields += [""] * (width - len(fields))
        elif len(fields) != (due := opening + (index if shape.form == LOWER else -index)):
            raise text.error(
                line,
                f"this row of the triangle should have {counted(max(due, 0), 'entry')}, not {len(fields)}",
            )
        if shape.labelled:
            entries.row_labels.append(row[0] if labels and row[0] in labels else row[0].rstrip(":"))
        try:
            entries.add(
                index + offset, 0 if shape.form in (SQUARE, LOWER) else index + (not shape.diagonal), fields
            )
        except ValueError as error:
            raise text.error(line, str(error)) from None
        entries.row_count = index + 1
    return entries


def count_vertices(text: TextFile, shape: Shape, first: Row, entries: Entries) -> int:
    rows, opening = entries.row_count, len(first.fields) - shape.labelled
    if shape.form == LOWER:
        return rows + (not shape.diagonal and opening > 0)
    width = len(shape.labels) if shape.labels and shape.form == SQUARE else opening
    # The last row of an upper triangle in a spreadsheet is empty.
    padded = rows == width - 1 > 1 and entries.below[BLANK] == rows * (rows - 1) // 2
    if rows < width and not padded:
        raise text.error(
            text.last_line, f"the matrix has {width} columns, but ends after {counted(rows, 'row')}"
        )
    return width + (not shape.diagonal)
