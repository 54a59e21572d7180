"""A run as an asciicast, version 2: a line of JSON for the header, and one for each thing sent to the terminal."""

import json
from collections.abc import Iterator

from rich.color import ColorSystem

from algorithms.text import printable
from tui.figure.cells.canvas import Canvas
from tui.recording.stills import Reel
from tui.terminal.escapes import escape_codes


def asciicast(reel: Reel, speed: float, motion: bool) -> Iterator[str]:
    width, height = reel.size
    header = {
        "version": 2,
        "width": width,
        "height": height,
        "title": printable(reel.title),
        "env": {"TERM": "xterm-256color"},
    }
    yield json.dumps(header) + "\n"
    shown: Canvas | None = None
    for seconds, canvas in reel.film(speed, motion):
        spans = canvas.changes_from(shown) if shown else ((y, 0, width) for y in range(height))
        stretches = ((start, y, canvas.segments(y, start, stop)) for y, start, stop in spans)
        output = ("\x1b[?25l\x1b[2J" if shown is None else "") + escape_codes(
            stretches, ColorSystem.TRUECOLOR
        )
        if output:
            yield json.dumps([round(seconds, 6), "o", output], ensure_ascii=False) + "\n"
        shown = canvas
    yield json.dumps([round(reel.count / speed, 6), "o", "\x1b[?25h"]) + "\n"
