"""Predicting a run: a trace that cannot be taken past a question until it is answered or skipped."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.question import Question
from tui.session.mode import Mode
from tui.session.trace import Journey, Trace
from tui.teaching.attempt import Attempt
from tui.teaching.review import Entry, Review


class Quiz:
    def __init__(self, mode: Mode, trace: Trace) -> None:
        self._mode, self._trace = mode, trace
        self.furthest = trace.index
        self.attempts: dict[int, list[Attempt]] = {}
        """The attempts so far, by the index of the step that they are about."""
        self.review = Review(f"Predicting {mode.narration.title}")
        """The questions that have been answered or skipped."""
        self._pending: list[Question] = []
        """The questions about the furthest step that have not been put yet."""

    @property
    def attempt(self) -> Attempt | None:
        attempts = self.attempts.get(self._trace.index)
        return attempts[-1] if attempts else None

    @property
    def has_more(self) -> bool:
        """Whether the current step answers another question, which is still to be put."""
        return bool(self._pending) and self._trace.index == self.furthest

    @property
    def is_over(self) -> bool:
        """Whether the run has been taken to its end, with no question left."""
        is_open = any(not attempt.outcome for attempt in self.attempts.get(self.furthest, ()))
        return self.furthest + 1 == self._trace.total and not (self._pending or is_open)

    @property
    def asking(self) -> bool:
        return self.attempt is not None and not self.attempt.outcome

    @property
    def step(self) -> Step[Any]:
        """As much of the current step as may be seen."""
        if self.attempt and (self.asking or self.has_more):
            assert self.attempt.question.posed
            return self.attempt.question.posed
        return self._mode.decisions.concealed(self._trace.step)

    def record(self) -> None:
        """Add the latest attempt to the review, if it has just been answered or skipped."""
        attempt, entries = self.attempt, self.review.entries
        is_latest = self._trace.index == self.furthest
        if attempt and attempt.outcome and is_latest and not (entries and entries[-1].attempt is attempt):
            entries.append(
                Entry(self.furthest, f"Step {self.furthest + 1}", attempt.question.prompt, attempt)
            )

    def put_next(self) -> None:
        """Put the next question about the furthest step, if there is one."""
        if self._pending:
            self.attempts.setdefault(self.furthest, []).append(Attempt(self._pending.pop(0)))

    def go_to(self, index: int) -> Journey:
        """Move to the step with this index, stopping at the first open question on the way."""
        trace = self._trace
        yield from trace.go_to(min(index, self.furthest))
        while trace.index < index and not (trace.at_end or self.asking):
            if not self._pending:
                before = trace.step
                yield from trace.go_to(trace.index + 1)
                self.furthest, self._pending = trace.index, list(self._mode.questions(before, trace.step))
            self.put_next()
            yield
