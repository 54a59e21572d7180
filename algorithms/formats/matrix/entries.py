"""Going through a matrix's rows, checking their lengths and keeping the entries that are edges."""

from array import array
from collections import Counter
from collections.abc import Iterable
from itertools import islice

import numpy as np

from algorithms.formats.matrix.cells import Row
from algorithms.formats.matrix.shape import LOWER, SQUARE, Shape
from algorithms.formats.text.standins import BLANK, ZERO, Cells
from algorithms.formats.text.textfile import TextFile
from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.memory import require_memory
from algorithms.text import counted


class Entries:
    """By row and column as they stand in the file."""

    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._rows, self._columns, self._weights = array("i"), array("i"), array("d")
        self.row_labels: list[str] = []
        self.row_count = 0
        self.below: Counter[str] = Counter()
        self.above: Counter[str] = Counter()
        """The marks for no edge on each side of the diagonal, by kind."""

    def arrays(self) -> tuple[Ints, Ints, Floats]:
        return np.array(self._rows, np.int32), np.array(self._columns, np.int32), np.array(self._weights)

    def add(self, row: int, first: int, fields: list[str]) -> None:
        """`first` is the column of the first field."""
        diagonal = row - first
        skipped = None if self._cells.zero_is_edge else "0"
        if skipped:
            self.below[ZERO] += fields[: max(diagonal, 0)].count(skipped)
            self.above[ZERO] += fields[diagonal + 1 :].count(skipped)
        for column, field in enumerate(fields, first):
            if field == skipped:
                continue
            meaning = self._cells.meaning(field)
            if not isinstance(meaning, str):
                self._rows.append(row)
                self._columns.append(column)
                self._weights.append(meaning)
            elif column != row:
                (self.below if column < row else self.above)[meaning] += 1
        require_memory(64 * len(self._rows), f"a matrix of over {len(self._rows):,} edges")


def read_entries(
    text: TextFile, rows: Iterable[Row], shape: Shape, first: Row, cells: Cells, loose: bool
) -> Entries:
    """`first` is the first row of entries. If `loose`, empty cells may be left off the end of a row."""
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
