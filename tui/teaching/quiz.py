"""Predicting a run: a trace that cannot be taken past a question until it is answered or skipped."""

from collections import Counter
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.question import Question
from tui.session.mode import Mode
from tui.session.trace import Journey, Trace
from tui.teaching.attempt import Attempt


class Quiz:
    def __init__(self, mode: Mode, trace: Trace) -> None:
        self._mode, self._trace = mode, trace
        self.furthest = trace.index
        self.attempts: dict[int, list[Attempt]] = {}
        """The attempts so far, by the index of the step that they are about."""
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
    def answered(self) -> list[Attempt]:
        return [attempt for attempts in self.attempts.values() for attempt in attempts if attempt.outcome]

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

    def tally(self, topic: str | None = None) -> Counter[str]:
        return Counter(each.outcome for each in self.answered if topic in (None, each.question.topic))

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
