"""Setting spans of text in lines."""

import re
from collections.abc import Iterable, Sequence

from tui.drawing.canvas import Canvas, Span, width_of


def words(spans: Iterable[Span]) -> list[list[Span]]:
    """Cut at spaces. A word may be in several inks."""
    found: list[list[Span]] = [[]]
    for text, ink in spans:
        for piece in re.findall(" |[^ ]+", text):
            if piece == " ":
                found.append([])
            else:
                found[-1].append((piece, ink))
    return [word for word in found if word]


def flow(items: Iterable[Sequence[Span]], width: int, gap: int = 1) -> list[list[Span]]:
    """Fill lines with items that must not be broken."""
    lines: list[list[Span]] = []
    used = 0
    for item in items:
        size = width_of(item)
        if lines and used + gap + size <= width:
            lines[-1] += [(" " * gap, "text"), *item]
            used += gap + size
        else:
            lines.append(list(item))
            used = size
    return lines


def write_lines(canvas: Canvas, lines: Sequence[Sequence[Span]]) -> None:
    """As many as fit, ending in an ellipsis if there were more."""
    for y, line in enumerate(lines[: canvas.height]):
        end = canvas.write(0, y, *line)
        if end > canvas.width or y == canvas.height - 1 < len(lines) - 1:
            canvas.write(min(end, canvas.width - 2), y, (" …", "muted"))
