"""The `lesson` command."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import click

from algorithms.errors import InputError
from algorithms.registry import UnfinishedError
from algorithms.reporting import notice, notices_to
from algorithms.stepping.parameters import Parameter, whole
from algorithms.text import counted, printable
from lessons.engine.syllabus import topics
from tui.cli import completion, options
from tui.cli.launch import MOTION, THEME, open_app
from tui.cli.paths import Read, ReadScript, Written, refuse_to_replace

if TYPE_CHECKING:
    from tui.screens.common.base import ActionScreen
    from tui.teaching.course import Slide

_PAGE = Parameter("page", "The page to open at.", whole(1, 10**6), 1)


def _names() -> list[str]:
    from lessons.engine.lesson import lesson_names

    return lesson_names()


def _syllabus() -> str:
    return "\b\nThe syllabus:\n" + "\n".join(
        f"  {name:<16}{topic.tagline}" for name, topic in topics().items()
    )


@click.command(epilog=_syllabus())
@click.argument(
    "name",
    type=Read("the lesson"),
    metavar="[NAME|FILE]",
    required=False,
    shell_complete=completion.words(_names, files=True),
)
@click.option("--list", "listing", is_flag=True, help="Name the built-in lessons.")
@click.option("--check", is_flag=True, help="Check the lesson and print its pages, without opening it.")
@click.option(
    "--script",
    type=ReadScript(),
    metavar="FILE.py",
    default="",
    shell_complete=completion.FILES,
    help="The algorithm of a lesson that is about a Python file. It runs with all your rights.",
)
@click.option(
    "-o",
    "--output",
    type=Written("the slides"),
    metavar="FILE",
    shell_complete=completion.FILES,
    help="Write the lesson as slides, to an .html or .pdf file, without opening it.",
)
@options.flags([_PAGE, THEME, MOTION])
def lesson(
    name: str | None,
    listing: bool,
    check: bool,
    script: str,
    output: str | None,
    page: str | None,
    theme: str | None,
    motion: bool | None,
) -> None:
    """Take the guided lesson on an algorithm, or one from a Markdown file. With no NAME, list them."""
    from algorithms.formats.clashes import Use
    from lessons.engine.lesson import open_lesson
    from tui.teaching.course import lesson_files, prepare

    if name is None and (check or script):
        raise InputError(f"{'--check' if check else '--script'} needs a lesson's name or file")
    if output is not None:
        _check_deck(name, output, {"--list": listing, "--check": check, "--page": page})
    if name is None or listing:
        _list_lessons()
        return
    notices: list[str] = []
    with notices_to(notices.append):
        opened = open_lesson(name)
        # The guard cannot open the lesson to find its graphs, since a pipe can be read only once.
        files = lesson_files(opened, script)
        refuse_to_replace(files, [Use("the slides", output)] if output else [])
        slides = prepare(opened, script)
    if (number := _PAGE.value(page)) > len(slides):
        raise InputError(f"there is no page {number}: the lesson has {len(slides)}")
    for message in notices if check or output else ():
        notice(message)
    if output:
        _write_deck(name, opened.title, slides, output, THEME.value(theme) or "light", motion is not False)
        return
    if check:
        for i, slide in enumerate(slides, 1):
            step = slide.outcome.steps[slide.steps[0]]
            place = f"line {slide.page.line:<4} step {slide.steps[0] + 1:<4} {step.event:<9}"
            said = f": {step.facts['text']}" if step.event == "show" else ""
            print(f"{i:>3}  {place} {printable(slide.page.heading + said)}")
        questions = sum(slide.question is not None for slide in slides)
        print(
            f"{printable(opened.title)}: {counted(len(slides), 'page')}, {counted(questions, 'question')}, no faults."
        )
        return

    def screen() -> ActionScreen:
        from tui.screens.learning.lesson import LessonScreen

        return LessonScreen(name, opened.title, slides, number - 1, files)

    open_app(screen, notices, theme, motion)


def _list_lessons() -> None:
    from lessons.engine.lesson import built_in

    for name in _names():
        try:
            is_written = name not in topics() or topics()[name].lesson
            print(f"{name:<15} {built_in(name).title if is_written else '(no lesson yet)'}")
        except UnfinishedError as error:
            notice(str(error))


def _check_deck(name: str | None, output: str, others: dict[str, object]) -> None:
    if name is None:
        raise InputError("-o needs a lesson's name or file")
    if given := [flag for flag, value in others.items() if value]:
        raise InputError(f"-o writes the whole lesson as slides, so it cannot go with {given[0]}")
    if os.path.splitext(output)[1].lower() not in (".html", ".htm", ".pdf"):
        raise InputError(f"{output} does not end in .html or .pdf")


def _write_deck(name: str, title: str, slides: list[Slide], output: str, theme: str, motion: bool) -> None:
    from algorithms.formats.atomic import replacing
    from tui.figure.vector.printing import pdf
    from tui.figure.vector.theme import Theme
    from tui.recording.deck import Deck
    from tui.recording.film import film
    from tui.recording.paper import on_paper

    with on_paper(Theme(theme)):
        # The slides are handed out, so they do not say what folder the lesson was in.
        deck = Deck(os.path.basename(name), title, slides, Theme(theme))
        as_pdf = output.lower().endswith(".pdf")
        data = pdf(deck.pages(), title) if as_pdf else film(deck.shots(motion), title).encode()
    with replacing(output) as file:
        file.write(data)
