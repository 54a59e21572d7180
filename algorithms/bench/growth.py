"""How time grows with a graph: the records of a script's sweep, ours on the same graphs, and the fitted slope."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from statistics import linear_regression
from typing import NamedTuple

from algorithms.bench.records import Measurement
from algorithms.bench.suites import SUITES
from algorithms.graph import Graph
from algorithms.reporting import progress
from algorithms.runtime.backends import Backend
from algorithms.scripting.families import Family
from algorithms.scripting.sweep import Trial, seconds_of, sweep

FEWEST_EDGES, SHORTEST = 100, 1e-4
"""Below this many edges or this many seconds, a time is mostly that of starting up."""
FEWEST_SIZES, _MOST_SIZES = 3, 5
_LEAST_RANGE = 3
"""The least ratio of the largest size to the smallest. Between sizes that lie closer, noise would set the slope."""


class Fit(NamedTuple):
    slope: float
    ends: tuple[tuple[float, float], tuple[float, float]]
    """The two ends of the fitted line, each as (edges, seconds)."""
    steady: bool
    """Whether the points lie near the line."""


def fit(measurements: Sequence[Measurement]) -> Fit | None:
    """Fit a line to log time against log size, over the largest sizes. Return None if too few are large enough."""
    points = sorted((m.edges, m.seconds) for m in measurements if m.counts)
    points = [(x, y) for x, y in points if x >= FEWEST_EDGES and y >= SHORTEST][-_MOST_SIZES:]
    if len({x for x, _ in points}) < FEWEST_SIZES or points[-1][0] < _LEAST_RANGE * points[0][0]:
        return None
    slope, intercept = linear_regression([math.log(x) for x, _ in points], [math.log(y) for _, y in points])
    line = [(x, math.exp(intercept + slope * math.log(x))) for x, _ in points]
    steady = all(2 / 3 < y / fitted < 3 / 2 for (_, y), (_, fitted) in zip(points, line, strict=True))
    return Fit(slope, (line[0], line[-1]), steady)


def rivals() -> list[str]:
    """Return the algorithms that a script can be timed beside: forests, then searches, and then the rest."""
    suites = {name: suite for name, suite in SUITES.finished().items() if suite.takes_graph}
    last_first = reversed(suites)  # The sort keeps this order among ties.
    return sorted(last_first, key=lambda name: (suites[name].unit != "edges", suites[name].takes_source))


OURS = rivals()


def measured(contender: str, family: Family, edges: int, times: list[float]) -> Measurement:
    return Measurement(
        f"{family.name}, {edges:,} edges", contender, "unverified",
        vertices=family.vertices(edges), edges=edges, size=edges, times=times,
    )  # fmt: skip


def measure_ours(
    algorithm: str, family: Family, sizes: Sequence[int], budget: float
) -> Iterator[Measurement]:
    """Time an algorithm's stepper and then its Numba form, each with half the budget and, like a script, one thread."""
    suite = SUITES[algorithm]

    @cache
    def graph_of(size: int) -> Graph:
        names, edges, directed = family.graph(size)
        sources, targets, weights = zip(*edges, strict=True)
        return Graph.from_edges(sources, targets, weights, len(names), directed)

    def trial_at(backend: Backend, size: int) -> Trial:
        progress(f"Timing {algorithm} {backend.name} on {size:,} edges", None)
        return partial(trial, backend, graph_of(size))

    def trial(backend: Backend, graph: Graph) -> float:
        fresh = replace(graph)  # Without whatever the run before has cached on it.
        suite.make_ready(fresh, backend)
        return seconds_of(lambda: suite.run(fresh, backend, {}))

    for backend in Backend("python", 1), Backend("numba", 1):
        progress(f"Loading {algorithm} {backend.name}", None)
        trial(backend, graph_of(sizes[0]))  # Any compiling is no part of the budget.
        for size, times in sweep(partial(trial_at, backend), sizes, budget / 2):
            yield measured(f"{algorithm} {backend.name}", family, size, times)
