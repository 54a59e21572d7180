"""Entries of a legend for the lines that a figure really shows."""

from collections.abc import Iterable

from tui.figure.cells.looks import line_sample
from tui.figure.shapes import Figure, Line
from tui.terminal.text import Span


def line_entries(figure: Figure, meanings: Iterable[tuple[str, str, str]]) -> list[list[Span]]:
    """Each of `meanings` is a kind of identity, a role and some words. The same words are listed only once."""
    boldest: dict[tuple[object, object], Line] = {}
    for line in figure:
        if isinstance(line, Line) and line.opacity and (line.x0 != line.x1 or line.y0 != line.y1):
            key = line.id[0], line.role
            if key not in boldest or line.emphasis > boldest[key].emphasis:
                boldest[key] = line
    entries: dict[str, list[Span]] = {}
    for kind, role, words in meanings:
        if words and (shown := boldest.get((kind, role))):
            sample = line_sample(role, int(shown.emphasis), head=bool(shown.heads))
            entries.setdefault(words, [sample, (f" {words}", "muted")])
    return list(entries.values())
