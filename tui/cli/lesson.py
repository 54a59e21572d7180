"""`lesson`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from algorithms.errors import InputError
from algorithms.registry import ALGORITHMS, UnfinishedError
from algorithms.reporting import notice, notices_to
from algorithms.stepping.parameters import Parameter, whole
from algorithms.text import counted, printable
from tui.cli import completion, options
from tui.cli.launch import MOTION, THEME, open_app
from tui.cli.paths import Read

if TYPE_CHECKING:
    from tui.screens.base import ActionScreen

_PAGE = Parameter("page", "The page to open at.", whole(1, 10**6), 1)


@click.command()
@click.argument(
    "name",
    type=Read("the lesson"),
    metavar="[NAME|FILE]",
    required=False,
    shell_complete=completion.words(lambda: ALGORITHMS, files=True),
)
@click.option("--list", "listing", is_flag=True, help="Name the built-in lessons.")
@click.option("--check", is_flag=True, help="Check the lesson and print its pages, without opening it.")
@options.flags([_PAGE, THEME, MOTION])
def lesson(
    name: str | None, listing: bool, check: bool, page: str | None, theme: str | None, motion: bool | None
) -> None:
    """Take the guided lesson on an algorithm, or one from a Markdown file. With no NAME, list them."""
    from lessons.engine.lesson import built_in, open_lesson
    from tui.teaching.course import prepare

    if name is None and check:
        raise InputError("--check needs a lesson's name or file")
    if name is None or listing:
        for algorithm in ALGORITHMS:
            try:
                print(f"{algorithm:<8} {built_in(algorithm).title}")
            except UnfinishedError as error:
                notice(str(error))
        return
    notices: list[str] = []
    with notices_to(notices.append):
        opened = open_lesson(name)
        slides = prepare(opened)
    if (number := _PAGE.value(page)) > len(slides):
        raise InputError(f"there is no page {number}: the lesson has {len(slides)}")
    if check:
        for message in notices:
            notice(message)
        for i, slide in enumerate(slides, 1):
            index = slide.steps[0]
            place = f"line {slide.page.line:<4} step {index + 1:<4} {slide.outcome.steps[index].event:<9}"
            print(f"{i:>3}  {place} {printable(slide.page.heading)}")
        questions = sum(slide.question is not None for slide in slides)
        print(
            f"{printable(opened.title)}: {counted(len(slides), 'page')}, {counted(questions, 'question')}, no faults."
        )
        return

    def screen() -> ActionScreen:
        from tui.screens.lesson import LessonScreen

        return LessonScreen(name, opened.title, slides, number - 1)

    open_app(screen, notices, theme, motion)
