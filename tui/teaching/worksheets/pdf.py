"""Worksheets as PDF. The pages are A4, with margins that let them print at full size on Letter too."""

from collections.abc import Container, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from tui.figure.vector import marks, printing
from tui.figure.vector.marks import DOWN, Area
from tui.figure.vector.page import A4, VectorPage
from tui.figure.vector.typesetting import StyledText, typeset
from tui.teaching.worksheets.blocks import (
    Answer,
    Blank,
    Block,
    Cell,
    Drawing,
    Handout,
    Paragraph,
    Table,
    text_of,
)
from tui.teaching.worksheets.pictures import TEXT_WIDTH, picture

_LEFT, _TOP, _FOOT = (A4[0] - TEXT_WIDTH) / 2, 46, 778
_BODY, _SMALL, _PADDING = 9, 7.8, 3
_ROW_TO_WRITE_IN, _ROW_FOR_PROSE, _BETWEEN_TABLES = 19, 30, 14
_MOST_KEPT_TOGETHER = 300
"""A table that is taller than this may start low on a page and go on to the next."""


class _Strip(NamedTuple):
    """A part of a page that is never split, drawn from y = 0."""

    page: VectorPage
    height: float
    space: float = 0
    """The space above the strip, unless it is the first on its page."""
    leads_on: bool = False
    heading: "_Strip | None" = None
    """What to repeat above it if it starts a page."""


def pdf(handouts: Sequence[Handout]) -> bytes:
    return printing.pdf([page for handout in handouts for page in pages_of(handout)], handouts[0].title)


def pages_of(handout: Handout) -> list[VectorPage]:
    strips = list(_all_strips(handout))
    pages = [VectorPage(*A4)]
    y = _head(pages[-1], handout, first=True)
    for i, strip in enumerate(strips):
        needed = _height_of_group(strips[i:]) if not i or not strips[i - 1].leads_on else 0
        needed = needed if needed <= _MOST_KEPT_TOGETHER else 140
        if y + max(needed, strip.space + strip.height) > _FOOT:
            pages.append(VectorPage(*A4))
            y = _head(pages[-1], handout, first=False)
            y = _put(pages[-1], strip.heading, y) if strip.heading else y - strip.space
        y = _put(pages[-1], strip, y + strip.space)
    for number, page in enumerate(pages, 1):
        for words, align in (handout.footer, 0), (f"Page {number} of {len(pages)}", 1):
            page.text([StyledText(words, colour="muted")], _LEFT, _FOOT + 8, TEXT_WIDTH, _SMALL, align)
    return pages


def _height_of_group(strips: Sequence[_Strip]) -> float:
    last = next((i for i, strip in enumerate(strips) if not strip.leads_on), len(strips))
    return sum(strip.space + strip.height for strip in strips[: last + 1])


def _put(page: VectorPage, strip: _Strip, y: float, x: float = _LEFT) -> float:
    page.put(marks.Drawing(tuple(strip.page.marks), Area(0, 0, TEXT_WIDTH, strip.height)), x, y)
    return y + strip.height


def _head(page: VectorPage, handout: Handout, first: bool) -> float:
    """Draw a page's heading, and return the y below it. Each page of a sheet asks for the name, as pages come apart."""
    right, line = _LEFT + TEXT_WIDTH, _TOP + 21.0
    words = [StyledText(handout.title, bold=True), StyledText(f"   {handout.label}")]
    size, top = (14, _TOP + 3) if first else (_BODY, _TOP + 9)
    height = page.text(words, _LEFT, top, TEXT_WIDTH, size) - top
    line += height - typeset([StyledText("A")], TEXT_WIDTH, size).bounds.height
    if not handout.is_key:
        if typeset(words, TEXT_WIDTH - 240, size).bounds.height > height + 1:
            line += 20  # The title leaves no room beside it.
        page.text("Name", right - 236, line - 11, 40, _BODY)
        page.rule(right - 204, line, right, line, "text")
    return line + 8


def _all_strips(handout: Handout) -> Iterator[_Strip]:
    for across, blocks in groupby(handout.blocks, lambda b: b.across if isinstance(b, Table) else 1):
        if across == 1:
            yield from (strip for block in blocks for strip in _strips(block, handout.is_key))
        else:
            tables = [block for block in blocks if isinstance(block, Table)]
            yield from (
                _abreast(tables[i : i + across], handout.is_key) for i in range(0, len(tables), across)
            )


def _abreast(tables: Sequence[Table], is_key: bool) -> _Strip:
    page, height = VectorPage(TEXT_WIDTH, 0), 0.0
    width = (TEXT_WIDTH + _BETWEEN_TABLES) / tables[0].across - _BETWEEN_TABLES
    for place, table in enumerate(tables):
        y = 0.0
        for strip in _table(table, is_key, width):
            y = _put(page, strip, y, place * (width + _BETWEEN_TABLES))
        height = max(height, y)
    return _Strip(page, height, 8)


def _strips(block: Block, is_key: bool) -> Iterator[_Strip]:
    page = VectorPage(TEXT_WIDTH, 0)
    if isinstance(block, Paragraph):
        runs = ([StyledText(f"{block.lead} ", bold=True)] if block.lead else []) + [StyledText(block.text)]
        height = page.text(runs, 0, 0, TEXT_WIDTH, _SMALL if block.small else _BODY)
        yield _Strip(page, height, 2 if block.small else 9 if block.leads_on else 4, block.leads_on)
    elif isinstance(block, Drawing):
        drawn = picture(block)
        yield _Strip(page, page.put(drawn, 0, 0, TEXT_WIDTH / drawn.bounds.width), 5)
    elif isinstance(block, Blank) and block.height:
        page.box(Area(0, 0, TEXT_WIDTH, DOWN * block.height), stroke="faint", radius=4)
        yield _Strip(page, DOWN * block.height, 5)
    elif isinstance(block, Blank):
        page.rule(0, 21, TEXT_WIDTH, 21, "muted")
        yield _Strip(page, 22)
    else:
        yield from _table(block, is_key)


def _table(table: Table, is_key: bool, width: float = TEXT_WIDTH) -> Iterator[_Strip]:
    edges = [width * share / sum(table.shares) for share in (0, *accumulate(table.shares))]
    heading = _row(table.headings, edges, 0, "panel", table.flush_left)
    yield heading._replace(space=5, leads_on=True)
    for number, cells in enumerate(table.rows):
        answers = [] if is_key else [cell for cell in cells if isinstance(cell, Answer)]
        least = max((_ROW_FOR_PROSE if cell.is_prose else _ROW_TO_WRITE_IN for cell in answers), default=0)
        if table.across > 1 and not is_key:
            least = _ROW_TO_WRITE_IN  # A table that is given stands level with those beside it.
        row = _row(cells, edges, least, "", table.flush_left)
        if number in table.breaks:
            row.page.rule(0, 0, TEXT_WIDTH, 0, "text", 1.5)
        yield row._replace(leads_on=number + 1 < len(table.rows), heading=heading)


def _styled(cell: Cell) -> StyledText:
    return StyledText(
        text_of(cell), colour="faint" if isinstance(cell, Answer) and cell.unchanged else "text"
    )


def _row(
    cells: Sequence[Cell], edges: Sequence[float], least: float, fill: str, flush_left: Container[int]
) -> _Strip:
    page, columns = VectorPage(TEXT_WIDTH, 0), list(pairwise(edges))
    texts = [
        typeset([_styled(cell)], right - left - 2 * _PADDING, 8.5, align=0 if i in flush_left else 0.5)
        for i, (cell, (left, right)) in enumerate(zip(cells, columns, strict=True))
    ]
    height = max(least, *(text.bounds.height + _PADDING for text in texts))
    for text, (left, right) in zip(texts, columns, strict=True):
        page.box(Area(left, 0, right - left, height), fill, "faint", 0.5)
        page.put(text, left + _PADDING, (height - text.bounds.height) / 2)
    return _Strip(page, height)
