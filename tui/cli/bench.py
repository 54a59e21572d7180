"""The `bench` command."""

import os
from typing import Any

import click

from algorithms.bench import cache, export, store
from algorithms.bench.job import PARAMETERS, Job
from algorithms.bench.programs.finding import open_programs, shipped
from algorithms.bench.records import Run
from algorithms.bench.suites import SUITES
from algorithms.bench.varied import varied_parameter
from algorithms.errors import InputError, VerificationError
from algorithms.formats.clashes import Use
from algorithms.registry import UnfinishedError
from algorithms.reporting import notice
from algorithms.runtime.backends import ALGEBRA_BACKEND
from algorithms.stepping.parameters import resolve
from algorithms.text import json_text
from lessons.engine.narration import title_of
from tui.charts import report
from tui.cli import completion, options, progress
from tui.cli.failures import tell
from tui.cli.paths import Read, ReadGraph, ReadProgram, ReadScript
from tui.cli.running import check_output
from tui.session.scripted import names_a_script
from tui.session.sources import workload_of
from tui.terminal.units import short


def _run_file(name: str) -> str:
    path = store.path_of(name)
    return str(path) if os.path.isfile(path) else name


class _SuiteOrScript(ReadScript):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        kind = ReadScript() if names_a_script(value) else click.Choice(list(SUITES))
        return kind.convert(value, param, ctx)

    def uses(self, text: str) -> list[Use]:
        return super().uses(text) if names_a_script(text) else []


@click.command(epilog=options.GRAPH_HELP)
@click.argument(
    "suite",
    type=_SuiteOrScript(),
    metavar=f"[{'|'.join(SUITES)}|FILE.py]",
    required=False,
    shell_complete=completion.words(lambda: SUITES, files=True),
)
@click.option(
    "--graph",
    "graphs",
    type=ReadGraph(),
    metavar="GRAPH",
    multiple=True,
    shell_complete=completion.GRAPHS,
    help="Time this graph instead of the suite's own; may be repeated.",
)
@click.option("--source", metavar="NAME", help="For bfs, the vertex to start from.")
@options.flags(PARAMETERS)
@click.option("--backend", metavar="NAME", help="Time only this back end.")
@click.option(
    "--program",
    "programs",
    type=ReadProgram(),
    metavar="FILE.toml",
    multiple=True,
    shell_complete=completion.FILES,
    help=f"Time an outside program too; may be repeated. Also NAME=EXECUTABLE, for {', '.join(shipped())}.",
)
@options.reading
@options.output("the results (.json, .csv), a chart (.svg, .pdf, .png) or a table (.md, .tex)")
@options.as_json
@click.option("--list", "list_runs", is_flag=True, help="List the saved runs.")
@click.option(
    "--show",
    "shown",
    type=Read("the saved run", _run_file),
    metavar="RUN",
    multiple=True,
    help="Show a saved run or a file; twice overlays two.",
)
@click.option("--cache", "list_cache", is_flag=True, help="List the cached workloads.")
@click.option("--clear-cache", is_flag=True, help="Delete the cached workloads.")
def bench(
    suite: str | None, graphs: tuple[str, ...], source: str | None, output: str | None, as_json: bool,
    list_runs: bool, shown: tuple[str, ...], list_cache: bool, clear_cache: bool,
    backend: str | None, programs: tuple[str, ...], **given: Any,
) -> None:  # fmt: skip
    reading = options.take_reading(given)
    settings = _settings(backend, given)
    check_output(output, as_json)
    if output:
        report.check_destination(output)
    if list_runs or list_cache or clear_cache:
        (_housekeeping_as_json if as_json else _housekeeping)(list_runs, list_cache, clear_cache)
        return

    if suite and names_a_script(suite) and not shown:
        from tui.cli.script_bench import time_a_script

        for flag, value in {**given, "source": source, "program": programs, "budget": None}.items():
            if value:
                raise InputError(
                    f"--{flag} is for the built-in suites; a file takes only --graph and --budget"
                )
        run = time_a_script(suite, graphs, reading, settings["budget"], not as_json and output != "-")
        _write([run], output, as_json)
        return
    if shown and programs:
        raise InputError("--show only opens saved runs, and runs no program; give one or the other")
    described = {name for program in open_programs(programs) for name in program.suite}

    printing = not as_json and output != "-"
    runs = [run for name in shown for run in _saved(name)]
    if printing:
        overlaid = len(shown) == len(runs) == 2 and runs[0].unit == runs[1].unit
        for group in [runs] if overlaid else [[run] for run in runs]:
            _print(group)
    workloads = tuple(workload_of(graph, reading) for graph in graphs)
    for name in (
        [] if shown else [suite] if suite else _every_suite(bool(graphs), settings["size"], described)
    ):
        own = {"source": source} if SUITES[name].takes_source else {}
        runs.append(_run(Job(name, **settings, given=own, workloads=workloads, programs=programs)))
        if printing:
            _print(runs[-1:])
    _write(runs, output, as_json)
    if not shown:
        _require_success(runs)


def _write(runs: list[Run], output: str | None, as_json: bool) -> None:
    if output:
        report.save_runs(runs, output)
    if as_json:
        print(export.as_json(runs), end="")


def _require_success(runs: list[Run]) -> None:
    """Raise an error if a row failed or the GPU was missing, as for any command. The rows are written by now."""
    if failed := next((m for run in runs for m in run.failures), None):
        raise VerificationError(f"{failed.contender} {failed.status} on {failed.workload}: {failed.note}")
    rows = (m for run in runs for m in run.measurements)
    if absent := next((m for m in rows if (m.contender, m.status) == ("cupy", "missing")), None):
        raise InputError(absent.note)


def _settings(backend: str | None, given: dict[str, Any]) -> dict[str, Any]:
    if backend and given["backends"]:
        raise InputError("give backend or backends, not both")
    if backend:
        given["backends"] = ALGEBRA_BACKEND.check(backend).replace("auto", "numba")
    return resolve(PARAMETERS, given)


def _every_suite(on_own_graphs: bool, size: str, described: set[str]) -> list[str]:
    """Return the suites that apply. If programs were given, those are the suites that they are `described` for."""
    names = []
    for name in SUITES:
        try:
            suite = SUITES[name]
            fits = suite.takes_graph if on_own_graphs else size != "roads" or suite.takes_roads
            if name in described if described else fits:
                names.append(name)
        except UnfinishedError as error:
            notice(str(error))
    return names


def _run(job: Job) -> Run:
    from algorithms.bench.measure import measure

    reports = measure(job)
    run = next(reports)
    assert isinstance(run, Run)
    run.measurements += [item for item in reports if not isinstance(item, Run)]
    progress.clear()
    if store.is_saved(run):
        tell("saved", str(store.path_of(run.id)))
    return run


def _saved(name: str) -> list[Run]:
    runs = store.open_runs(_run_file(name))
    if not runs:
        raise InputError(f"{name} holds no runs")
    return runs


def _housekeeping(list_runs: bool, list_cache: bool, clear_cache: bool) -> None:
    from tui.charts.timings import summary

    for run in store.past_runs() if list_runs else ():
        print(f"{run.id:<34}{summary(run)}")
    for entry in cache.entries() if list_cache else ():
        print(f"{short(entry.size):>6}B  {entry.path}")
    if clear_cache:
        tell("cleared", f"{short(cache.clear())}B from {cache.folder()}")


def _housekeeping_as_json(list_runs: bool, list_cache: bool, clear_cache: bool) -> None:
    document = store.as_document(store.past_runs()) if list_runs else {}
    if list_cache:
        document["cache"] = [{"path": str(entry.path), "bytes": entry.size} for entry in cache.entries()]
    if clear_cache:
        document["cleared_bytes"] = cache.clear()
    print(json_text(document))


def _print(runs: list[Run]) -> None:
    from rich.console import Console

    from tui.charts import scaling, timings

    console = Console(markup=False, highlight=False, emoji=False)
    width = min(console.width, 110)
    console.print(title_of(runs[0].suite) if runs[0].suite in SUITES else "Benchmark", style="bold")
    console.print(*map(timings.describe, runs), sep="\n")
    if all(run.is_sweep for run in runs) or varied_parameter(runs):
        console.print(
            timings.chart(runs, width, 20), timings.chart(runs, width, 14, throughput=True), sep="\n"
        )
    if any(run.varies_threads for run in runs):
        console.print(scaling.chart(runs, width, 20))
    console.print(timings.table(runs, wide=console.width >= 110))
    if len({m.contender for run in runs for m in run.measurements} - {"python"}) * len(runs) > 1:
        console.print("", timings.speed_ups(runs, width), sep="\n")
    console.print("", *timings.remarks(runs), timings.headline(runs[0]), timings.apart(runs[0]), "", sep="\n")
