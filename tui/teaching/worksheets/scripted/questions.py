"""Choosing which of a script's questions go on its sheet, and wording them for paper.

On the screen a question comes at its moment. On paper it must say which moment it means, and yet not name what the
table or another question asks for.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

from algorithms.scripting.shown import Asked, ends_of
from algorithms.scripting.values import as_text
from algorithms.text import series
from lessons.engine.narration import Phrase
from lessons.engine.scripts.templates import Templates
from tui.teaching.worksheets.blocks import Answer, Cell, Table
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.exercise import Task
from tui.teaching.worksheets.marking import natural
from tui.teaching.worksheets.scripted import cells
from tui.teaching.worksheets.scripted.run import Run
from tui.teaching.worksheets.scripted.tracing import FEWEST_FOR_AN_EXAMPLE, Tracing

_BESIDE_A_TABLE, _ALONE, _OF_ONE_KIND = 4, 10, 2


class _Occasion(NamedTuple):
    asked: Asked
    phrases: Sequence[Phrase]
    turn: int
    """The number of its turn, from 1, or 0 before the first."""
    opens: bool
    """Whether the first step of that turn answers it."""
    time: int
    """How often these same words have been asked, this time included."""


class Question(NamedTuple):
    asked: Asked
    text: str
    named: frozenset[int]
    """The vertices that its text names."""


class Questions:
    def __init__(self, run: Run, templates: Templates, tracing: Tracing) -> None:
        self._run, self._graph, self._tracing = run, run.graph, tracing
        self._numbers = {name: v for v, name in enumerate(run.graph.names)}
        names = "|".join(map(re.escape, sorted(self._numbers, key=len, reverse=True)))
        self._name = re.compile(rf"(?<![\w.])(?:{names})(?!\w|\.\d)")
        self._letter = next(x for x in ("x", "y", "z", "x′") if x not in self._numbers or x == "x′")
        self._times: Counter[str] = Counter()
        self._kinds: dict[int, list[_Occasion]] = {}
        """The occasions of each call of `ask`, by its line."""
        turns = {id(step): i for i, turn in enumerate(run.turns, 1) for step in turn.steps}
        for step in run.steps:
            turn = turns.get(id(step), len(run.turns) if step.event == "done" else 0)
            opens = bool(turn) and run.turns[turn - 1].steps[0] is step
            for asked in step.state.shown.questions:
                self._times[asked.text] += 1
                occasion = _Occasion(asked, templates.phrases(asked), turn, opens, self._times[asked.text])
                self._kinds.setdefault(asked.line, []).append(occasion)

    def chosen(self, most: int) -> list[Question]:
        """Return a few questions of each kind, none of which names the answer to another."""
        dice = Dice(crc32(ascii(sorted(self._times.items())).encode()), len(self._run.steps))
        queues = [_mixed(list(self._worded(kind)), dice) for kind in self._kinds.values()]
        is_alone = not self._tracing.tasks
        found: list[tuple[int, Question]] = []
        for _ in range(_ALONE if is_alone else _OF_ONE_KIND):
            for kind, queue in enumerate(queues):
                fair = (q for q in queue if not any(_clash(q, other) for _, other in found))
                if len(found) < min(most, _ALONE if is_alone else _BESIDE_A_TABLE) and (
                    q := next(fair, None)
                ):
                    found.append((kind, q))
        # In the order of the run, their places would tell which comes first.
        return [question for _, question in sorted(found, key=lambda pair: (pair[0], natural(pair[1].text)))]

    def _worded(self, kind: Sequence[_Occasion]) -> Iterator[Question]:
        """Yield those occasions of one call of `ask` that can be put on paper."""
        run, tracing = self._run, self._tracing
        may_name = not tracing.place or run.is_recursive or self._is_put_to_all(kind)
        opens_each = all(occasion.opens for occasion in kind)
        repeats = any(occasion.time > 1 for occasion in kind)
        for occasion in kind:
            asked, turn = occasion.asked, occasion.turn
            if asked in tracing.asked or self._is_shown_already(occasion):
                continue
            phrases, when = occasion.phrases, ""
            if turn and not may_name and (hidden := self._hidden(phrases, turn)) != phrases:
                if self._leaves_one_choice(self._named(hidden), turn):
                    continue
                phrases, when = hidden, f"Let {self._letter} be the {run.noun} of {tracing.place} {turn}. "
            elif repeats and tracing.place and opens_each:
                when = f"After {tracing.place} {turn - 1}: " if turn > 1 else "At the start: "
            elif repeats:
                when = f"The {_ordinal(occasion.time)} time: "
            named = self._named(phrases)
            if tracing.tasks and self._tells_too_much(phrases, named):
                continue
            words = sorted(map(self._graph.written, asked.among)) if asked.answer.kind == "words" else []
            text = (
                when
                + "".join(phrase.text for phrase in phrases)
                + (f" ({series(words, 'or')})" if words else "")
            )
            yield Question(asked, text, frozenset(named))

    def _named(self, phrases: Sequence[Phrase]) -> list[int]:
        return [self._numbers[name] for p in phrases if p.is_value for name in self._name.findall(p.text)]

    def _is_put_to_all(self, kind: Sequence[_Occasion]) -> bool:
        """Return whether it is asked of every vertex, or of every edge, so that naming one tells nothing."""
        named = [tuple(self._named(occasion.phrases)) for occasion in kind]
        vertices = [(v,) for v in range(len(self._numbers))]
        return sorted(named) == vertices or sorted(each[-2:] for each in named) == list(self._graph.weights)

    def _is_shown_already(self, occasion: _Occasion) -> bool:
        """Return whether the start, or the row that is filled in as an example, as good as answers it."""
        if not self._tracing.examples:
            return occasion.turn == 1 and occasion.opens and len(self._run.turns) >= FEWEST_FOR_AN_EXAMPLE
        named = tuple(self._named(occasion.phrases))
        is_early = occasion.turn <= 1 or (occasion.turn == 2 and occasion.opens)
        return is_early or named == self._run.turns[0].subject.vertices

    def _hidden(self, phrases: Sequence[Phrase], turn: int) -> Sequence[Phrase]:
        """Return the phrases with a letter in place of the turn's subject, or as they are if they do not name it."""
        subject = self._run.turns[turn - 1].subject
        if subject.noun != "vertex":
            if set(self._named(phrases)) != set(subject.vertices):
                return phrases
            gaps = [i for i, phrase in enumerate(phrases) if self._named([phrase])]
            between = "".join(p.text for p in phrases[gaps[0] : gaps[-1] + 1])
            if re.search(r"\w", self._name.sub("", between)):
                return phrases
            return [*phrases[: gaps[0]], Phrase(self._letter, False), *phrases[gaps[-1] + 1 :]]
        name = self._run.name(subject)

        def hide(match: re.Match[str]) -> str:
            return self._letter if match[0] == name else match[0]

        return [p._replace(text=self._name.sub(hide, p.text)) if p.is_value else p for p in phrases]

    def _leaves_one_choice(self, named: Sequence[int], turn: int) -> bool:
        """Return whether the turn's vertex is the only one that could lead to a named vertex, which would betray it."""
        graph, turns = self._graph, self._run.turns
        known = {v for earlier in turns[:1] for v in earlier.subject.vertices}
        for v in named:
            leading = {u for u in range(len(graph.names)) if graph.usual((u, v)) in graph.weights}
            if leading - known == set(turns[turn - 1].subject.vertices):
                return True
        return False

    def _tells_too_much(self, phrases: Sequence[Phrase], named: Sequence[int]) -> bool:
        """Return whether the text holds a path or a number that the run worked out."""
        weights = self._graph.weights
        known = {as_text(w) for edge, w in weights.items() if set(edge) <= set(named)}
        filled = " ".join(self._name.sub("", phrase.text) for phrase in phrases if phrase.is_value)
        numbers = set(re.findall(r"-?\d+(?:\.\d+)?|∞", filled)) - known - set(self._tracing.numbers)
        return bool(numbers) or len(set(named)) > (2 if self._tracing.place else 3)

    def task(self, questions: Sequence[Question]) -> Task:
        with_reasons = any(question.asked.why for question in questions)
        rows: list[list[Cell]] = []
        for letter, (asked, text, _) in zip("abcdefghij", questions, strict=False):
            reason = [Answer(asked.why, is_prose=True)] if with_reasons else []
            rows.append([letter, text, cells.answer_to(asked, self._graph), *reason])
        headings = ["", "question", "answer", *(["reason"] if with_reasons else [])]
        ask = "Answer these questions about the same run" if self._tracing.tasks else "Answer these questions"
        ask += ", each with a short reason." if with_reasons else "."
        if any(re.match(r"The \d+\w\w time: ", question.text) for question in questions):
            ask += " “The 2nd time” means the second time that the question comes up."
        return Task(
            ask, [Table(headings, [1, 16, 5, 15][: len(headings)], rows, flush_left=frozenset({1, 3}))]
        )


def _mixed(questions: Sequence[Question], dice: Dice) -> list[Question]:
    """Return the questions shuffled, with ties first, and so that a common answer comes no sooner than a rare one."""
    seen: Counter[object] = Counter()
    ranked = []
    for question in dice.shuffled(questions):
        seen[question.asked.answer] += 1
        ranked.append((seen[question.asked.answer], not question.asked.also, dice.below(2**32), question))
    return [entry[-1] for entry in sorted(ranked, key=lambda entry: entry[:-1])]


def _clash(one: Question, other: Question) -> bool:
    def answers(asked: Asked) -> set[int]:
        is_named = asked.answer.kind in ("vertex", "edge")
        return {v for each in (asked.answer, *asked.also) for v in ends_of(each.value)} if is_named else set()

    return one.text == other.text or bool(
        one.named & answers(other.asked) or other.named & answers(one.asked)
    )


def _ordinal(number: int) -> str:
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
