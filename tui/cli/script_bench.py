"""`bench` for a script: its time on growing graphs, as the player's `b` measures it."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from algorithms.bench.records import Run
from algorithms.checking.problems import PROBLEMS
from algorithms.checking.verdicts import Checker
from algorithms.errors import InputError, RunError
from algorithms.reporting import notice
from algorithms.scripting.families import Family
from algorithms.scripting.script import Script
from algorithms.text import printable
from tui.cli import progress
from tui.cli.graphs import open_graph
from tui.session import timing
from tui.session.algorithm import Algorithm
from tui.session.child import ChildError
from tui.session.scripted import named_algorithm
from tui.session.sources import example

_WIDEST, _CHART_ROWS, _TABLE_ROWS = 110, 18, 20


def time_a_script(
    name: str, graphs: tuple[str, ...], reading: Mapping[str, Any], budget: float | None, printing: bool
) -> Run:
    """Time a script on graphs of the kind that it is for, or of the kind of the one graph that is given."""
    if len(graphs) > 1:
        raise InputError("a file is timed on growing graphs of one kind, so give at most one --graph")
    algorithm = named_algorithm(name)
    script = algorithm.script
    assert script
    model = open_graph(graphs[0], **reading).graph if graphs else None
    family = (
        Family.like(model) if model is not None else _usual_family(script, algorithm, reading["directed"])
    )
    side = timing.Side(script.name, family, float(budget or timing.BUDGET), lambda: None)
    try:
        asyncio.run(side.time_script(script))
    except ChildError as error:
        raise RunError(str(error)) from None
    progress.clear()
    if side.failure and not side.curves:
        raise InputError(side.failure.note)
    for note in *side.notes, *([side.failure.note] if side.failure else []):
        notice(note)
    if printing:
        _print(side)
    return replace(timing.as_run([side]), finished=True)


def _usual_family(script: Script, algorithm: Algorithm, directed: bool | None) -> Family:
    """Return the graphs of the problem that the script seems to solve, or else those like its first example."""
    likely = [PROBLEMS[problem].family for problem in Checker().likely_problems(script)]
    family = likely[0] if likely else Family.like(example(algorithm.narration.examples[0]).graph)
    return family if directed is None else family._replace(directed=directed)


def _print(side: timing.Side) -> None:
    from rich.console import Console

    from tui.charts import growth

    console = Console(markup=False, highlight=False, emoji=False)
    console.print(printable(f"{side.name} on {side.family.name}"), style="bold")
    console.print(growth.chart(side.curves, min(console.width, _WIDEST), _CHART_ROWS))
    console.print(growth.table(side.curves[side.name], growth.WIDE_TABLE_WIDTH, _TABLE_ROWS))
    console.print("", *growth.verdicts(side.curves, ""), sep="\n")
