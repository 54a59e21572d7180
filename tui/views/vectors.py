"""A panel of vectors that have an entry for each vertex."""

from collections.abc import Callable, Sequence

from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, width_of
from tui.views.paging import including

_TALL, _NARROW = 12, 5


def draw_vectors(
    canvas: Canvas,
    headings: Sequence[str],
    count: int,
    entries: Callable[[int, bool], Sequence[Span]],
    subjects: Sequence[int],
) -> None:
    """`entries(v, long)` gives a vertex's name and entries. The `subjects` are shown first, then those near them."""
    if canvas.height > min(count, _TALL):
        _draw_upright(canvas, headings, count, entries, subjects)
        return
    left = max(map(len, headings))
    columns = [entries(v, False) for v in range(count)]
    widths = [max(2, *(width_of([span]) for span in column)) + 1 for column in columns]
    room, bands = canvas.width - left, max((canvas.height + 1) // (len(headings) + 1), 1)
    pitch = max(widths, default=3)
    if pitch <= _NARROW or room // pitch * bands >= count:
        widths = [pitch] * count  # The columns then hold still as their entries change.
    for most in range(max(min(count, max(room // min(widths, default=1), 1) * bands), 1), 0, -1):
        shown = including(count, most, subjects)
        places = _places([widths[v] for v in shown], room)
        if not places or places[-1][0] < bands:
            break
    for v, (band, end) in zip(shown, places, strict=True):
        for y, (heading, span) in enumerate(
            zip(headings, columns[v], strict=True), band * (len(headings) + 1)
        ):
            canvas.write(0, y, (heading, "bold muted"))
            canvas.right(left + end, y, span)
    if len(shown) < count:
        canvas.write(len(headings[0]), 0, ("…", "faint"))


def _places(widths: Sequence[int], room: int) -> list[tuple[int, int]]:
    """The band that each column falls in, and where it ends."""
    places, band, end = [], 0, 0
    for width in widths:
        band, end = (band + 1, width) if end and end + width > room else (band, end + width)
        places.append((band, end))
    return places


def _draw_upright(
    canvas: Canvas,
    headings: Sequence[str],
    count: int,
    entries: Callable[[int, bool], Sequence[Span]],
    subjects: Sequence[int],
) -> None:
    shown = including(count, canvas.height - 1 - (count >= canvas.height), subjects)
    for long in (True, False):
        rows = [[(heading, "bold muted") for heading in headings], *(entries(v, long) for v in shown)]
        widths = [max(width_of([row[i]]) for row in rows) + 2 for i in range(len(headings))]
        if sum(widths) - 2 <= canvas.width:
            break
    # Equal shares where there is room, so that the columns hold still as their entries change.
    share = (canvas.width + 2 - widths[0]) // (len(headings) - 1)
    widths[1:] = [share] * len(widths[1:]) if share >= max(widths[1:]) else widths[1:]
    for y, row in enumerate(rows):
        for i, span in enumerate(row):
            canvas.write(sum(widths[:i]), y, span)
    if len(shown) < count:
        canvas.write(0, canvas.height - 1, (f"… {len(shown)} of {count} vertices", "faint"))
