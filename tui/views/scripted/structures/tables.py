"""A script's table."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from algorithms.scripting.shown import Cells, Item
from tui.figure.shapes import Identity, Shape
from tui.figure.structures.table import Span, table, table_form
from tui.figure.structures.tray import Form, Tray
from tui.terminal.text import text_width
from tui.views.scripted.graph import Arcs
from tui.views.scripted.structures.members import Stage, keys_of, label_of, names_of
from tui.views.scripted.structures.run import Parts, Run


class TableRun(Run):
    def __init__(self, keyword: str, title: str, arcs: Arcs) -> None:
        super().__init__(keyword, title, arcs)
        self._most, self._latest = Span(), Cells((), (), ())

    def survey(self, structure: Cells, number: int) -> None:
        (rows, columns, texts), latest = structure, self._latest
        if (rows, columns) != latest[:2]:
            self._items |= dict.fromkeys([*rows, *columns])
            span = Span(len(rows), len(columns), self._name_width(rows), self._name_width(columns))
            self._most = Span(*map(max, self._most, span))
        new = (row for i, row in enumerate(texts) if i >= len(latest.texts) or row != latest.texts[i])
        widths = (text_width(text) for row in new for text in set(row))
        self._most, self._latest = self._most._replace(cell=max([self._most.cell, *widths])), structure

    def _name_width(self, items: Sequence[Item]) -> int:
        return max((text_width(label_of(item, self._arcs)) for item in items), default=0)

    @cached_property
    def _widest(self) -> int:
        return max(1, self._most.row_name, self._most.column_name, self._most.cell)

    def _forms(self, size: int, label_width: int, width: int, height: int) -> list[Form | None]:
        return [table_form(self._most, size, label_width, width, height)]

    def shapes(self, tray: Tray, structure: Cells, before: Cells | None, stage: Stage) -> Iterator[Shape]:
        rows, columns = (self._members(tray, stage, items, keys_of(items)) for items in structure[:2])
        changed = _changed(before, structure) if before else set()
        return table(tray, rows, columns, structure.texts, self._most, changed)

    def parts(self, structure: Cells, number: int, shapes: Sequence[Shape]) -> Parts:
        seen = {shape.id for shape in shapes}
        rows, columns = (
            [
                (name, key)
                for item, key in zip(items, keys_of(items), strict=True)
                if (*self.identity, kind, *key) in seen
                for name in names_of(item, self._arcs)
            ]
            for kind, items in (("row", structure.rows), ("column", structure.columns))
        )
        parts: dict[str, list[Identity]] = {
            f"{kind} {name}": [(*self.identity, kind, *key)]
            for kind, headings in (("row", rows), ("column", columns))
            for name, key in headings
        }
        for row, down in rows:
            for column, across in columns:
                for name in f"row {row}", f"column {column}", f"cell {row} {column}":
                    parts.setdefault(name, []).append((*self.identity, "cell", *down, *across))
        return parts


def _changed(before: Cells, after: Cells) -> set[tuple[int, int]]:
    """Return the row and column of each cell that has a new text. A new row is compared with the one above it."""
    earlier = dict(zip(keys_of(before.rows), before.texts, strict=True))
    places = {key: j for j, key in enumerate(keys_of(before.columns))}
    columns = [places.get(key) for key in keys_of(after.columns)]
    changed: set[tuple[int, int]] = set()
    for i, (key, texts) in enumerate(zip(keys_of(after.rows), after.texts, strict=True)):
        was = earlier.get(key)
        if was is None:
            was = after.texts[i - 1] if i else [""] * len(texts)
        elif after.columns != before.columns:
            was = ["" if j is None else was[j] for j in columns]
        if was != texts:
            changed |= {(i, j) for j, text in enumerate(texts) if text != was[j]}
    return changed
