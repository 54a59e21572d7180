"""Calling a script's `run` thousands of times in its child process, each as if it were the only call."""

from __future__ import annotations

import inspect
import random
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING, Any

from algorithms.checking.case import Case
from algorithms.scripting import limits
from algorithms.scripting.answer import answer_of
from algorithms.scripting.calling import Inputs, prepare_call

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_QUICK_TO_LOAD = 0.002
"""A file that takes more seconds than this to load is loaded afresh only to confirm a failure."""
_GRACE = 4
"""The seconds beyond the limit after which the parent ends a script that sleeps, or that will not be interrupted."""


class OutOfTime(BaseException):
    """Raised inside a script that has worked for too long. `except Exception` does not catch it."""


class Runner:
    def __init__(self, host: Host, ends: int, sides: bool) -> None:
        """`ends` is how many vertices `run` takes, and `sides` whether it is told the sides of a bipartite graph."""
        self.host, self._ends, self._sides = host, ends, sides
        host.start_clock(max(host.seconds, limits.SECONDS))
        self._run = host.load()
        began = time.process_time()
        self._load()  # The first time includes its imports.
        self.loads_each_time = time.process_time() - began < _QUICK_TO_LOAD

    def _load(self) -> None:
        self.host.forget_neighbours()
        self._run = self.host.load()

    def takes_the_ends(self) -> bool:
        try:
            inspect.signature(self._run).bind(*range(self._ends + 1))
        except (TypeError, ValueError):
            return not self._ends and self.host.script.takes_source
        return True

    def answer(self, case: Case, seconds: float, afresh: bool = False) -> Any:
        """Return the script's answer, or raise whatever it raises, or `OutOfTime`."""
        random.seed(0)
        self.host.start_clock(self.host.seconds + _GRACE)
        if afresh or self.loads_each_time:
            self._load()
        graph = case.graph.as_networkx(self._sides)
        call: Callable[[], object] = (
            (lambda: self._run(graph, *case.named_ends))
            if self._ends
            else prepare_call(self.host, self._run, graph, Inputs(case.graph))
        )
        with working_at_most(seconds):
            return answer_of(call())


@contextmanager
def working_at_most(seconds: float) -> Iterator[None]:
    """Raise `OutOfTime` in the block after so much processor time. Windows has no such timer, so there it runs on."""
    if sys.platform == "win32":
        yield
        return

    def interrupt(_: int, frame: FrameType | None) -> None:
        if any(
            each.f_globals.get("__name__") == "importlib._bootstrap"
            for each, _ in traceback.walk_stack(frame)
        ):
            signal.setitimer(
                signal.ITIMER_PROF, seconds, seconds
            )  # A library that is half imported is of no use.
        else:
            raise OutOfTime

    signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, seconds, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
