"""How the questions of a lesson or a prediction went: the score, and what there is to say of each answer."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.text import counted, printable
from lessons.engine.narration import Phrase
from lessons.engine.paper import without_key_hints
from lessons.engine.question import Choice, Question, Target
from tui.teaching.attempt import Attempt
from tui.teaching.course import Slide


class Entry(NamedTuple):
    place: int
    """The index of the page or the step at which the question is put."""
    where: str
    asked: Sequence[Phrase]
    attempt: Attempt

    @property
    def outcome(self) -> str:
        """One of "right", "wrong", "skipped" and "open". A question whose answer was only shown is skipped."""
        return {"shown": "skipped", "": "open"}.get(self.attempt.outcome, self.attempt.outcome)


@dataclass
class Review:
    """The questions put so far. It holds their attempts, so it is always up to date."""

    title: str
    entries: list[Entry] = field(default_factory=list)

    def tally(self, topic: str | None = None) -> Counter[str]:
        return Counter(each.outcome for each in self.entries if topic in (None, each.attempt.question.topic))

    @property
    def has_answers(self) -> bool:
        return any(entry.outcome in ("right", "wrong") for entry in self.entries)

    def score(self) -> str:
        return f"{self.tally()['right']} of {counted(len(self.entries), 'question')} right"

    def rest(self) -> str:
        """Return what became of the questions that are not right, such as "2 wrong, 1 skipped"."""
        tally, words = self.tally(), {"wrong": "wrong", "skipped": "skipped", "open": "not answered"}
        return ", ".join(f"{tally[outcome]} {word}" for outcome, word in words.items() if tally[outcome])

    def printed(self) -> list[str]:
        """Return the score and a line for each wrong answer, or no lines if no question was answered."""
        if not self.has_answers:
            return []
        rest = self.rest()
        lines = [f"{self.title}: {self.score()}" + (f" ({rest})." if rest else ".")]
        for entry in self.entries:
            if entry.outcome == "wrong":
                question, asked = entry.attempt.question, "".join(phrase.text for phrase in entry.asked)
                given, right = given_answer(question, entry.attempt.chosen), right_answer(question)
                lines.append(f"  {entry.where}: {asked}  You said: {given}  Answer: {right}")
        return list(map(printable, lines))


def lesson_entry(number: int, slide: Slide) -> Entry:
    """Return a new entry for the question on the page with this index."""
    assert slide.question
    asked = slide.question.prompt
    if not slide.question.posed:
        for block in without_key_hints(slide.blocks):
            for i, run in enumerate(block.runs):
                gap = [Phrase(" ", False)] if asked and (block.verbatim or i == 0) else []
                asked = [*asked, *gap, Phrase(run.text, run.style == "value")]
    return Entry(number, f"Page {number + 1}", asked, Attempt(slide.question))


def given_answer(question: Question, chosen: Collection[Target]) -> str:
    return _listed((choice for choice in question.choices if choice.target in chosen), ", ")


def right_answer(question: Question) -> str:
    right = (choice for choice in question.offered if choice.right)
    return _listed(right, ", " if question.several else " or ")


def own_reason(question: Question, why: Sequence[Phrase]) -> Sequence[Phrase]:
    """Return what was said of a wrong answer, unless it only repeats the reason for the right one."""
    return [] if why == question.why(None) else why


def _listed(choices: Iterable[Choice], link: str) -> str:
    return link.join(choice.name for choice in sorted(choices, key=lambda c: c.target)) or "none of them"
