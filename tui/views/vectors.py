"""A panel of vectors that have an entry for each vertex."""

from collections.abc import Callable, Sequence

from tui.drawing.canvas import Canvas, Span, width_of
from tui.drawing.tableau import including

_TALL = 12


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
    pitch = max([2, *(width_of([span]) for column in columns for span in column)]) + 1
    across, bands = max((canvas.width - left) // pitch, 1), max((canvas.height + 1) // (len(headings) + 1), 1)
    shown = including(count, across * bands, subjects)
    for i, v in enumerate(shown):
        top = i // across * (len(headings) + 1)
        for y, (heading, span) in enumerate(zip(headings, columns[v], strict=True), top):
            canvas.write(0, y, (heading, "bold muted"))
            canvas.right(left + (i % across + 1) * pitch, y, span)
    if len(shown) < count:
        canvas.write(len(headings[0]), 0, ("…", "faint"))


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
