"""Predicting a run: a trace that cannot be taken past a question until it is answered or skipped."""

from collections import Counter
from typing import Any

from algorithms.stepping.step import Step
from tui.session.mode import Mode
from tui.session.trace import Journey, Trace
from tui.teaching.attempt import Attempt


class Quiz:
    def __init__(self, mode: Mode, trace: Trace) -> None:
        self._mode, self._trace = mode, trace
        self.furthest = trace.index
        self.attempts: dict[int, Attempt] = {}
        """The attempts, by the index of the step that each is about."""

    @property
    def attempt(self) -> Attempt | None:
        return self.attempts.get(self._trace.index)

    @property
    def asking(self) -> bool:
        return self.attempt is not None and not self.attempt.outcome

    @property
    def step(self) -> Step[Any]:
        """As much of the current step as may be seen."""
        if self.attempt and self.asking:
            assert self.attempt.question.posed
            return self.attempt.question.posed
        return self._mode.decisions.concealed(self._trace.step)

    def tally(self, topic: str | None = None) -> Counter[str]:
        return Counter(
            attempt.outcome
            for attempt in self.attempts.values()
            if attempt.outcome and topic in (None, attempt.question.topic)
        )

    def go_to(self, index: int) -> Journey:
        """Move to the step with this index, stopping at the first open question on the way."""
        trace = self._trace
        yield from trace.go_to(min(index, self.furthest))
        while trace.index < index and not (trace.at_end or self.asking):
            before = trace.step
            yield from trace.go_to(trace.index + 1)
            self.furthest = trace.index
            if question := self._mode.question(before, trace.step):
                self.attempts[trace.index] = Attempt(question)
            yield
