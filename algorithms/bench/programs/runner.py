"""Timing the programs of one run, and what each outcome counts as."""

import signal
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, replace
from time import perf_counter
from typing import Any

import numpy as np

from algorithms.bench.peers.process import NoResult
from algorithms.bench.programs import handover, output
from algorithms.bench.programs.command_runner import CommandRunner, Ending
from algorithms.bench.programs.description import Program, filled
from algorithms.bench.programs.finding import executable_of
from algorithms.bench.programs.keeper import MOST_OUTPUT
from algorithms.bench.records import Measurement
from algorithms.bench.suites import SUITES
from algorithms.errors import InputError, RunError, VerificationError
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct
from algorithms.text import exact, printable

_FEWEST_RUNS = 3
_STARTING = 3
"""The seconds allowed beyond the budget, since waking a GPU or a virtual machine can outlast a quick run."""
_SHOW_THEM = "pass {vertices}, or use mtx"
_FLOAT32_ROUNDING = 2.0**-24
"""The most that one rounding to a 32-bit float changes a number, as a share of it."""
_UNTESTED = "its description is untested"


@dataclass(frozen=True)
class Task:
    """One workload, as every program is to solve it."""

    suite: str
    graph: Graph
    source: int | None
    answer: Mapping[str, float]
    """Our own answer, against which the program's is checked."""
    threads: int
    runs: int
    patience: float
    """After this many seconds, a few runs are enough."""


class ProgramRunner:
    def __init__(self, programs: list[Program], budget: float, is_sweep: bool) -> None:
        """In a sweep the workloads grow, so a program that goes over its budget is not run again."""
        self._programs, self._budget, self._is_sweep = programs, budget, is_sweep
        self._too_slow: dict[str, NoResult] = {}

    def measure(
        self, blank: Measurement, task: Task, report: Callable[[str], object]
    ) -> Iterator[Measurement]:
        """Yield a measurement for each program. `report` is told what is being done."""
        with closing(CommandRunner()) as runner:
            for program in self._programs:
                row = replace(blank, contender=program.name)
                try:
                    row = self._timed(row, program, task, runner, report)
                except NoResult as reason:
                    if reason.status == "over budget" and self._is_sweep:
                        self._too_slow[program.name] = reason
                    row = replace(row, status=reason.status, note=reason.note)
                except (InputError, RunError, OSError) as error:  # A full disk, most likely.
                    row = replace(row, status="refused", note=str(error))
                notes = filter(
                    None, [_UNTESTED if program.untested else "", row.note, program.note if row.timed else ""]
                )
                yield replace(row, note=printable("; ".join(notes)))

    def _timed(
        self,
        row: Measurement,
        program: Program,
        task: Task,
        runner: CommandRunner,
        report: Callable[[str], object],
    ) -> Measurement:
        if earlier := self._too_slow.get(program.name):
            raise NoResult(earlier.status, earlier.note)
        if refusal := _refusal(program, task):
            raise NoResult("refused", refusal)
        try:
            executable = executable_of(program)
        except InputError as error:
            raise NoResult("missing", str(error)) from None
        report(f"Writing {row.workload} for {program.name}")
        folder, began = runner.folder(), perf_counter()
        values: dict[str, Any] = {
            "graph": handover.write_for(program, task.graph, task.suite, folder),
            "source": handover.source_number(program, task.source or 0),
            "threads": task.threads,
            "vertices": task.graph.vertex_count,
            "runs": task.runs + 1,
        }
        build_seconds = perf_counter() - began
        command = [executable, *(filled(word, values) for word in program.command[1:])]
        environment = {name: filled(value, values) for name, value in program.environment.items()}
        count = task.runs + 1 if program.takes("runs") else None
        seconds, key = self._budget * (count or 1) + _STARTING, SUITES[task.suite].program_answer

        times: list[float] = []  # The first is the warm-up.
        answer: dict[str, float] = {}
        doubt, began = "", perf_counter()
        while len(times) <= task.runs and (
            len(times) <= _FEWEST_RUNS or perf_counter() - began < task.patience
        ):
            report(f"Timing {program.name} on {row.workload}")
            ending = runner.run(command, program.folder, environment, seconds)
            text = output.plain(f"{ending.out}\n{ending.err}")
            _require_success(ending, text, seconds)
            try:
                times += output.reported_times(program, text, count)
                if program.answer:
                    answer[key], new_doubt = _checked_answer(program, text, task)
                    doubt = new_doubt or doubt
            except VerificationError as error:
                raise NoResult("failed", _with_tail(str(error), text)) from None
        if min(times[1:]) <= 1e-12:
            raise NoResult("refused", "it reported a time of 0, so the graph is too small for its clock")
        return replace(
            row, status="verified" if answer and not doubt else "unverified",
            note=doubt or _caveat(program, task), answer=answer,
            threads=task.threads if program.takes("threads") else 0, times=times[1:], build_seconds=build_seconds,
        )  # fmt: skip


def _checked_answer(program: Program, text: str, task: Task) -> tuple[float, str]:
    """Return the program's answer, with the reason if it can be neither confirmed nor called wrong."""
    key = SUITES[task.suite].program_answer
    ours = task.answer[key]
    try:
        return output.checked_answer(program, text, key, ours), ""
    except VerificationError:
        if key != "weight" or not program.float32:
            raise
    theirs = output.checked_answer(program, text, key, ours, _most_float32_error(task))
    return (
        theirs,
        f"it gives weight {exact(theirs)}, and numba {exact(ours)}, which its 32-bit sum may explain",
    )


def _most_float32_error(task: Task) -> float:
    """Bound the error of a 32-bit sum. In any order, each edge can cost one rounding of the sum of the magnitudes."""
    weights, edges = task.graph.weights, task.graph.vertex_count - int(task.answer["components"])
    most_negative = np.sort(weights[weights < 0])[:edges]
    return edges * _FLOAT32_ROUNDING * (task.answer["weight"] - 2 * float(most_negative.sum()))


def _refusal(program: Program, task: Task) -> str:
    """Return why the program would not be solving the same problem, or "" if it would."""
    graph, source, suite = task.graph, task.source, SUITES[task.suite]
    if task.suite not in program.suite:
        return f"it is described for {' and '.join(program.suite)}, not {task.suite}"
    if not graph.vertex_count:
        return "the graph has no vertices"
    if not program.disconnected and (parts := task.answer.get("components", 1)) > 1:
        return f"it needs a connected graph, and this one has {parts:,} components"
    if suite.counts_lone_vertices and _misses_lone_vertices(program):
        simple = suite.simplified(graph)
        if len(distinct(np.concatenate([simple.sources, simple.targets]))) < graph.vertex_count:
            return f"a lone vertex is a {suite.unit[:-1]}, and {program.input} cannot show one; {_SHOW_THEM}"
    if not suite.takes_source:
        return ""
    if graph.directed and not program.directed:
        return (
            "it reads every graph as undirected, and this one is directed; try --size roads or --undirected"
        )
    if source and not program.takes("source"):
        return "its command has no {source}, so it cannot start where we do"
    if _misses_lone_vertices(program) and not ((graph.sources == source) ^ (graph.targets == source)).any():
        return f"the source has no edges, so {program.input} cannot show it; {_SHOW_THEM}"
    return ""


def _misses_lone_vertices(program: Program) -> bool:
    return program.input in handover.EDGES_ONLY and not program.takes("vertices")


def _caveat(program: Program, task: Task) -> str:
    if not program.answer:
        return "its description has no answer to check"
    loose = SUITES[task.suite].program_answer == "weight" and program.tolerance > Program.tolerance
    return f"its weight is checked to a relative tolerance of {program.tolerance:g}" if loose else ""


def _require_success(ending: Ending, text: str, seconds: float) -> None:
    if ending.how == "unstarted":
        raise NoResult("crashed", f"it could not be started: {ending.err} (a script needs a valid #! line)")
    if ending.how == "overdue":
        raise NoResult(
            "over budget", _with_tail(f"it was stopped after {seconds:g} s, which --budget can raise", text)
        )
    if ending.how == "endless":
        raise NoResult(
            "crashed", _with_tail(f"it was stopped after printing {MOST_OUTPUT // 10**6} MB", text)
        )
    if ending.code:
        names = {-each.value: each.name for each in signal.Signals}
        how = (
            f"was killed by {names[ending.code]}"
            if ending.code in names
            else f"exited with code {ending.code}"
        )
        raise NoResult("crashed", _with_tail(f"it {how}", text))


def _with_tail(cause: str, text: str) -> str:
    end = output.tail(text)
    return f"{cause}; its output ends: {end}" if end else f"{cause}; it printed nothing"
