"""A run's questions as a Markdown worksheet, and its answer key."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from algorithms.text import exact, printable
from lessons.engine.narration import Phrase
from lessons.engine.question import Question, checkpoint, load_questions
from tui.session.mode import Mode

_BLANK = "\\_" * 24
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$@]|:(?=\S)|(?<=www)\.")
_OPENS_A_BLOCK = re.compile(r"^(\d*)([-+=.)])")
PAGE_BREAK = '\n<div style="break-before: page"></div>\n\n'


def _text(text: str) -> str:
    """As Markdown that shows exactly this, whatever the names in it."""
    escaped = _MARKUP.sub(lambda match: "\\" + match[0], printable(text).strip())
    return _OPENS_A_BLOCK.sub(r"\1\\\2", escaped)


def _sentence(phrases: Iterable[Phrase]) -> str:
    return "".join(phrase.text for phrase in phrases)


def questions_of(mode: Mode, most: int) -> list[Question]:
    asked = (
        question
        for before, step in pairwise(mode.steps())
        for question in (mode.question(before, step), checkpoint(mode.name, mode.decisions.checkpoint(step)))
    )
    questions = list(islice((question for question in asked if question and question.on_paper), most))
    return questions if any(question.choices for question in questions) else []


def worksheet(mode: Mode, subject: str, questions: Sequence[Question]) -> str:
    parts = [
        f"# {_text(f'{mode.narration.title}: {subject}')}",
        f"Name: {_BLANK}",
        _text(mode.narration.about),
        *_graph(mode),
        "## Questions",
        _text(load_questions(mode.name)["instructions"]),
    ]
    for number, question in enumerate(questions, 1):
        parts.append(f"{number}. {_text(_sentence(question.on_paper))}\n\n{' ' * len(f'{number}. ')}{_BLANK}")
    return "\n\n".join(parts) + "\n"


def answer_key(mode: Mode, subject: str, questions: Sequence[Question]) -> str:
    lines = [f"# {_text(f'Answer key for {mode.narration.title}: {subject}')}", ""]
    for number, question in enumerate(questions, 1):
        answers = question.answers
        answer = "{" + ", ".join(answers) + "}" if question.several else answers[0]
        ties = f" Tied with it, but passed over by the rule: {', '.join(answers[1:])}." * (
            len(answers) > 1 and not question.several
        )
        lines.append(f"{number}. **Answer: {_text(answer)}.** {_text(_sentence(question.why(None)) + ties)}")
    return "\n".join(lines) + "\n"


def _graph(mode: Mode) -> Iterator[str]:
    """Every vertex with its neighbours, and their weights if there are any."""
    if mode.source is None:
        return
    graph, names = mode.source.graph, mode.source.graph.names[:]
    directed = graph.directed and mode.algorithm.uses_direction
    near: list[set[tuple[int, float]]] = [set() for _ in names]
    for u, v, weight in zip(
        graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist(), strict=True
    ):
        near[u].add((v, weight))
        if not directed:
            near[v].add((u, weight))
    yield "## The graph"
    rows = [
        f"| vertex | {'has arcs to' if directed else 'is linked to'}{' (weight)' * graph.weighted} |",
        "|---|---|",
    ]
    for name, others in zip(names, near, strict=True):
        listed = ", ".join(names[v] + f" ({exact(weight)})" * graph.weighted for v, weight in sorted(others))
        rows.append(f"| {_text(name)} | {_text(listed)} |")
    yield "\n".join(rows)
