"""The words beside a slide's figure: its text, its question and answer, its challenge, and its panel."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle
from string import ascii_lowercase
from typing import NamedTuple

from algorithms.text import counted
from lessons.engine import markup
from lessons.engine.narration import Phrase
from lessons.engine.paper import without_key_hints
from lessons.engine.question import Question
from tui.figure.labels import weight_labels
from tui.figure.vector.marks import Area, Drawing, Mark, moved
from tui.figure.vector.theme import Theme
from tui.figure.vector.typesetting import LEADING, StyledText, runs_of, typeset, wrapped
from tui.recording.deck.panels import panel_of
from tui.recording.deck.pictures import Beat
from tui.teaching.course import Slide, page_command

_SIZES = range(19, 11, -1)
_STYLES = {
    "": StyledText(""),
    "strong": StyledText("", bold=True),
    "em": StyledText("", italic=True),
    "code": StyledText("", code=True, colour="green"),
    "link": StyledText("", colour="sky"),
    "value": StyledText("", bold=True),
}
_SAFE_LINK = re.compile(r"(https?://|mailto:)\S+", re.IGNORECASE)


class Paragraph(NamedTuple):
    runs: Sequence[StyledText]
    bullet: StyledText = StyledText("")
    size: float = 1
    gap: float = 0.65
    """Its size and the room above it, as shares of the column's size."""


def command_of(argument: str, slide: Slide, number: int) -> str:
    """Return the command that opens a page. Slides are handed out, so it does not name the script's folder."""
    return page_command(argument, os.path.basename(slide.script), number)


class Column:
    def __init__(self, beats: Sequence[Beat], argument: str, number: int, area: Area, theme: Theme) -> None:
        """Set the words for the beats of one slide, in the largest type at which all of them fit."""
        self._argument, self._number, self._area, self._theme = argument, number, area, theme
        self._paragraphs = {id(beat): list(self._written(beat)) for beat in beats}
        self._panels = {id(beat): panel_of(beat, area.width, theme) for beat in beats}
        for self._size in _SIZES:
            if all(len(self.leaves(beat)) == 1 for beat in beats):
                break

    def words(self, beat: Beat) -> str:
        texts = (
            "".join(run.text for run in (each.bullet, *each.runs)) for each in self._paragraphs[id(beat)]
        )
        return " ".join([f"{beat.slide.page.heading}.", *texts])

    def leaves(self, beat: Beat) -> list[Drawing]:
        """Return a drawing for each slide that a beat's words take: several, if even the smallest type overflows."""
        leaves: list[list[Mark]] = [[]]
        y = 0.0
        rows = [row for paragraph in self._paragraphs[id(beat)] for row in self._lines(paragraph)]
        if panel := self._panels[id(beat)]:
            rows.append((self._size, panel))
        for gap, drawing in rows:
            y += gap if y else 0
            if y and y + drawing.bounds.height > self._area.height:
                leaves.append([])
                y = 0
            leaves[-1] += (moved(mark, 0, y) for mark in drawing.marks)
            y += drawing.bounds.height
        return [Drawing(tuple(marks), self._area._replace(x=0, y=0)) for marks in leaves]

    def _lines(self, paragraph: Paragraph) -> Iterator[tuple[float, Drawing]]:
        """Yield each line of a paragraph, with the room above it."""
        size, width = self._size * paragraph.size, self._area.width
        indent = min(0.55 * size * len(paragraph.bullet.text), width / 2)
        for i, line in enumerate(wrapped(paragraph.runs, width - indent, size)):
            marks = [moved(mark, indent, 0) for mark in typeset(line, 2 * width, size, self._theme).marks]
            if not i:
                marks += typeset([paragraph.bullet], 2 * width, size, self._theme).marks
            yield (
                0 if i else paragraph.gap * self._size,
                Drawing(tuple(marks), Area(0, 0, width, LEADING * size)),
            )

    def _written(self, beat: Beat) -> Iterator[Paragraph]:
        slide = beat.slide
        if slide.page.settings.get("bench"):
            yield Paragraph([StyledText("While the benchmark runs:", italic=True, colour="muted")], size=0.82)
        for block in without_key_hints(slide.blocks):
            yield from paragraphs_of(block)
        if slide.question:
            yield from _question(slide.question, beat.answered)
        if slide.goals:
            for line in slide.outcome.checklist(slide.goals, 1000):
                yield Paragraph(runs_of(line), size=0.9, gap=0.4)
            command = command_of(self._argument, slide, self._number)
            yield Paragraph(
                [StyledText("To try it: ", colour="muted"), _STYLES["code"]._replace(text=command)], size=0.75
            )
        done, runs = beat.at - slide.steps[0], []
        if "play" in slide.page.settings:
            steps = counted(len(slide.steps) - 1, "step")
            runs = [StyledText(f"{steps} later. " if done else f"Before the next {steps}. ", colour="sky")]
        elif len(slide.steps) > 1:
            runs = [StyledText(f"{done + 1} of {len(slide.steps)}. ", colour="sky")]
        if "compare" in slide.page.settings or (done and "until" in slide.page.settings):
            runs.append(StyledText(slide.outcome.sentence(beat.at), colour="muted"))
        if runs:
            yield Paragraph(runs, size=0.82, gap=1)


def paragraphs_of(block: markup.Block) -> Iterator[Paragraph]:
    bullet = StyledText(block.bullet, colour="sky")
    if not block.verbatim:
        yield Paragraph([part for run in block.runs for part in _styled(run)], bullet)
        return
    for i, run in enumerate(block.runs):
        yield Paragraph(list(_styled(run)), bullet, 0.85, 0 if i else 0.65)
        bullet = StyledText(" " * len(block.bullet))


def _styled(run: markup.Span) -> Iterator[StyledText]:
    style, address = _STYLES[run.style], run.text.strip()
    if run.style == "link" and _SAFE_LINK.fullmatch(address):
        yield from (
            StyledText(" " if run.text.startswith(" ") else ""),
            style._replace(text=address, link=address),
        )
    else:
        yield style._replace(text=run.text)


def told(phrases: Iterable[Phrase]) -> list[StyledText]:
    return [StyledText(phrase.text, bold=phrase.is_value) for phrase in phrases]


def choice_names(question: Question) -> list[str]:
    """Return the name of each choice on offer, with its weight if it has one."""
    weights = weight_labels({choice.weight for choice in question.offered if choice.weight is not None})
    return [
        choice.name if choice.weight is None else f"{choice.name} ({weights[choice.weight]})"
        for choice in question.offered
    ]


def _question(question: Question, answered: bool) -> Iterator[Paragraph]:
    if question.posed:
        yield from _prediction(question, answered)
        return
    for letter, choice in zip(cycle(ascii_lowercase), question.offered):
        mark = StyledText(f"{letter}) ", bold=True, colour="sky")
        if answered:
            mark = (
                StyledText("✓  ", bold=True, colour="green")
                if choice.right
                else StyledText("✕  ", bold=True, colour="red")
            )
        yield Paragraph([StyledText(choice.label, bold=answered and choice.right)], mark)
        reason = question.why(choice)
        if answered and (choice.right or reason != question.why(None)):
            runs = [run._replace(colour="text" if choice.right else "muted") for run in told(reason)]
            yield Paragraph(runs, StyledText("   "), 0.85, 0.1)


def _prediction(question: Question, answered: bool) -> Iterator[Paragraph]:
    yield Paragraph([run._replace(bold=True) for run in told(question.prompt)])
    runs: list[StyledText] = []
    for choice, text in zip(question.offered, choice_names(question), strict=True):
        right = answered and choice.right
        style = StyledText("", bold=right, colour="faint" if answered and not right else "text")
        text = (f"✓ {text}" if right else text).replace(" ", "\xa0")
        runs += [style._replace(text=text, ground="bright green/30" if right else "panel"), StyledText("   ")]
    yield Paragraph(runs)
    if answered:
        yield Paragraph([StyledText("Answer: ", bold=True, colour="green"), *told(question.why(None))])
