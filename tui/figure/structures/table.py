"""A table, with the cells that changed lit."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tui.figure.geometry import chip_width
from tui.figure.paging import including
from tui.figure.roles import NOTE, NOW, PLAIN
from tui.figure.shapes import CORNER, NORMAL, QUIET, SMALL, STRONG, Bar, Line, Motion, Shape, Text
from tui.figure.structures.tray import Form, Member, Tray, worth_of
from tui.terminal.text import shortened, text_width

_NARROWEST, _SPARE = 14, 3
"""The least width of a table, and the most columns by which a roomy one sets its cells apart."""
_TINT = 0.35
"""The emphasis of a lit row or column."""
_DENSE = 0.97
"""The worth of a table that has no blank rows."""
_EARLY, _LATE = Motion((0, 0.5)), Motion((0.3, 0.8))


class Span(NamedTuple):
    """How far a table reaches: its rows and columns, and the widths of its longest texts."""

    rows: int = 0
    columns: int = 0
    row_name: int = 0
    column_name: int = 0
    cell: int = 0


def _measure(most: Span, label_width: int) -> tuple[int, int]:
    """Return the widths of the rows' names, and of a column. A cell keeps room for the marks of a change."""
    names = min(most.row_name, label_width) + 2
    return names, max(min(max(most.column_name, most.cell), label_width), 1) + 2


def table_form(most: Span, label_width: int, width: int, height: int) -> Form | None:
    """Return the form of a table that reaches up to `most`, or None if there is no room for two rows and columns."""
    names, pitch = _measure(most, label_width)
    columns, rows = min((width - names - 4) // pitch, most.columns), min(height - 4, most.rows)
    if width < _NARROWEST or columns < min(most.columns, 2) or rows < min(most.rows, 2):
        return None
    worth = worth_of(rows, most.rows) * worth_of(columns, most.columns)
    if rows < most.rows and columns < most.columns:
        worth **= 0.6
    if 2 * most.rows + 3 <= height and names + 4 + (pitch + 1) * most.columns <= width:
        pitch, rows = pitch + 1, max(2 * rows - 1, 0)
    else:
        worth *= _DENSE
    return Form(max(names + 4 + pitch * columns, _NARROWEST), rows + 4, worth, SMALL, label_width)


def table(
    tray: Tray, rows: Sequence[Member], columns: Sequence[Member], texts: Sequence[Sequence[str]], most: Span,
    changed: Collection[tuple[int, int]] = (),
) -> Iterator[Shape]:  # fmt: skip
    """Yield a table. A row or column whose member is `NOW` is tinted. If not all fit, those and the changes show."""
    if not rows:
        yield tray.emptiness()
        return
    left, top, width, height = tray.inside
    names, pitch = _measure(most, tray.form.label_width)
    across, down = min((width - names - 2) // pitch, most.columns), min(height - 2, most.rows)
    cell_width = pitch - 2
    pitch = min((width - names - 2) // max(across, 1), pitch + _SPARE)
    spacing = 2 if 2 * down + 1 <= height else 1
    left += (width - names - 2 - pitch * across) // 2
    top += (height - 3 - spacing * (down - 1)) // 2
    lit_rows, lit_columns = (
        [i for i, m in enumerate(each) if m.look.role == NOW] for each in (rows, columns)
    )
    shown_rows = including(len(rows), down, [*sorted({i for i, _ in changed})[::-1], *lit_rows])
    shown_columns = including(len(columns), across, [*sorted({j for _, j in changed}), *lit_columns])
    start, end = left + names + 1, left + names + 1 + pitch * across
    ys = {i: top + 2.5 + spacing * place for place, i in enumerate(shown_rows)}
    xs = {j: start + pitch * place for place, j in enumerate(shown_columns)}
    foot, inset = top + 3 + spacing * (down - 1), (pitch - cell_width - 2) // 2

    yield Line(tray.identity("rule", "top"), left + 0.5, top + 1.5, end - 0.5, top + 1.5, route=CORNER)
    yield Line(tray.identity("rule", "left"), start - 0.5, top + 0.5, start - 0.5, foot - 0.5, route=CORNER)
    for i, y in ys.items():
        yield _heading(tray, rows[i], "row", left + names, y)
    for j, x in xs.items():
        yield _heading(tray, columns[j], "column", x + inset + cell_width + 2, top + 0.5)
    # A band is known by its number, not by its member, so that it slides.
    for n, i in enumerate(i for i in lit_rows if i in ys):
        place = start, ys[i] - 0.5, end - start, 1
        yield Bar(tray.identity("lit row", n), *place, role=NOW, emphasis=_TINT, motion=_EARLY)
    for n, j in enumerate(j for j in lit_columns if j in xs):
        place = xs[j], top + 2, pitch, max(ys.values()) - top - 1.5
        yield Bar(tray.identity("lit column", n), *place, role=NOW, emphasis=_TINT, motion=_EARLY)
    for i, y in ys.items():
        for j, x in xs.items():
            text, lit = shortened(texts[i][j], cell_width), (i, j) in changed
            yield Text(
                tray.identity("cell", *rows[i].key, *columns[j].key), x + inset + cell_width + 2, y,
                f"▸{text}◂" if lit else f" {text} ", 1, role=NOW if lit else PLAIN,
                emphasis=STRONG if lit else QUIET, motion=_LATE,
            )  # fmt: skip
    hidden = (len(rows) - len(ys), "row"), (len(columns) - len(xs), "column")
    if counts := [f"+{count:,} {noun}{'s' if count > 1 else ''}" for count, noun in hidden if count]:
        words = ", ".join(counts)
        cells = f"+{len(rows) * len(columns) - len(ys) * len(xs):,} cells"
        yield from tray.footnote(words if text_width(words) <= width - 2 else cells)


def _heading(tray: Tray, member: Member, kind: str, end: int, y: float) -> Shape:
    """Return a heading that ends at a column. One that stands for something in the graph is a chip."""
    look = member.look
    if look.target is None:
        identity = tray.identity(kind, *member.key)
        return Text(identity, end, y, f" {look.label} ", 1, role=NOTE, emphasis=NORMAL)
    width = chip_width(look.label, SMALL)
    return tray.chip(member, end - width + width // 2 + 0.5, y, kind)
