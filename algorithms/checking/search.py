"""The child's task for checking: try a script on every case, shrink what fails, and time it if nothing does.

It sends "case" with each case's number before trying it, and "found" with each smaller failure. If there is none it
sends "passed", any "remark", and then what `timer` sends.
"""

from __future__ import annotations

import os
import re
import sys
import time
import traceback
from collections.abc import Sequence
from contextlib import suppress
from types import FrameType
from typing import TYPE_CHECKING, NamedTuple

from algorithms.checking.answers import WrongShape
from algorithms.checking.case import Case
from algorithms.checking.problems import Problem
from algorithms.checking.runner import OutOfTime, Runner
from algorithms.checking.shrinking import complexity, shrunk
from algorithms.scripting import limits, sweep
from algorithms.scripting.failure import Failure
from algorithms.scripting.streams import Discarded
from algorithms.scripting.timer import time_script

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_SEARCHING, _SHRINKING, _TIMING = 5, 3, 1.0
"""The processor time for each part, in seconds. The first two grow with a time limit of over a second."""
_LONGEST_WAIT = 8
"""How many times longer than that a part may take by the wall clock, as it does for a script that sleeps."""
_IMPATIENCE = 30
"""While a run that never ends is being shrunk, the time limit is divided by this."""
_FEW_VERTICES, _MOST_FAILURES, _MOST_SLOW = 4, 6, 2
_TIMED_SIZES = tuple(size for size in sweep.SIZES if 100 <= size <= 16_000)
_DEEPEST_WHILE_TIMED = 20_000


class Finding(NamedTuple):
    verdict: str
    failure: Failure
    case: Case
    is_misshapen: bool = False
    """Whether the answer is not even of the right kind."""


class _Budget:
    def __init__(self, seconds: float) -> None:
        self._ends = time.process_time() + seconds, time.monotonic() + _LONGEST_WAIT * seconds

    @property
    def is_spent(self) -> bool:
        return time.process_time() > self._ends[0] or time.monotonic() > self._ends[1]


class Search:
    def __init__(self, host: Host, problem: Problem) -> None:
        sys.stdout = sys.stderr = Discarded()
        self._host, self._problem = host, problem
        self.runner = Runner(host, problem.ends, problem.shape == "bipartite" or host.script.wants_sides)
        self.tried, self.too_slow, self.stopped_early = 0, list[Case](), False
        self._best: Finding | None = None

    def attempt(self, case: Case, seconds: float, afresh: bool = False) -> Finding | None:
        """Return how the script fails on a case, if it does."""
        try:
            answer = self.runner.answer(case, seconds, afresh)
        except OutOfTime as error:
            limit = limits.time_limit(self._host.seconds)
            return Finding("timeout", Failure.at_limit(limit, *self._host.calls_at(error)), case)
        except BaseException as error:
            return Finding("error", self._host.failure_from(error), case)
        fault = self._problem.fault_in(case, answer)
        return Finding("wrong", Failure(str(fault)), case, isinstance(fault, WrongShape)) if fault else None

    def smallest_failure(self, cases: Sequence[Case]) -> Finding | None:
        """Try the cases in turn. A failure that does not shrink well is set against a few more."""
        seconds, failures = self._host.seconds, 0
        budget = _Budget(_SEARCHING * max(seconds, 1))
        for number, case in enumerate(cases):
            if budget.is_spent or len(self.too_slow) == _MOST_SLOW or failures == _MOST_FAILURES:
                self.stopped_early = True
                break
            if not self._is_worth_trying(case):
                continue
            self._host.send("case", number)
            finding = self.attempt(case, seconds)
            if finding and not self.runner.loads_each_time:
                finding = self.attempt(case, seconds, afresh=True)
            if not finding:
                self.tried += 1
            elif finding.verdict == "timeout":
                if self._best or self._never_ends(finding):
                    break
            else:
                failures += 1
                self._report(finding)
                self._shrink(finding)
                if self._best and self._best.case.size[0] <= _FEW_VERTICES:
                    break
        return self._best

    def _is_worth_trying(self, case: Case) -> bool:
        """Return whether the problem is set on a case, and the script has not been too slow on a lesser one."""
        is_slow = any(
            case.size[1] >= slow.size[1] and _heaviest(case) >= _heaviest(slow) for slow in self.too_slow
        )
        return not is_slow and self._problem.accepts(case)

    def _report(self, finding: Finding) -> None:
        if not self._best or complexity(finding.case) < complexity(self._best.case):
            self._best = finding
            self._host.send("found", [finding.verdict, finding.failure, finding.case.as_json()])

    def _shrink(self, first: Finding) -> None:
        budget, seconds = _Budget(_SHRINKING * max(self._host.seconds, 1)), self._host.seconds / _IMPATIENCE

        def fails(case: Case) -> bool:
            if budget.is_spent or not self._problem.accepts(case):
                return False
            finding = self.attempt(case, seconds, afresh=True)
            if finding and (finding.verdict, finding.is_misshapen) == (first.verdict, first.is_misshapen):
                self._report(finding)
                return True
            return False

        shrunk(first.case, fails)

    def _never_ends(self, first: Finding) -> bool:
        """Tell a run that never ends from one that is only slow, by shrinking it under a far shorter limit.

        A slow run ends up just over that short limit, and so well within the real one.
        """
        seconds = self._host.seconds
        budget = _Budget(_SHRINKING * max(seconds, 1))

        def runs_on(case: Case) -> bool:
            if budget.is_spent or not self._problem.accepts(case):
                return False
            finding = self.attempt(case, seconds / _IMPATIENCE, afresh=True)
            return finding is not None and finding.verdict == "timeout"

        case = shrunk(first.case, runs_on)
        is_small = case.size[1] <= 2 * _FEW_VERTICES and _heaviest(case) < 1000
        finding = None
        if is_small or not budget.is_spent:
            finding = first if case == first.case else self.attempt(case, seconds, afresh=True)
        if finding:
            self._report(finding)
        else:
            self.too_slow.append(case)
        return finding is not None

    def ready_made(self, cases: Sequence[Case]) -> str:
        """Return the name of a function of NetworkX's that solves the problem, if the script calls one."""
        called: list[str] = []

        def watch(frame: FrameType, event: str, _: object) -> None:
            if event != "call" or called or not re.match(self._problem.ready_made, _in_algorithms(frame)):
                return
            # One that NetworkX calls for itself does not count.
            if not any(_in_algorithms(outer) for outer, _ in traceback.walk_stack(frame.f_back)):
                called.append(frame.f_code.co_name)

        for case in filter(self._is_worth_trying, cases):
            sys.setprofile(watch)
            with suppress(Exception, OutOfTime):
                self.runner.answer(case, self._host.seconds / _IMPATIENCE)
            sys.setprofile(None)
        return "".join(called)

    def keeps_state(self, cases: Sequence[Case]) -> bool:
        """Return whether a call fails after another, as with a global or a mutable default that is never reset."""
        self.runner.loads_each_time = False
        for case in filter(self._is_worth_trying, cases):
            finding = self.attempt(case, self._host.seconds / _IMPATIENCE)
            if finding and finding.verdict != "timeout":
                return True
        return False


def _in_algorithms(frame: FrameType) -> str:
    """Return "module.function" for a frame within networkx.algorithms, and otherwise ""."""
    _, within, module = str(frame.f_globals.get("__name__")).partition("networkx.algorithms.")
    return f"{module}.{frame.f_code.co_name}" if within and frame.f_code.co_name.isidentifier() else ""


def _heaviest(case: Case) -> float:
    return max((abs(weight) for _, _, weight in case.graph.edges), default=0)


def check_script(host: Host, folder: str, problem: Problem, cases: Sequence[Case], timed: bool) -> None:
    """`folder` is an empty one to work in, so that the files that a script writes reach no other."""
    os.chdir(folder)
    host.wanted = f"'def {problem.signature}:'"
    search = Search(host, problem)
    if not search.runner.takes_the_ends():
        host.stop_at_run(f"this problem needs {host.wanted}")
    if search.smallest_failure(cases):
        return
    samples = cases[: len(cases) * 3 // 4 : max(len(cases) // 12, 1)]
    host.send("passed", search.tried)
    if search.too_slow or search.stopped_early:
        host.send("remark", "it is too slow to be tried on the rest")
    if name := search.ready_made(samples):
        host.send("remark", f"it calls NetworkX's {name}")
    if search.keeps_state(samples):
        host.send("remark", "a second call goes wrong, since it keeps something from the first")
    if timed:
        host.start_clock(5 * _TIMING)
        sys.setrecursionlimit(_DEEPEST_WHILE_TIMED)
        time_script(host, problem.family, _TIMED_SIZES, _TIMING)


def score_script(host: Host, folder: str, problems: Sequence[tuple[Problem, Sequence[Case]]]) -> None:
    """Send "score" for each problem that `run` can take: the shares of its cases with a fitting and a right answer."""
    os.chdir(folder)
    for problem, cases in problems:
        search, fitting, right = Search(host, problem), 0, 0
        if search.runner.takes_the_ends() and bool(problem.ends) >= host.script.takes_source:
            budget = _Budget(_TIMING / 2)
            for case in (case for case in cases if not budget.is_spent):
                finding = search.attempt(case, host.seconds / _IMPATIENCE, afresh=True)
                fitting += not finding or (finding.verdict == "wrong" and not finding.is_misshapen)
                right += not finding
            host.send("score", [problem.name, fitting / len(cases), right / len(cases)])
