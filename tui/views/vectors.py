"""A table of vectors that have an entry for each vertex, as a figure for a panel."""

from collections.abc import Callable, Iterator, Sequence

from tui.figure.paging import including
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, NOTE
from tui.figure.shapes import NORMAL, Figure, Text
from tui.terminal.text import text_width
from tui.views.tableau import Entry

_TALL, _NARROW = 12, 5

Entries = Callable[[int, bool], Sequence[Entry]]
"""Given a vertex and whether there is room for long entries, it returns the vertex's name and its entries."""


def vectors_figure(
    viewport: Viewport, headings: Sequence[str], count: int, entries: Entries, subjects: Sequence[int]
) -> Figure:
    """Lay out the vectors of `count` vertices. If not all fit, the `subjects` come first, then those near them."""
    layout = _upright if viewport.height > min(count, _TALL) else _in_bands
    return tuple(layout(viewport, headings, count, entries, subjects))


def _in_bands(
    viewport: Viewport, headings: Sequence[str], count: int, entries: Entries, subjects: Sequence[int]
) -> Iterator[Text]:
    left = max(map(len, headings))
    columns = [entries(v, False) for v in range(count)]
    widths = [max(2, *(text_width(entry.text) for entry in column)) + 1 for column in columns]
    room, bands = viewport.width - left, max((viewport.height + 1) // (len(headings) + 1), 1)
    pitch = max(widths, default=3)
    if pitch <= _NARROW or room // pitch * bands >= count:
        widths = [pitch] * count  # The columns then hold still as their entries change.
    for most in range(max(min(count, max(room // min(widths, default=1), 1) * bands), 1), 0, -1):
        shown = including(count, most, subjects)
        places = _places([widths[v] for v in shown], room)
        if not places or places[-1][0] < bands:
            break
    for band in {band for band, _ in places}:
        for y, heading in enumerate(headings, band * (len(headings) + 1)):
            yield _text(0, y, Entry(heading, NOTE, NORMAL))
    for v, (band, end) in zip(shown, places, strict=True):
        for y, entry in enumerate(columns[v], band * (len(headings) + 1)):
            yield _text(left + end, y, entry, anchor=1)
    if len(shown) < count:
        yield Text(("more",), len(headings[0]), 0.5, "…", role=ASIDE)


def _places(widths: Sequence[int], room: int) -> list[tuple[int, int]]:
    """Return the band that each column falls in, and where it ends."""
    places, band, end = [], 0, 0
    for width in widths:
        band, end = (band + 1, width) if end and end + width > room else (band, end + width)
        places.append((band, end))
    return places


def _upright(
    viewport: Viewport, headings: Sequence[str], count: int, entries: Entries, subjects: Sequence[int]
) -> Iterator[Text]:
    width, height = viewport[:2]
    shown = including(count, height - 1 - (count >= height), subjects)
    for long in (True, False):
        rows = [[Entry(heading, NOTE, NORMAL) for heading in headings], *(entries(v, long) for v in shown)]
        widths = [max(text_width(row[i].text) for row in rows) + 2 for i in range(len(headings))]
        if sum(widths) - 2 <= width:
            break
    # Equal shares where there is room, so that the columns hold still as their entries change.
    share = (width + 2 - widths[0]) // (len(headings) - 1)
    widths[1:] = [share] * len(widths[1:]) if share >= max(widths[1:]) else widths[1:]
    for y, row in enumerate(rows):
        yield from (_text(sum(widths[:i]), y, entry) for i, entry in enumerate(row))
    if len(shown) < count:
        yield Text(("more",), 0, height - 0.5, f"… {len(shown)} of {count} vertices", role=ASIDE)


def _text(x: int, y: int, entry: Entry, anchor: int = 0) -> Text:
    return Text(("entry", x, y), x, y + 0.5, entry.text, anchor, role=entry.role, emphasis=entry.emphasis)
