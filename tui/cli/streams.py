"""Standard output and standard error, on a terminal that may not show Unicode."""

import sys
from collections.abc import Callable
from io import TextIOWrapper

from tui.terminal.capabilities import TERMINAL, lacks_unicode


def prepare_streams() -> None:
    """Switch to ASCII on a terminal without Unicode. A pipe or a file gets data, and keeps the locale's encoding."""
    TERMINAL.ascii = lacks_unicode() and sys.stdout.isatty()
    _encode(lambda stream: lacks_unicode() and stream.isatty())


def choose_ascii(wanted: bool) -> None:
    TERMINAL.ascii = wanted
    _encode(lambda stream: wanted, "utf-8")


def _encode(in_ascii: Callable[[TextIOWrapper], bool], otherwise: str | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            encoding = "ascii" if in_ascii(stream) else otherwise or stream.encoding
            if "utf" in encoding.lower():
                stream.reconfigure(encoding=encoding, errors=stream.errors)
            else:
                from tui.terminal.ascii import EXACT, READABLE

                readable = in_ascii(stream) or stream.isatty()
                stream.reconfigure(encoding=encoding, errors=READABLE if readable else EXACT)
