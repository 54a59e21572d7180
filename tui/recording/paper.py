"""Hiding the terminal from the views, which lay out for it, so that a page is the same wherever it is made."""

from collections.abc import Iterator
from contextlib import contextmanager

from tui.figure.vector.theme import Theme
from tui.terminal.capabilities import TERMINAL, Terminal
from tui.terminal.palette import current_theme, use_theme


@contextmanager
def on_paper(theme: Theme) -> Iterator[None]:
    ascii, colours, old_theme = TERMINAL.ascii, TERMINAL.colours, current_theme()
    TERMINAL.ascii, TERMINAL.colours = Terminal.ascii, Terminal.colours
    use_theme(theme.name)
    try:
        yield
    finally:
        TERMINAL.ascii, TERMINAL.colours = ascii, colours
        use_theme(old_theme)
