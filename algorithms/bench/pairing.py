"""Timing two jobs on the same graphs, a graph at a time. Each is saved as a run of its own, with its label."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.bench.records import Measurement, Run
from algorithms.bench.suites import SUITES


def on_the_same_graphs(first: Job, second: Job) -> tuple[Job, Job]:
    """Give both jobs one sweep. Generators keep their own sweeps, which are of the same sizes."""
    if first.workloads or not SUITES[first.suite].takes_graph:
        return first, second
    choosier = max(first, second, key=lambda job: SUITES[job.suite].demands(job.given))
    sweep = tuple(SUITES[choosier.suite].workloads(first.size, {**choosier.given, "seed": first.seed}))
    return replace(first, sweep=sweep), replace(second, sweep=sweep)


def measure_both(first: Job, second: Job) -> Iterator[tuple[int, Run | Measurement]]:
    """Yield what `measure` does, with the number of its job. They take turns, so both meet the same machine."""
    for items in zip_longest(*map(measure, on_the_same_graphs(first, second))):
        yield from ((i, item) for i, item in enumerate(items) if item is not None)
