"""A teacher's own file as the problem, when it solves none of ours. All of this runs in a child process.

If the file has a function `judge`, that decides. Otherwise an answer must say what the teacher's `run` says, wherever
that does not depend on the names or the order of the vertices. A graph on which `run` raises is left out.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from types import ModuleType
from typing import TYPE_CHECKING, Any

from algorithms.checking.answers import Fault
from algorithms.checking.case import Case
from algorithms.checking.problems import Problem
from algorithms.checking.runner import OutOfTime, working_at_most
from algorithms.scripting.answer import Unordered, answer_of, written
from algorithms.scripting.script import Script
from algorithms.scripting.streams import Discarded
from algorithms.scripting.values import as_text, shortened

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_SHUFFLES, _SECONDS, _LONGEST_SENTENCE = 12, 0.25, 300
_REFUSED = object()


@dataclass
class Teacher:
    script: Script
    is_ordered: bool = False
    """Whether the answer is an order of the vertices. In any other list, the order does not count."""
    _code: Any = None
    _latest: tuple[Case | None, Any] = None, None
    _too_slow: int = sys.maxsize
    """The edges of the smallest graph on which `run` took too long."""
    refusal: str = ""

    @property
    def has_judge(self) -> bool:
        return any(getattr(node, "name", "") == "judge" for node in self.script.tree.body)

    def _function(self, name: str) -> Callable[..., Any]:
        """Load the file afresh, and return one of its functions."""
        if self._code is None:
            self._code = compile(self.script.text, self.script.path, "exec", dont_inherit=True)
            sys.path.append(os.path.dirname(self.script.path))
        module = sys.modules["__teacher__"] = ModuleType("__teacher__")
        module.__file__ = self.script.path
        exec(self._code, vars(module))
        function: Callable[..., Any] = getattr(module, name)
        return function

    def answer(self, case: Case) -> Any:
        if self._latest[0] is not case:
            self._latest = case, self._solved(case)
        return self._latest[1]

    def _solved(self, case: Case) -> Any:
        if case.size[1] >= self._too_slow:
            return _REFUSED
        run, graph = self._function("run"), case.graph.as_networkx(self.script.wants_sides)
        try:
            with working_at_most(_SECONDS):
                return answer_of(run(graph, *case.named_ends))
        except OutOfTime:
            self._too_slow, self.refusal = case.size[1], "it takes too long"
        except Exception as error:
            self.refusal = f"{type(error).__name__}: {error}"
        return _REFUSED

    def judge(self, case: Case, answer: Any) -> None:
        expected = self.answer(case)
        if self.has_judge:
            self._ask_judge(case, answer)
        elif self._essence(case, answer) != self._essence(case, expected) and self.is_unique(case, expected):
            raise Fault(f"it returns {written(answer)}, but {self.script.name} returns {written(expected)}")

    def _ask_judge(self, case: Case, answer: Any) -> None:
        graph = case.graph.as_networkx(self.script.wants_sides)
        try:
            verdict = self._function("judge")(graph, *case.named_ends, _natural(answer))
        except AssertionError as error:
            verdict = str(error) or False
        except Exception as error:
            verdict = (
                f"it returns {written(answer)}, on which judge fails with {type(error).__name__}: {error}"
            )
        if verdict is False:
            raise Fault(f"it returns {written(answer)}, which {self.script.name} does not accept")
        if verdict and verdict is not True:
            raise Fault(shortened(as_text(verdict), _LONGEST_SENTENCE))

    def is_unique(self, case: Case, expected: Any) -> bool:
        """Return whether `run` gives the same answer however the vertices are named and ordered."""
        random, names, essence = Random(0), case.graph.names, self._essence(case, expected)
        for _ in range(_SHUFFLES):
            renamed = random.sample(names, len(names))
            other = case.with_names(renamed).keeping(random.sample(range(len(names)), len(names)))
            if self._essence(case, self._solved(other), dict(zip(renamed, names, strict=True))) != essence:
                return False
        return True

    def _essence(self, case: Case, value: Any, names: Mapping[str, str] = {}, depth: int = 0) -> Any:
        """Return a form of an answer that is equal for all ways of saying the same."""
        if isinstance(value, str):
            return names.get(value, value)
        if type(value) in (int, float):
            return None if value == float("inf") else float(f"{value:.11g}") + 0.0
        if isinstance(value, Mapping):
            pairs = ([self._essence(case, part, names, depth + 1) for part in pair] for pair in value.items())
            return sorted((pair for pair in pairs if pair[1] is not None), key=repr)
        if not isinstance(value, tuple):
            return value
        parts = [self._essence(case, part, names, depth + 1) for part in value]
        kinds = [isinstance(part, str) for part in value]
        is_edge = depth > 0 and kinds in ([True, True], [True, True, False]) and type(value) is tuple
        if is_edge and parts[1] in case.weights.get(parts[0], ()):
            weights = [w for w in parts[2:] if w != self._essence(case, case.weights[parts[0]][parts[1]])]
            is_arc = case.graph.directed and parts[0] not in case.weights[parts[1]]
            return [*(parts[:2] if is_arc else sorted(parts[:2])), *weights]
        is_record = len({type(part) for part in parts}) > 1
        return parts if is_record or (self.is_ordered and not depth) else sorted(parts, key=repr)


def _natural(answer: Any, depth: int = 0) -> Any:
    """Return an answer as a teacher's `judge` expects it: a list, a set or a dict, with tuples inside."""
    if isinstance(answer, Unordered):
        return (frozenset if depth else set)(_natural(item, depth + 1) for item in answer)
    if isinstance(answer, tuple):
        return (tuple if depth else list)(_natural(item, depth + 1) for item in answer)
    if isinstance(answer, dict):
        return {_natural(key, depth + 1): _natural(item, depth + 1) for key, item in answer.items()}
    return answer


@dataclass(frozen=True)
class TeachersProblem(Problem):
    teacher: Teacher = field(kw_only=True)

    @classmethod
    def of(cls, script: Script, directed: bool, is_ordered: bool = False) -> TeachersProblem:
        teacher, ends = Teacher(script, is_ordered), script.takes_source + bool(script.sink_parameter)
        shape = "bipartite" if re.search("""['"]bipartite['"]""", script.text) else "sparse"
        returns = f"what {script.name} returns"
        return cls("own", returns, teacher.judge, (directed,), ends, "positive", shape, teacher=teacher)

    def accepts(self, case: Case) -> bool:
        return super().accepts(case) and self.teacher.answer(case) is not _REFUSED


def survey(host: Host, folder: str, problem: TeachersProblem, cases: Sequence[Case]) -> None:
    """Send what the teacher's file does on these cases: how many it solves, and how many have only one answer."""
    os.chdir(folder)
    sys.stdout = sys.stderr = Discarded()
    host.load()
    teacher, solved = problem.teacher, []
    for case in cases:
        host.start_clock()
        if problem.accepts(case):
            solved.append((case, teacher.answer(case)))
    lists = [(case, answer) for case, answer in solved if answer is not None]
    teacher.is_ordered = all(
        type(a) is tuple and sorted(map(str, a)) == sorted(c.graph.names) for c, a in lists
    )
    unique = 0
    for case, answer in solved:
        host.start_clock()
        if teacher.has_judge and (fault := problem.fault_in(case, answer)):
            host.stop(f"judge refuses an answer of run's own: {fault}", [])
        unique += teacher.has_judge or teacher.is_unique(case, answer)
    host.send("surveyed", [len(solved), len(lists), unique, teacher.is_ordered, teacher.refusal])
