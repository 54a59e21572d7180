"""`record`."""

import os
import re
from typing import Any

import click

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter, number, resolve, switch, whole
from tui.cli import completion, options
from tui.cli.commands import ascii_was_asked_for
from tui.cli.launch import THEME
from tui.cli.paths import Written
from tui.cli.per_algorithm import mode_of, per_algorithm, require_drawable
from tui.session.reproduce import DISPLAY, take_display
from tui.terminal.capabilities import TERMINAL


def _size(text: Any) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{2,3})[x×](\d{2,3})", str(text).lower())
    if not match or not (80 <= int(match[1]) <= 400 and 23 <= int(match[2]) <= 200):
        raise ValueError("be COLUMNSxROWS, from 80x23 to 400x200")
    return int(match[1]), int(match[2])


def _speed(text: Any) -> float:
    if not 0.01 <= (speed := number(text)) <= 1000:
        raise ValueError("be from 0.01 to 1,000")
    return float(speed)


_PARAMETERS = (
    Parameter("to", "By default, the file's extension.", str, None, ("cast", "svg", "html")),
    Parameter("step", "The step of an SVG, or the first of a run.", whole(1, 2**62), 1),
    Parameter("steps", "How many steps, from --step on. By default, all the rest.", whole(1, 2**62)),
    Parameter("size", "In characters. By default 130x41.", _size, metavar="COLUMNSxROWS"),
    Parameter("speed", "Steps a second, when played.", _speed, 1),
    Parameter("theme", "Light suits paper and projectors.", str, "dark", THEME.choices),
    Parameter(
        "motion", "Whether a cast moves from step to step. By default it does.", switch, opposite="no-motion"
    ),
)


@per_algorithm(
    click.option(
        "-o",
        "--output",
        type=Written("the recording"),
        metavar="FILE",
        required=True,
        shell_complete=completion.FILES,
        help="A .cast, .svg or .html file; - is standard output.",
    ),
    options.flags([*_PARAMETERS, *DISPLAY]),
)
def record(name: str, output: str, **arguments: Any) -> None:
    from tui.recording import cast, page, svg
    from tui.recording.stills import Reel
    from tui.terminal.palette import use_theme

    values = resolve(_PARAMETERS, {p.name: arguments.pop(p.name) for p in _PARAMETERS})
    kind = values["to"] or {".cast": "cast", ".svg": "svg", ".html": "html", ".htm": "html"}.get(
        os.path.splitext(output)[1].lower()
    )
    if kind is None:
        raise InputError(f"{output} does not end in .cast, .svg or .html; rename it, or give --to")
    if kind == "svg" and values["steps"] not in (None, 1):
        raise InputError("an SVG holds one step; for more, write .html or .cast")
    display, size = take_display(name, arguments), values["size"] or (130, 41)
    mode = mode_of(name, **arguments)
    require_drawable(mode, "a recording")
    TERMINAL.ascii &= ascii_was_asked_for()
    use_theme(values["theme"])
    reel = Reel(mode, display, size, values["step"] - 1, 1 if kind == "svg" else values["steps"])
    if kind == "svg":
        (still,) = reel
        options.write_text(
            output, [svg.picture(list(map(svg.row_markup, still.rows)), size[0], still.sentence)]
        )
    else:
        options.write_text(
            output,
            cast.asciicast(reel, values["speed"], values["motion"] is not False)
            if kind == "cast"
            else [page.html_page(reel, values["speed"])],
        )
