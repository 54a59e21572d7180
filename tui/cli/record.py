"""The `record` command, which writes a run or one of its steps to a file."""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING, Any

import click

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter, number, resolve, switch, whole
from tui.cli import completion, options
from tui.cli.commands import ascii_was_asked_for
from tui.cli.launch import THEME
from tui.cli.paths import Written
from tui.cli.per_algorithm import display_of, mode_of, per_algorithm, require_drawable
from tui.cli.scripted import require_success
from tui.session.reproduce import DISPLAY
from tui.terminal.capabilities import TERMINAL

if TYPE_CHECKING:
    from tui.session.display import Display
    from tui.session.mode import Mode


def _size(text: Any) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{2,3})[x×](\d{2,3})", str(text).lower())
    if not match or not (80 <= int(match[1]) <= 400 and 23 <= int(match[2]) <= 200):
        raise ValueError("be COLUMNSxROWS, from 80x23 to 400x200")
    return int(match[1]), int(match[2])


def _speed(text: Any) -> float:
    if not number("0.01") <= (speed := number(text)) <= 1000:  # The float 0.01 is a little more.
        raise ValueError("be from 0.01 to 1,000")
    return float(speed)


_KINDS = "cast", "svg", "html", "pdf", "png"
_PARAMETERS = (
    Parameter("to", "By default, the file's extension.", str, None, _KINDS),
    Parameter(
        "figure",
        "Draw real lines, circles and text, in place of a terminal. PDF and PNG always do.",
        switch,
        False,
    ),
    Parameter("step", "The step of an SVG, PNG or PDF, or the first of a run.", whole(1, 2**62), 1),
    Parameter(
        "steps",
        "How many steps, from --step on. By default all the rest, but one for a PDF with --step.",
        whole(1, 2**62),
    ),
    Parameter(
        "size", "In characters. By default 130x41, or what a figure needs.", _size, metavar="COLUMNSxROWS"
    ),
    Parameter("speed", "Steps a second, when played.", _speed, 1),
    Parameter("theme", "By default dark, but light for a figure.", str, None, THEME.choices),
    Parameter(
        "motion",
        "Whether a cast, or the page of a figure, moves from step to step. By default it does.",
        switch,
        opposite="no-motion",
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
        help="A .cast, .svg, .html, .pdf or .png file; - is standard output.",
    ),
    options.flags([*_PARAMETERS, *DISPLAY]),
)
def record(name: str, output: str, **arguments: Any) -> None:
    chose_step = arguments["step"] is not None
    values = resolve(_PARAMETERS, {p.name: arguments.pop(p.name) for p in _PARAMETERS})
    extension = os.path.splitext(output)[1].lower()[1:]
    kind = values["to"] or {"htm": "html"}.get(extension, extension)
    if kind not in _KINDS:
        raise InputError(
            f"{output} does not end in .cast, .svg, .html, .pdf or .png; rename it, or give --to"
        )
    as_figure = values["figure"] or kind in ("pdf", "png")
    if kind in ("svg", "png"):
        if values["steps"] not in (None, 1):
            what = "an SVG" if kind == "svg" else "a PNG"
            raise InputError(
                f"{what} holds one step; for more, write .html or {'.pdf' if as_figure else '.cast'}"
            )
        values["steps"] = 1
    elif kind == "pdf" and chose_step:
        values["steps"] = values["steps"] or 1
    display = display_of(name, arguments)
    if as_figure:
        _refuse_for_figure(kind, display)
    mode = mode_of(name, **arguments)
    require_drawable(mode, "a recording")
    require_success(mode)
    (_record_figure if as_figure else _record_terminal)(mode, display, kind, output, values)


def _refuse_for_figure(kind: str, display: Display) -> None:
    if kind == "cast":
        raise InputError(
            "a cast is a terminal's recording, so it cannot have --figure; write .html for a page that moves"
        )
    if display.camera.zoom > 1:
        raise InputError(
            "a figure shows the whole picture, so it has no --zoom; a larger --size shows more detail"
        )
    if display.page:
        raise InputError("a figure has no panels; leave out --panels")


def _record_terminal(mode: Mode, display: Display, kind: str, output: str, values: dict[str, Any]) -> None:
    from tui.recording import cast, svg
    from tui.recording.stills import Reel
    from tui.terminal.palette import use_theme

    TERMINAL.ascii &= ascii_was_asked_for()
    use_theme(values["theme"] or "dark")
    size = values["size"] or (130, 41)
    reel = Reel(mode, display, size, values["step"] - 1, values["steps"])
    if kind == "svg":
        (still,) = reel
        options.write_text(
            output, [svg.picture(list(map(svg.row_markup, still.rows)), size[0], still.sentence)]
        )
    elif kind == "cast":
        options.write_text(output, cast.asciicast(reel, values["speed"], values["motion"] is not False))
    else:
        options.write_text(output, [svg.reel_page(reel, values["speed"])])


def _record_figure(mode: Mode, display: Display, kind: str, output: str, values: dict[str, Any]) -> None:
    from algorithms.formats.atomic import replacing
    from tui.figure.vector.printing import pdf, png
    from tui.figure.vector.svg import svg
    from tui.figure.vector.theme import Theme
    from tui.recording.figures import Figures
    from tui.recording.film import film
    from tui.recording.paper import on_paper

    theme = Theme(values["theme"] or "light")
    with on_paper(theme):
        figures = Figures(mode, display, values["size"], values["step"] - 1, values["steps"], theme)
        if kind == "html":
            data = film(figures.shots(values["motion"] is not False), figures.title, values["speed"]).encode()
        elif kind == "svg":
            data = svg(figures.alone(), "".join(run.text for run in figures.sentence())).encode()
        elif kind == "png":
            data = png(figures.alone())
        else:
            pages = (
                [figures.alone()] if values["steps"] == 1 else [shot.whole() for shot in figures.shots(False)]
            )
            data = pdf(pages, figures.title)
    with replacing(output) as file:
        file.write(data)
