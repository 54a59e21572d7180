"""A run as an asciicast, version 2: a line of JSON for the header, and one for each thing sent to the terminal."""

import json
from collections.abc import Iterable, Iterator

from rich.segment import Segment

from algorithms.text import printable
from tui.figure.cells.canvas import Canvas
from tui.recording.stills import Reel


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
        stretches = canvas.changes_from(shown) if shown else ((y, 0, width) for y in range(height))
        output = "\x1b[?25l\x1b[2J" * (shown is None) + "".join(
            f"\x1b[{y + 1};{start + 1}H{_coloured(canvas.segments(y, start, stop))}"
            for y, start, stop in stretches
        )
        if output:
            yield json.dumps([round(seconds, 6), "o", output], ensure_ascii=False) + "\n"
        shown = canvas
    yield json.dumps([round(reel.count / speed, 6), "o", "\x1b[?25h"]) + "\n"


def _coloured(segments: Iterable[Segment]) -> str:
    return "".join(style.render(text) if style else text for text, style, _ in segments)
