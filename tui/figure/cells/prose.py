"""Setting spans of text in lines."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rich.cells import cell_len, chop_cells, set_cell_size

from lessons.engine.narration import Phrase
from tui.figure.cells.canvas import Canvas
from tui.figure.panel import TextRow, TextRows
from tui.figure.picture import Viewport
from tui.terminal.text import Span, shown, text_width, width_of


def spans_of(phrases: Iterable[Phrase]) -> list[Span]:
    return [(phrase.text, "bold yellow" if phrase.is_value else "text") for phrase in phrases]


def clickable(spans: Iterable[Span], action: str) -> list[Span]:
    return [(text, f"{ink} @{action}") for text, ink in spans]


def words(spans: Iterable[Span]) -> list[list[Span]]:
    """Cut spans into words at their spaces. A word may be in several inks."""
    found: list[list[Span]] = [[]]
    for text, ink in spans:
        for piece in re.findall(" |[^ ]+", text):
            if piece == " ":
                found.append([])
            else:
                found[-1].append((piece, ink))
    return [word for word in found if word]


def flow(items: Iterable[Sequence[Span]], width: int, gap: int = 1, joined: bool = False) -> list[list[Span]]:
    """Fill lines with items that must not be broken."""
    lines: list[list[Span]] = []
    used = 0
    for item in items:
        size = width_of(item)
        if lines and used + gap + size <= width:
            before = lines[-1][-1][1] if lines[-1] else ""
            # A highlight runs on through the spaces inside it.
            lines[-1] += [(" " * gap, before if joined and before == item[0][1] else "text"), *item]
            used += gap + size
        else:
            lines.append(list(item))
            used = size
    return lines


def paragraph(spans: Iterable[Span], width: int, bullet: Sequence[Span] = ()) -> list[list[Span]]:
    """Wrap spans into lines that hang under the bullet. A word that is too long for one is broken."""
    indent = width_of(bullet)
    room = max(width - indent, 2)
    items: list[list[Span]] = []
    for word in words(spans):
        if width_of(word) <= room:
            items.append(word)
        else:
            items += [[(piece, ink)] for text, ink in word for piece in _broken(shown(text), room)]
    lines = flow(items, room, joined=True) or [[]]
    return [[*(bullet if y == 0 else [(" " * indent, "text")]), *line] for y, line in enumerate(lines)]


def _broken(word: str, room: int) -> list[str]:
    """Break a word into pieces that fit, after a slash if possible, since most such words are addresses."""
    pieces = [""]
    for part in re.findall("[^/]*/+|[^/]+", word):
        if cell_len(pieces[-1] + part) <= room:
            pieces[-1] += part
        else:
            pieces += chop_cells(part, room)
    return list(filter(None, pieces))


def clipped(lines: Sequence[Sequence[Span]], width: int, height: int) -> list[Sequence[Span]]:
    """Return as much of the lines as fits, with an ellipsis wherever there was more."""
    kept = list(lines[:height])
    for y, line in enumerate(kept):
        if width_of(line) > width or y == height - 1 < len(lines) - 1:
            kept[y] = [*_start_of(line, max(width - 2, 0)), (" …", "muted")]
    return kept


def _start_of(line: Sequence[Span], width: int) -> Iterator[Span]:
    for text, ink in line:
        if text_width(text) > width:
            yield set_cell_size(shown(text), width), ink
            return
        yield text, ink
        width -= text_width(text)


def text_rows(lines: Sequence[Sequence[Span]], viewport: Viewport) -> TextRows:
    """Return as much of the lines as fits, as a panel's content."""
    return TextRows([TextRow(line) for line in clipped(lines, viewport.width, viewport.height)])


def write_lines(canvas: Canvas, lines: Sequence[Sequence[Span]]) -> None:
    """Write as much of the lines as fits."""
    for y, line in enumerate(clipped(lines, canvas.width, canvas.height)):
        canvas.write(0, y, *line)
