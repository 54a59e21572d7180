"""A lesson's page, set in lines."""

from collections.abc import Sequence

from lessons.engine.markup import Block
from tui.figure.cells.prose import clickable, paragraph
from tui.teaching.attempt import KEY, Attempt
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
    """An author's own answers are sentences, so each has its lines. Once answered, only the telling ones stay."""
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
