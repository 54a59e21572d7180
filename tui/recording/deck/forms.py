"""A slide's question as a form for the browser, which `quiz.html` puts in place of the slide's column.

The page has no rules of its own for marking. It looks each answer up in a table that `Question.judge` has filled.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from lessons.engine.narration import Phrase
from lessons.engine.paper import without_key_hints
from lessons.engine.question import Choice, Question
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import as_text, svg
from tui.figure.vector.theme import Theme
from tui.figure.vector.typesetting import StyledText
from tui.recording.deck.column import Paragraph, choice_names, paragraphs_of, told
from tui.recording.deck.panels import panel_of
from tui.recording.deck.pictures import Beat
from tui.teaching.review import Entry, given_answer, lesson_entry, own_reason, right_answer

REVIEW_FORM = {"kind": "review"}


def form_of(beat: Beat, number: int, width: float, theme: Theme) -> dict[str, Any]:
    """Return what the page needs to put the question of the page with this index, or to show its answer."""
    entry = lesson_entry(number, beat.slide)
    question, html = entry.attempt.question, "".join(_column(beat, entry, width, theme))
    if beat.answered:
        return {"kind": "answer", "html": html}
    return {
        "kind": "question",
        "html": html,
        "where": entry.where,
        "asked": _phrases(entry.asked),
        "answer": as_text(right_answer(question)),
        "reason": _phrases(question.why(None)),
        "several": question.several,
        "written": not question.posed,
        "verdicts": dict(_verdicts(question)),
    }


def _verdicts(question: Question) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield the verdict on each possible answer, with a number that has a bit for each choice in that answer."""
    places = range(len(question.offered))
    for bits in range(1 << len(places)) if question.several else (1 << i for i in places):
        chosen = {question.offered[i].target for i in places if bits >> i & 1}
        right, why = question.judge(chosen)
        given, reason = as_text(given_answer(question, chosen)), _phrases(own_reason(question, why))
        yield bits, {"right": right, "given": given, "reason": reason}


def _column(beat: Beat, entry: Entry, width: float, theme: Theme) -> Iterator[str]:
    question = entry.attempt.question
    yield f"<h2>{as_text(beat.slide.page.heading)}</h2>"
    for block in without_key_hints(beat.slide.blocks):
        yield from map(_paragraph, paragraphs_of(block))
    if question.posed:
        yield f'<p class="prompt">{_phrases(question.prompt)}</p>'
    yield f'<div class="choices {"brief" if question.posed else "written"}" role="group" aria-label="Answers">'
    for (key, choice), name in zip(entry.attempt.keys.items(), choice_names(question), strict=True):
        yield from _choice(question, choice, key, name, beat.answered)
    yield '</div><div id="verdict"></div>'
    if panel := panel_of(beat, width, theme):
        page = VectorPage(panel.bounds.width + 2, panel.bounds.height + 2, theme)
        page.put(panel, 1, 1)
        yield svg(page)


def _choice(question: Question, choice: Choice, key: str, name: str, answered: bool) -> Iterator[str]:
    right = ' class="right"' if answered and choice.right else ""
    needless = " hidden" if answered or key == name.lower() else ""
    yield f'<button data-key="{key}"{right}><kbd{needless}>{key}</kbd><span>{as_text(name)}</span></button>'
    if answered and not question.posed:
        why = question.why(choice)
        if reason := _phrases(why if choice.right else own_reason(question, why)):
            yield f'<p class="reason">{reason}</p>'


def _paragraph(paragraph: Paragraph) -> str:
    style = f"font-size:{paragraph.size}em;margin-top:{paragraph.gap}em"
    bullet = f'<span class="bullet">{as_text(paragraph.bullet.text)}</span>' if paragraph.bullet.text else ""
    return f'<p class="text" style="{style}">{bullet}<span>{_runs(paragraph.runs)}</span></p>'


def _phrases(phrases: Sequence[Phrase]) -> str:
    return _runs(told(phrases)).strip()


def _runs(runs: Iterable[StyledText]) -> str:
    def html(run: StyledText) -> str:
        text = as_text(run.text)
        if run.link:
            return f'<a href="{as_text(run.link)}">{text}</a>'
        tag = "code" if run.code else "strong" if run.bold else "em" if run.italic else ""
        return f"<{tag}>{text}</{tag}>" if tag else text

    return "".join(map(html, runs))
