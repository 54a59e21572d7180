"""`show` and `trace`."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import click

from algorithms.errors import InputError
from algorithms.reporting import notices_to
from algorithms.stepping.parameters import Parameter, whole
from algorithms.text import printable
from tui.cli import completion, options
from tui.cli.launch import MOTION, THEME, open_app
from tui.cli.paths import Written
from tui.cli.per_algorithm import mode_of, per_algorithm, require_drawable
from tui.session.mode import Mode
from tui.session.reproduce import DISPLAY, STEP, take_display
from tui.session.trace import SURVEYED

if TYPE_CHECKING:
    from tui.screens.base import ActionScreen

_QUESTIONS = Parameter("questions", "The most that a worksheet asks.", whole(1, 1000), 20)
_NOT_MARKDOWN = (".pdf", ".doc", ".docx", ".odt", ".rtf", ".htm", ".html", ".tex")


@per_algorithm(options.flags([STEP, *DISPLAY, THEME, MOTION]))
def show(name: str, step: str | None, theme: str | None, motion: bool | None, **arguments: Any) -> None:
    notices: list[str] = []
    index, display = STEP.value(step) - 1, take_display(name, arguments)
    with notices_to(notices.append):
        mode = mode_of(name, **arguments)
    if (
        index
        and mode.drawable
        and (total := sum(1 for _ in islice(mode.steps(), min(index, SURVEYED) + 1))) <= min(index, SURVEYED)
    ):
        raise InputError(f"there is no step {index + 1:,}: the run has {total:,}")

    def player() -> ActionScreen:
        from tui.screens.player import PlayerScreen

        return PlayerScreen(mode, index, display)

    open_app(player, notices, theme, motion)


@per_algorithm(
    click.option("--json", "as_json", is_flag=True, help="Print one JSON object a step."),
    click.option(
        "--worksheet", is_flag=True, help="Write Markdown questions with blanks, and then their answers."
    ),
    options.flags([_QUESTIONS]),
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
    key: str | None,
    output: str | None,
    **arguments: Any,
) -> None:
    if worksheet and as_json:
        raise InputError("give --worksheet or --json, not both")
    if not worksheet and (key or questions):
        raise InputError(f"--{'key' if key else 'questions'} needs --worksheet")
    if key == "-" and output in (None, "-"):
        raise InputError("the worksheet goes to standard output already; leave out --key to have both there")
    mode = mode_of(name, **arguments)
    if worksheet:
        _write_worksheet(mode, _QUESTIONS.value(questions), output or "-", key)
    elif output in (None, "-"):
        sys.stdout.writelines(_lines(mode, as_json))
    else:
        options.write_text(str(output), _lines(mode, as_json))


def _lines(mode: Mode, as_json: bool) -> Iterator[str]:
    for number, step in enumerate(mode.steps(), 1):
        facts = mode.facts(step)
        text = mode.narration.tell(step.event, facts).sentence
        if as_json:
            yield (
                json.dumps(
                    {"step": number, "event": step.event, "depth": step.depth, "facts": facts, "text": text}
                )
                + "\n"
            )
        else:
            yield f"{number:>4}  {'  ' * step.depth}{printable(text)}\n"


def _write_worksheet(mode: Mode, most: int, path: str, key_path: str | None) -> None:
    from tui.teaching.worksheet import PAGE_BREAK, answer_key, questions_of, worksheet
    from tui.views import view_of

    require_drawable(mode, "a worksheet")
    for name in filter(None, (path, key_path)):
        if os.path.splitext(name)[1].lower() in _NOT_MARKDOWN:
            raise InputError(f"a worksheet is Markdown, so {name} would not open; write .md and convert that")
    if not (questions := questions_of(mode, most)):
        raise InputError("this run has no decision to ask about")
    subject = " · ".join([*([mode.source.caption] if mode.source else []), view_of(mode).settings])
    sheet, answers = worksheet(mode, subject, questions), answer_key(mode, subject, questions)
    options.write_text(path, [sheet] if key_path else [sheet, PAGE_BREAK, answers])
    if key_path:
        options.write_text(key_path, [answers])
