"""Any text as this terminal can show it, and the room that it takes."""

from collections.abc import Iterable

from rich.cells import cell_len

from algorithms.text import printable
from tui.terminal.ascii import spelled
from tui.terminal.capabilities import TERMINAL

Span = tuple[str, str]
"""Some text and its ink. An ink may end in " @action", which makes the text clickable."""


def shown(text: str) -> str:
    """Return the text as this terminal can show it: printable, and in ASCII if need be."""
    text = printable(text)
    return spelled(text) if TERMINAL.ascii and not text.isascii() else text


def text_width(text: str) -> int:
    return len(text) if text.isascii() and text.isprintable() else cell_len(shown(text))


def width_of(spans: Iterable[Span]) -> int:
    return sum(text_width(text) for text, _ in spans)


def shortened(text: str, width: int) -> str:
    text = shown(text)
    if cell_len(text) <= width:
        return text
    text = text[: 4 * width]
    while text and cell_len(text) >= width:
        text = text[:-1]
    return text + ("~" if TERMINAL.ascii else "…") if width > 0 else ""
