"""Moving about in a stepper's output without keeping all of it."""

from collections import deque
from collections.abc import Callable, Collection, Generator, Iterator
from itertools import islice
from sys import maxsize
from time import perf_counter
from typing import Any

from algorithms.stepping.step import Step

WINDOW = 4096
"""The number of steps kept. Going back further runs the stepper again from its start."""
SURVEYED = 200_000
"""The steps counted ahead to find the total. A longer trace gets its total when its end is reached."""
_MOST_MARKS = 2000

Journey = Iterator[None]
"""Work that may be long. It yields often, and can be dropped at any yield with the trace left sound."""
Search = Generator[None, None, bool]
"""A journey that ends with whether it found its step. If it did not, the trace is where it was."""
Test = Callable[[Step[Any] | None, Step[Any]], bool]
"""A function that says whether a step is wanted, given the step before it and the step itself."""


def pursue(journey: Journey, seconds: float) -> bool:
    """Work on a journey for up to `seconds`, and return whether it is over."""
    deadline = perf_counter() + seconds
    return all(perf_counter() < deadline for _ in journey)


class Trace:
    index: int
    step: Step[Any]

    def __init__(self, steps: Callable[[], Iterator[Step[Any]]], phases: Collection[str]) -> None:
        self._steps, self._phases = steps, phases
        self.total: int | None = None
        self.known = 0
        """How many steps are known to exist."""
        self.marks: list[int] = []
        """The indexes of the steps that begin a phase, up to `_MOST_MARKS` of them."""
        self._rewind()
        self._produce()
        self._arrive(0)

    @property
    def at_end(self) -> bool:
        return self.index + 1 == self.total

    @property
    def produced(self) -> int:
        return self._produced

    def survey(self) -> Journey:
        index = 0
        for index, step in enumerate(islice(self._steps(), SURVEYED + 1)):
            self._note(index, step)
            yield
        if index < SURVEYED:
            self.total = index + 1

    def go_to(self, index: int) -> Journey:
        """Move to the step with this index, or to the nearest that exists."""
        index = max(index, 0)
        if self.total is not None:
            index = min(index, self.total - 1)
        if index < self._first:
            self._rewind()
        while self._produced <= index and self._produce():
            yield
        self._arrive(min(index, self._produced - 1))

    def next_phase(self) -> Journey:
        if not (yield from self.seek_forward(self._begins_phase)):
            yield from self.go_to(maxsize)

    def previous_phase(self) -> Journey:
        if not (yield from self.seek_back(self._begins_phase)):
            yield from self.go_to(0)

    def seek_forward(self, wanted: Test, last: int = maxsize) -> Search:
        """Move to the next wanted step, if there is one up to the index `last`."""
        index, before = self.index + 1, self.step
        if index < self._first:
            self._rewind()
        while index <= last and (index < self._produced or self._produce()):
            if index < self._produced:
                if wanted(before, self._at(index)):
                    self._arrive(index)
                    return True
                index, before = index + 1, self._at(index)
            yield
        return False

    def seek_back(self, wanted: Test) -> Search:
        stop = self.index
        if self._first < stop <= self._produced:
            for index in range(stop - 1, self._first, -1):
                if wanted(self._at(index - 1), self._at(index)):
                    self._arrive(index)
                    return True
                yield
            stop = self._first + 1
        self._rewind()
        found, before = None, None
        while self._produced < stop and self._produce():
            if wanted(before, step := self._window[-1]):
                found = self._produced - 1, step
            before = step
            yield
        if found:
            self.index, self.step = found
        return found is not None

    def _begins_phase(self, before: Step[Any] | None, step: Step[Any]) -> bool:
        return step.event in self._phases

    @property
    def _first(self) -> int:
        return self._produced - len(self._window)

    def _at(self, index: int) -> Step[Any]:
        return self._window[index - self._first]

    def _arrive(self, index: int) -> None:
        self.index, self.step = index, self._at(index)
        if index + 1 == self._produced:
            self._produce()  # One step ahead, so that the last step is known to be the last.

    def _rewind(self) -> None:
        self._stepper = self._steps()
        self._window: deque[Step[Any]] = deque(maxlen=WINDOW)
        self._produced = 0

    def _produce(self) -> bool:
        step = next(self._stepper, None)
        if step is None:
            self.total = self._produced
            return False
        self._window.append(step)
        self._note(self._produced, step)
        self._produced += 1
        return True

    def _note(self, index: int, step: Step[Any]) -> None:
        if index == self.known:
            self.known += 1
            if step.event in self._phases and len(self.marks) < _MOST_MARKS:
                self.marks.append(index)
