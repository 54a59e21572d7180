"""A lesson's page, set in lines."""

from collections.abc import Sequence

from lessons.engine.markup import Block
from tui.figure.cells.prose import clickable, paragraph
from tui.teaching.attempt import KEY, Attempt
from tui.teaching.course import Slide
from tui.terminal.text import Span
from tui.views.aside import Lines

_INKS = {
    "": "text",
    "strong": "bold text",
    "em": "orange",
    "code": "green",
    "link": "muted",
    "value": "bold yellow",
}
_MOST_KEPT, _SHORT, _NARROW = 6, 3, 78
"""The most rows kept for text under a picture, and the most rows of a short page at the width `_NARROW`."""


def rows_kept(slides: Sequence[Slide], slide: Slide, width: int) -> int:
    """Return the rows that any page with this picture needs under it. A question or a long page may take more."""
    needs = (
        sum(map(len, set_blocks(other.blocks, width))) + _extra_rows(other)
        for other in _sharing(slides, slide)
    )
    return min(max(needs), _MOST_KEPT)


def _extra_rows(slide: Slide) -> int:
    """Return the rows needed for the sentence of a step or a comparison, or for the offer to play."""
    settings = slide.page.settings
    return (
        3
        if "compare" in settings
        else 2
        if "until" in settings or settings.get("bench")
        else "play" in settings
    )


def wants_width(slides: Sequence[Slide], slide: Slide) -> bool:
    """Whether the text should go under the picture on a narrow screen. The pages of one run agree."""
    if slide.page.settings.get("bench"):
        return False
    if (slide.staging.plain or slide.outcome.view).wide:
        return True
    crowded = any(
        other.question or other.goals or other.staging.code or "panel" in other.page.settings
        for other in _sharing(slides, slide)
    )
    return not crowded and rows_kept(slides, slide, _NARROW) <= _SHORT


def _sharing(slides: Sequence[Slide], slide: Slide) -> list[Slide]:
    def picture(slide: Slide) -> object:
        return slide.outcome, [slide.page.settings.get(key) for key in ("chart", "compare", "bench")]

    return [other for other in slides if picture(other) == picture(slide)]


def set_blocks(blocks: Sequence[Block], width: int) -> list[Lines]:
    def lines(block: Block) -> Lines:
        spans = [(run.text, _INKS[run.style]) for run in block.runs]
        if not block.verbatim:
            return paragraph(spans, width, [(block.bullet, "sky")])
        indented = (
            ([(text, ink)], [(" " * (len(text) - len(text.lstrip())), "text")]) for text, ink in spans
        )
        return [line for row, indent in indented for line in paragraph(row, width, indent)]

    return list(map(lines, blocks))


def set_question(attempt: Attempt, width: int) -> list[Lines]:
    """Set a question in lines. An author's answers each get their own, and later only right or chosen ones stay."""
    if attempt.question.posed:
        return [attempt.lines(width)]
    lines: Lines = []
    for key, choice in attempt.keys.items():
        bullet: Span = (f" {key} ", KEY)
        if attempt.outcome:
            if not (choice.right or choice.target in attempt.chosen):
                continue
            bullet = (" ✓ ", "bold paper on green") if choice.right else (" ✕ ", "bold paper on red")
        answer = paragraph([(choice.label, "text")], width, [bullet, (" ", "text")])
        lines += [clickable(line, f"touch({choice.target!r})") for line in answer]
    return [lines, *([attempt.verdict(width)] if attempt.outcome else ())]
