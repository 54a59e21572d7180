"""Judging the scripts in a comparison as `graphstep check` would, on this one graph."""

from collections.abc import Sequence
from typing import Any

from algorithms.checking.answers import Fault, WrongShape
from algorithms.checking.case import Case
from algorithms.checking.problems import PROBLEMS, Problem
from algorithms.scripting.calling import usual_sink
from algorithms.scripting.given import GivenGraph
from lessons.engine.results import Result
from lessons.engine.syllabus import topics
from tui.session.comparing.beats import Comparison
from tui.session.mode import Mode

Faults = dict[str, Fault | None]
"""For each problem that a side's result could be an answer to, what is wrong with it, if anything."""


def judged(comparison: Comparison, results: Sequence[Result]) -> tuple[str, list[Fault | None]]:
    """Return the problem that both sides answer, or "" if that cannot be told, with each side's fault."""
    declared = [meter.solves for meter in comparison.meters]
    ignores_direction = any(not mode.algorithm.uses_direction for mode in comparison.modes)
    one, other = (
        {solves: None} if solves else _faults(mode, result, ignores_direction)
        for mode, result, solves in zip(comparison.modes, results, declared, strict=True)
    )
    shared = [name for name in one if name in other]
    shared.sort(key=lambda name: bool(one[name]) + bool(other[name]))
    if not shared or (one[shared[0]] and other[shared[0]]):
        return "", []  # If neither is right, they may well be for some other problem.
    name = shared[0]
    if any(side[name] and not all(side.values()) for side in (one, other)):
        return "", []  # It is a right answer to another question.
    return name, [one[name], other[name]]


def _faults(mode: Mode, result: Result, ignores_direction: bool) -> Faults:
    faults: Faults = {}
    graph, answers = GivenGraph.of(mode.problem), _answers(mode, result)
    for problem in PROBLEMS.values():
        case = _case(mode, graph, problem, ignores_direction)
        if not case or not problem.accepts(case):
            continue
        for answer in answers:
            if not isinstance(fault := problem.fault_in(case, answer), WrongShape):
                faults.setdefault(problem.name, fault)
    return faults


def _answers(mode: Mode, result: Result) -> list[Any]:
    """Return what a script returned, and then the edges that it chose, where it has those."""
    names, answers = mode.problem.names, [] if result.answer is None else [result.answer]
    if result.kind == "edges":
        answers.append(tuple((names[u], names[v]) for u, v in result.edges.elements()))
    return answers


def _case(mode: Mode, graph: GivenGraph, problem: Problem, ignores_direction: bool) -> Case | None:
    """Return a side's input as a case of the problem, unless its script is plainly for another."""
    script = mode.algorithm.script
    if (
        not script
        or not mode.problem.vertex_count
        or (problem.shape == "bipartite" and not script.wants_sides)
    ):
        return None
    if problem.ends and problem.ends != script.takes_source + bool(script.sink_parameter):
        return None
    names, edges, directed = graph
    source, sink = mode.options.get("source"), mode.options.get("sink")
    if problem.ends == 2 and sink is None and not script.needs_sink:
        return None  # Only the script knows its own default.
    if any(u == v for u, v, _ in edges) and problem.shape == "acyclic":
        return None  # A case has no loops, and here they change the answer.
    ends = source or 0, usual_sink(len(names), source) if sink is None else sink
    lightest_first = sorted(edges, key=lambda edge: edge[2])
    return Case.of(names, lightest_first, directed and not ignores_direction, ends[: problem.ends])


def advice_to_check(comparison: Comparison, problem: str) -> str:
    """Return a reminder that one graph proves little, if a side is the user's own file."""
    is_own = any(mode.algorithm.script and mode.name not in topics() for mode in comparison.modes)
    return f"To try other graphs, use graphstep check {problem}." if is_own else ""
