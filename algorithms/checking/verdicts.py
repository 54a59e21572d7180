"""Checking scripts, each in a child process of its own, and saying what was found."""

import json
import re
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from algorithms.bench import growth
from algorithms.checking.case import Case
from algorithms.checking.cases import cases_for
from algorithms.checking.problems import PROBLEMS, Problem
from algorithms.checking.reference import TeachersProblem, survey
from algorithms.checking.search import check_script, score_script
from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.reporting import notice, progress
from algorithms.runtime.backends import available_cores
from algorithms.scripting import limits
from algorithms.scripting.failure import Failure, ScriptError
from algorithms.scripting.process import ScriptProcess
from algorithms.scripting.script import Script
from algorithms.text import counted

SECONDS = 1.0
"""The usual time limit for one call of `run`."""
_STEEP, _VERY_STEEP = 1.6, 2.5
_DIRECTED_WORDS = re.compile(
    r"\b(directed|digraph|dag|successors|predecessors|succ|pred|(in|out)_(degree|edges))\b", re.I
)


class Verdict(NamedTuple):
    verdict: str
    """One of "right", "wrong", "error" and "timeout"."""
    reason: str
    slope: float | None = None
    case: Case | None = None
    """The smallest case on which the script fails."""

    @property
    def graph(self) -> Graph:
        assert self.case
        names, edges, directed = self.case.graph
        sources, targets, weights = ([edge[part] for edge in edges] for part in range(3))
        is_weighted = any(weight != 1 for weight in weights)
        return Graph.from_edges(
            sources, targets, weights if is_weighted else None, directed=directed, names=names
        )


class Checker:
    """Starts the child processes. Any thread may call `cancel`, which ends them all."""

    def __init__(self, seed: int = 1, seconds: float = SECONDS) -> None:
        self._seed, self._seconds = seed, seconds
        self._cases: dict[tuple[Any, ...], list[Case]] = {}
        self._running: set[ScriptProcess] = set()
        self.is_cancelled = False

    def cancel(self) -> None:
        self.is_cancelled = True
        for process in list(self._running):
            process.cancel()

    def cases(self, problem: Problem) -> list[Case]:
        key = problem.name, problem.directed
        if key not in self._cases:
            self._cases[key] = cases_for(problem, self._seed)
        return self._cases[key]

    def _run(
        self, script: Script, task: Callable[..., None], *arguments: Any, seconds: float | None = None
    ) -> tuple[dict[str, list[Any]], Failure | None]:
        """Run a task in an empty folder. Return its messages by kind, and how it failed if it did."""
        heard: dict[str, list[Any]] = {}
        with TemporaryDirectory(prefix="graphstep-", ignore_cleanup_errors=True) as folder:
            process = ScriptProcess(script, task, (folder, *arguments), seconds or self._seconds)
            self._running.add(process)
            if self.is_cancelled:
                process.cancel()
            with closing(process.messages()) as messages:
                for kind, body in messages:
                    heard.setdefault(kind, []).append(json.loads(body))
            self._running.discard(process)
        return heard, process.failure

    def check(self, script: Script, problem: Problem, timed: bool = True) -> Verdict:
        cases = self.cases(problem)
        heard, failure = self._run(script, check_script, problem, cases, timed)
        if "found" in heard:
            verdict, found, case = heard["found"][-1]
            return Verdict(verdict, _with_line(Failure.from_json(found)), case=Case.from_json(case))
        if "passed" in heard:
            measured = [
                growth.measured(script.name, problem.family, *sizes) for sizes in heard.get("timed", ())
            ]
            fit = growth.fit(measured)
            slope = round(fit.slope, 2) if fit else None
            remarks = [
                f"no fault was found on {counted(heard['passed'][0], 'graph')}",
                *heard.get("remark", ()),
            ]
            return Verdict("right", "; ".join([*remarks, *_on_growth(slope)]), slope)
        failure = failure or Failure("its process ended before it was checked")
        verdict = "timeout" if failure.cause.startswith("stopped at the time limit") else "error"
        return Verdict(
            verdict, _with_line(failure), case=cases[heard["case"][-1]] if "case" in heard else None
        )

    def check_all(self, scripts: Sequence[Script], problem: Problem) -> Generator[Verdict, None, None]:
        """Yield each script's verdict in turn. As many are checked at once as there are cores."""
        self.cases(problem)
        task = f"Checking {counted(len(scripts), 'file')}"
        with ThreadPoolExecutor(available_cores()) as pool:
            try:
                futures = [pool.submit(self.check, script, problem) for script in scripts]
                for future in futures:
                    while not wait([future], 0.2).done:
                        progress(task, min(sum(each.done() for each in futures) / len(futures), 0.999))
                    yield future.result()
            except BaseException:
                self.cancel()
                pool.shutdown(cancel_futures=True)
                raise
            finally:
                progress(task, 1)

    def likely_problems(self, script: Script) -> dict[str, float]:
        """Return the problems that a script's answers fit, each with the share that it gets right, the best first."""
        samples = [(problem, cases_for(problem, self._seed, sample=True)) for problem in PROBLEMS.values()]
        heard, _ = self._run(script, score_script, samples)
        scores = sorted(heard.get("score", ()), key=lambda score: (-score[2], -score[1]))
        return {name: right for name, fitting, right in scores if fitting > 0.2}

    def problem_of(self, script: Script) -> Problem:
        """Return the problem that a teacher's file sets: one of ours if it solves that, and otherwise its own."""
        own = TeachersProblem.of(script, bool(_DIRECTED_WORDS.search(script.text)))
        for name, right in {} if own.teacher.has_judge else self.likely_problems(script).items():
            if right > 0.9 and (found := self.check(script, PROBLEMS[name], timed=False)).verdict == "right":
                notice(f"{script.name} solves {name}, so any right answer to {name} passes")
                return PROBLEMS[name]
            if right > 0.9:
                notice(f"{script.name} nearly solves {name}, but {found.reason}")
        for problem in own, TeachersProblem.of(script, not own.directed[0]):
            cases = cases_for(problem, self._seed, sample=True)
            heard, failure = self._run(script, survey, problem, cases, seconds=limits.SECONDS)
            if failure:
                raise ScriptError(script, failure)
            solved, answered, unique, problem.teacher.is_ordered, refusal = heard["surveyed"][0]
            if solved >= len(cases) // 12:
                return _described(problem, solved, answered, unique)
        raise InputError(
            f"{script.name} cannot be the problem, since it fails on nearly every graph: {refusal}"
        )


def _described(problem: TeachersProblem, solved: int, answered: int, unique: int) -> Problem:
    """Say how a teacher's own problem is judged, or refuse one that cannot be."""
    name, kind = problem.teacher.script.name, "directed" if problem.directed[0] else "undirected"
    if problem.teacher.has_judge:
        notice(f"answers are judged by the judge in {name}, on {kind} graphs")
    elif not answered:
        raise InputError(f"{name} cannot be the problem, since its run returns nothing")
    elif unique < solved / 4:
        raise InputError(
            f"{name} gives other answers when the vertices are renamed or reordered, so several may be right; "
            f"give it a function {problem.signature.replace('run', 'judge')[:-1]}, answer) that returns what is wrong"
        )
    else:
        notice(f"answers are compared with those of {name}, on {kind} graphs that have only one answer")
    return problem


def _with_line(failure: Failure) -> str:
    return f"line {failure.line}: {failure.cause}" if failure.line else failure.cause


def _on_growth(slope: float | None) -> list[str]:
    if slope is None or slope < _STEEP:
        return []
    return [f"its time grows {'faster than' if slope >= _VERY_STEEP else 'about'} quadratically"]
