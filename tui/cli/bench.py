"""`bench`."""

import json
from dataclasses import asdict

import click

from algorithms.backends import THREADS
from algorithms.bench.measure import DEFAULT_RUNS, Compiled, Job, Measurement, Started, measure
from algorithms.bench.suites import SIZES, SUITES
from algorithms.errors import VerificationError
from algorithms.formats.output import replacing
from algorithms.parameters import Parameter, resolve, whole
from lessons.narration import load_narration
from tui.cli import options, progress
from tui.cli.running import check_output
from tui.sources import open_source

FORMAT = {"format": "graphstep-bench", "version": 1}
_PARAMETERS = (
    Parameter("size", "quick takes seconds; full takes minutes.", str, "quick", SIZES),
    Parameter(
        "runs", f"Timed runs of each problem. By default {DEFAULT_RUNS}, or fewer if slow.", whole(1, 10_000)
    ),
    THREADS,
)


@click.command(epilog=options.GRAPH_HELP)
@click.argument("suite", type=click.Choice(list(SUITES)), required=False)
@click.option("--graph", metavar="GRAPH", help="Time this graph instead of the sweep.")
@options.reading
@options.flags(_PARAMETERS)
@options.output("the measurements, as JSON,")
@options.as_json
def bench(
    suite: str | None,
    graph: str | None,
    output: str | None,
    as_json: bool,
    **given: str,
) -> None:
    """Time one algorithm, or all, over a sweep of sizes."""
    reading = options.take_reading(given)
    settings = resolve(_PARAMETERS, given)
    check_output(output, as_json)
    source = None if graph is None else open_source(graph, **reading)
    if source:
        settings |= {"graph": source.graph, "graph_name": source.name}
    names = [suite] if suite else [name for name, each in SUITES.items() if each.takes_graph or not source]

    measurements: list[Measurement] = []
    compile_seconds = {}
    for name in names:
        job = Job(name, **settings)
        compile_seconds[name], measured = _run(job)
        measurements += measured
        if not as_json and output != "-":
            _print(job, compile_seconds[name], measured)

    rows = [{**asdict(m), "seconds": m.seconds} for m in measurements]
    document = {**FORMAT, "compile_seconds": compile_seconds, "measurements": rows}
    if output:
        with replacing(output) as file:
            file.write(json.dumps(document, indent=2).encode() + b"\n")
    if as_json:
        print(json.dumps(document))
    if failed := next((m for m in measurements if m.failure), None):
        raise VerificationError(f"{failed.suite} on {failed.workload} ({failed.backend}): {failed.failure}")


def _run(job: Job) -> tuple[float, list[Measurement]]:
    from tui.timings import stage_text

    compile_seconds, measurements = 0.0, []
    for report in measure(job):
        if isinstance(report, Started):
            progress.show(stage_text(report), report.done / report.total)
        elif isinstance(report, Compiled):
            compile_seconds = report.seconds
        else:
            measurements.append(report)
    progress.clear()
    return compile_seconds, measurements


def _print(job: Job, compile_seconds: float, measurements: list[Measurement]) -> None:
    from rich.console import Console

    from tui import timings

    console, unit = Console(markup=False, highlight=False, emoji=False), SUITES[job.suite].unit
    console.print(load_narration(job.suite).title, style="bold")
    if job.graph is None:
        console.print(timings.chart(measurements, unit, min(console.width, 90), 20))
    console.print(timings.table(measurements, unit, wide=True))
    console.print(f"{timings.headline(measurements)}\n{timings.compile_text(compile_seconds)}\n")
