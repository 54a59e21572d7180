"""A table, with the cells that changed lit."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from algorithms.text import counted
from tui.figure.cells.lettering import has_letters_for
from tui.figure.geometry import chip_width, extent
from tui.figure.paging import including
from tui.figure.roles import NOTE, NOW, PLAIN
from tui.figure.shapes import CORNER, LETTERED, NORMAL, QUIET, SMALL, STRONG, Bar, Line, Motion, Shape, Text
from tui.figure.structures.tray import CHIP_ROWS, Form, Member, Tray, worth_of
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import shortened, text_width

_NARROWEST, _SPARE = 14, 3
"""The least width of a table, and the most columns by which a roomy one sets its cells apart."""
_TINT = 0.35
"""The emphasis of a lit row or column."""
_DENSE = 0.97
"""The worth of a table whose rows and columns have no space between them."""
_EARLY, _LATE = Motion((0, 0.5)), Motion((0.3, 0.8))


class Span(NamedTuple):
    """How far a table reaches: its rows and columns, and the widths of its longest texts."""

    rows: int = 0
    columns: int = 0
    row_name: int = 0
    column_name: int = 0
    cell: int = 0


def _measure(most: Span, size: int, label_width: int) -> tuple[int, int]:
    """Return the widths of the rows' names and of a column. A cell has room for marks, as a chip does."""
    names, cells = (min(n, label_width) for n in (most.row_name, max(most.column_name, most.cell, 1)))
    return chip_width(" " * names, size), chip_width(" " * cells, size)


def table_form(most: Span, size: int, label_width: int, width: int, height: int) -> Form | None:
    """Return the form of a table that reaches up to `most`, or None if there is no room for two rows and columns."""
    (names, pitch), tall = _measure(most, size, label_width), CHIP_ROWS[size]
    columns, rows = min((width - names - 4) // pitch, most.columns), min((height - 3) // tall - 1, most.rows)
    if width < _NARROWEST or columns < min(most.columns, 2) or rows < min(most.rows, 2):
        return None
    worth, lines = worth_of(rows, most.rows) * worth_of(columns, most.columns), (rows + 1) * tall + 3
    if rows < most.rows and columns < most.columns:
        worth **= 0.6
    blank = max(most.rows - 1, 0) if size == SMALL else 0
    if lines + blank <= height and names + 4 + (pitch + 1) * most.columns <= width:
        pitch, lines = pitch + 1, lines + blank
    else:
        worth *= _DENSE
    whole = (rows, columns) == (most.rows, most.columns)
    return Form(max(names + 4 + pitch * columns, _NARROWEST), lines, worth, size, label_width, whole=whole)


def table(
    tray: Tray, rows: Sequence[Member], columns: Sequence[Member], texts: Sequence[Sequence[str]], most: Span,
    changed: Collection[tuple[int, int]] = (),
) -> Iterator[Shape]:  # fmt: skip
    """Yield a table. A row or column whose member is `NOW` is tinted. If not all fit, those and the changes show."""
    if not rows:
        yield tray.emptiness()
        return
    (left, top, width, height), size = tray.inside, tray.form.size
    (names, cell), tall = _measure(most, size, tray.form.label_width), CHIP_ROWS[size]
    across, down = min((width - names - 2) // cell, most.columns), min((height - 1) // tall - 1, most.rows)
    pitch = min((width - names - 2) // max(across, 1), cell + _SPARE)
    drop = 2 if size == SMALL and 2 * down + 1 <= height else tall
    depth = drop * (down - 1) + tall
    left += (width - names - 2 - pitch * across) // 2
    top += (height - tall - 1 - depth) // 2
    start, head, end = left + names + 1, top + tall + 1, left + names + 1 + pitch * across

    lit_rows, lit_columns = (
        [i for i, m in enumerate(each) if m.look.role == NOW] for each in (rows, columns)
    )
    shown_rows = including(len(rows), down, [*sorted({i for i, _ in changed}, reverse=True), *lit_rows])
    shown_columns = including(len(columns), across, [*sorted({j for _, j in changed}), *lit_columns])
    tops = {i: head + drop * place for place, i in enumerate(shown_rows)}
    lefts = {j: start + pitch * place for place, j in enumerate(shown_columns)}
    middle, right = tall // 2 + 0.5, (pitch + cell) // 2

    yield Line(tray.identity("rule", "top"), left + 0.5, head - 0.5, end - 0.5, head - 0.5, route=CORNER)
    yield Line(
        tray.identity("rule", "left"), start - 0.5, top + 0.5, start - 0.5, head + depth - 0.5, route=CORNER
    )
    for i, y in tops.items():
        yield _heading(tray, rows[i], "row", left + names, y + middle)
    for j, x in lefts.items():
        yield _heading(tray, columns[j], "column", x + right, top + middle)
    if (
        TERMINAL.colours <= 16
    ):  # A tint would be a pattern of dots, and .5 is not 5. The headings have their marks.
        lit_rows = lit_columns = []
    # A band is known by its number, not by its member, so that it slides.
    for n, i in enumerate(i for i in lit_rows if i in tops):
        band = start, tops[i], end - start, tall
        yield Bar(tray.identity("lit row", n), *band, role=NOW, emphasis=_TINT, motion=_EARLY)
    for n, j in enumerate(j for j in lit_columns if j in lefts):
        band = lefts[j], head, pitch, max(tops.values()) + tall - head
        yield Bar(tray.identity("lit column", n), *band, role=NOW, emphasis=_TINT, motion=_EARLY)
    for i, y in tops.items():
        for j, x in lefts.items():
            identity = tray.identity("cell", *rows[i].key, *columns[j].key)
            text = Text(identity, x + right, y + middle, shortened(texts[i][j], tray.form.label_width), 1)
            yield from _cell(text._replace(motion=_LATE), size, (i, j) in changed)
    hidden = (len(rows) - len(tops), "row"), (len(columns) - len(lefts), "column")
    if words := ", ".join(f"+{counted(count, noun)}" for count, noun in hidden if count):
        cells = f"+{counted(len(rows) * len(columns) - len(tops) * len(lefts), 'cell')}"
        yield from tray.footnote(words if text_width(words) <= width - 2 else cells)


def _cell(text: Text, size: int, lit: bool) -> Iterator[Text]:
    """Yield a cell's text, which ends where a chip's name would. One that is lit stands between marks."""
    text = text._replace(
        role=NOW if lit else PLAIN, emphasis=STRONG if lit else QUIET if size == SMALL else NORMAL
    )
    if size == LETTERED and has_letters_for(text.text):
        yield (text := text._replace(x=text.x - 3, lettered=True))
        for x, mark in ((extent(text).left - 2, "▸"), (text.x + 1, "◂")) if lit else ():
            yield Text((*text.id, mark), x, text.y, mark, role=NOW, emphasis=NORMAL, motion=_LATE)
    else:
        yield text._replace(x=text.x - _margin(size), text=f"▸{text.text}◂" if lit else f" {text.text} ")


def _margin(size: int) -> int:
    """Return how many more columns a chip of this size has after its last letter than a small one has."""
    return (chip_width("0", size) - chip_width("0", SMALL)) // 2


def _heading(tray: Tray, member: Member, kind: str, end: int, y: float) -> Shape:
    """Return a heading that ends at a column. One that stands for something in the graph is a chip."""
    label, size = member.look.label, tray.form.size
    if member.look.target is None:
        text = Text(tray.identity(kind, *member.key), end, y, label, 1, role=NOTE, emphasis=NORMAL)
        if size == LETTERED:
            return text._replace(x=end - 3, lettered=True)
        return text._replace(x=end - _margin(size) - 1)
    width = chip_width(label, size)
    return tray.chip(member, end - width + width // 2 + 0.5, y, kind)
