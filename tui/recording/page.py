"""A run as one HTML page that loads nothing from anywhere."""

import json
from importlib.resources import files
from string import Template

from algorithms.text import printable
from tui.figure.vector.svg import as_text
from tui.recording.stills import Reel, Row
from tui.recording.svg import picture, row_markup
from tui.terminal.palette import colour


def html_page(reel: Reel, speed: float) -> str:
    """Most rows are the same from step to step, so each is kept once and a step is a list of their numbers."""
    numbers: dict[Row, int] = {}
    steps = [
        (
            still.number,
            printable(still.sentence),
            [numbers.setdefault(row, len(numbers)) for row in still.rows],
        )
        for still in reel
    ]
    rows = list(map(row_markup, numbers))
    data = json.dumps(
        {"speed": speed, "rows": rows, "steps": steps}, ensure_ascii=False, separators=(",", ":")
    )
    return Template((files("tui.recording") / "page.html").read_text("utf-8")).substitute(
        {role: colour(role) for role in ("paper", "panel", "text", "muted", "sky")},
        title=as_text(reel.title),
        picture=picture([rows[number] for number in steps[0][2]], reel.size[0], reel.title),
        last=len(steps) - 1,
        # The markup is ours and names in it are escaped, but a sentence could otherwise end the script.
        data=data.replace("</", "<\\/").replace("<!", "\\u003c!"),
    )
