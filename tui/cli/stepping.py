"""The `show` and `trace` commands."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

import click

from algorithms.errors import InputError
from algorithms.formats.atomic import replacing
from algorithms.reporting import notice, notices_to
from algorithms.stepping.parameters import SEED, Parameter, whole
from algorithms.stepping.step import Step
from algorithms.text import json_text, printable
from tui.cli import completion, options
from tui.cli.launch import MOTION, THEME, open_app
from tui.cli.paths import Written
from tui.cli.per_algorithm import display_of, mode_of, per_algorithm, require_drawable
from tui.cli.scripted import pass_on, raise_any_failure, require_success, run_to_the_end
from tui.session.mode import Mode
from tui.session.reproduce import DISPLAY, STEP
from tui.session.trace import SURVEYED

if TYPE_CHECKING:
    from algorithms.scripting.recording import Recording
    from tui.screens.common.base import ActionScreen
    from tui.teaching.worksheets.blocks import Handout

_QUESTIONS = Parameter(
    "questions",
    "The most rows that a worksheet's table asks for. By default 40, or 10 descents of rmat, or 3 newcomers of roll.",
    whole(1, 1000),
)
_VARIANTS = Parameter("variants", "Make this many different worksheets of like difficulty.", whole(1, 500))
_SEED = Parameter("seed", "Make all the variants of a worksheet anew, the first too.", SEED.convert)
_NOT_WRITTEN = (".doc", ".docx", ".odt", ".rtf", ".tex", ".svg", ".png")
_PAGES, _BANK = (".html", ".htm"), ".xml"


@per_algorithm(options.flags([STEP, *DISPLAY, THEME, MOTION]))
def show(name: str, step: str | None, theme: str | None, motion: bool | None, **arguments: Any) -> None:
    notices: list[str] = []
    index, display = STEP.value(step) - 1, display_of(name, arguments)
    with notices_to(notices.append):
        mode = mode_of(name, **arguments)
    if (
        index
        and mode.drawable
        and not mode.recording  # A script is left for the app to run, which stays responsive.
        and (total := sum(1 for _ in islice(mode.steps(), min(index, SURVEYED) + 1))) <= min(index, SURVEYED)
    ):
        raise InputError(f"there is no step {index + 1:,}: the run has {total:,}")

    def player() -> ActionScreen:
        from tui.screens.watching.player import PlayerScreen

        return PlayerScreen(mode, index, display)

    open_app(player, notices, theme, motion)


@per_algorithm(
    click.option("--json", "as_json", is_flag=True, help="Print one JSON object a step."),
    click.option(
        "--worksheet",
        is_flag=True,
        help="Write a sheet to trace by hand, and its key: .md, .html, .pdf, or .xml for Moodle.",
    ),
    options.flags([_QUESTIONS, _VARIANTS]),
    options.output("the steps or the worksheet", "the worksheet or trace"),
    click.option(
        "--key",
        type=Written("the answer key"),
        metavar="FILE",
        shell_complete=completion.FILES,
        help="Write a worksheet's answers here, and not after it.",
    ),
)
def trace(
    name: str,
    as_json: bool,
    worksheet: bool,
    questions: str | None,
    variants: str | None,
    key: str | None,
    output: str | None,
    **arguments: Any,
) -> None:
    if worksheet and as_json:
        raise InputError("give --worksheet or --json, not both")
    seed = arguments.pop("worksheet_seed", None)
    for flag, value in {"key": key, "questions": questions, "variants": variants, "seed": seed}.items():
        if value is not None and not worksheet:
            raise InputError(f"--{flag} needs --worksheet")
    if key == "-" and output in (None, "-"):
        raise InputError("the worksheet goes to standard output already; leave out --key to have both there")
    mode = mode_of(name, **arguments)
    if worksheet:
        _write_worksheet(
            mode,
            output or "-",
            key,
            _QUESTIONS.value(questions),
            _VARIANTS.value(variants),
            _SEED.value(seed),
        )
    elif output not in (None, "-"):
        require_success(mode)
        options.write_text(str(output), _lines(mode, as_json))
        if _suffix(str(output)) in (".pdf", *_PAGES, _BANK, *_NOT_WRITTEN):
            notice(
                f"{output} holds the steps as {'lines of JSON' if as_json else 'plain text'}, whatever its name says; "
                "--worksheet writes PDF, HTML or Moodle XML, and graphstep record makes pictures"
            )
    elif mode.recording:
        _trace_script(mode, mode.recording, as_json)
    else:
        sys.stdout.writelines(_lines(mode, as_json))


# A generator has a --seed of its own, which seeds its variants too.
for _command in trace.commands.values():
    if all(parameter.name != "seed" for parameter in _command.params):
        _command.params.append(click.Option(["--seed", "worksheet_seed"], metavar="N", help=_SEED.help))


def _lines(mode: Mode, as_json: bool) -> Iterator[str]:
    return (_line(mode, number, step, as_json) for number, step in enumerate(mode.steps(), 1))


def _line(mode: Mode, number: int, step: Step[Any], as_json: bool) -> str:
    facts = mode.facts(step)
    text = mode.tell(step).sentence
    if as_json:
        fields = {"step": number, "event": step.event, "depth": step.depth, "facts": facts, "text": text}
        return json_text(fields) + "\n"
    return f"{number:>4}  {'  ' * step.depth}{printable(text)}\n"


def _trace_script(mode: Mode, recording: Recording, as_json: bool) -> None:
    """Print the steps, with what the script printed between them."""
    run_to_the_end(recording)
    printed, passed = recording.printed, 0
    for number, step in enumerate(mode.steps(), 1):
        end = step.state.shown.printed
        if step.event == "show":  # A line that is not yet complete waits for its end.
            end = max(printed.rfind("\n", passed, end) + 1, passed)
        pass_on(printed[passed:end])
        passed = end
        if as_json or step.event != "failed":  # The error says the same.
            sys.stdout.write(_line(mode, number, step, as_json))
    raise_any_failure(recording)


def _write_worksheet(
    mode: Mode, path: str, key_path: str | None, most: int | None, count: int | None, seed: int | None
) -> None:
    from tui.teaching.worksheets import exercises_of, handouts

    require_drawable(mode, "a worksheet")
    if key_path and _suffix(key_path) == _BANK:
        raise InputError(
            f"a key is not a question bank, so {key_path} would not import; write .md, .html or .pdf"
        )
    writers = {name: _writer_for(name) for name in filter(None, (path, key_path))}
    require_success(mode)
    exercises = exercises_of(mode, count or 1, most, seed)
    if mode.source and most is None and not exercises[0].complete:
        notice(
            f"the table stops after {exercises[0].rows} rows, before the run ends; --questions gives it more"
        )
    # A page whose key is elsewhere is an exam, and must not hold the answers. Moodle keeps a bank's from students.
    marked = _suffix(path) == _BANK or (_suffix(path) in _PAGES and not key_path)
    sheets, keys = handouts(exercises, labelled=count is not None, marked=marked)
    parts = [(path, sheets), (key_path, keys)] if key_path else [(path, sheets + keys)]
    # Both are made before either is written, so that a sheet never stands beside an older key.
    for name, content in [(name, writers[name](part)) for name, part in parts]:
        with replacing(name) as file:
            file.write(content)


def _writer_for(path: str) -> Callable[[Sequence[Handout]], bytes]:
    from tui.teaching.worksheets import html, markdown, moodle, pdf

    suffix = _suffix(path)
    if suffix in _NOT_WRITTEN:
        raise InputError(
            f"a worksheet is Markdown, HTML or PDF, so {path} would not open; write .md, .html or .pdf"
        )
    writers = {".pdf": pdf.pdf, _BANK: moodle.moodle, **dict.fromkeys(_PAGES, html.html)}
    return writers.get(suffix, markdown.markdown)


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()
