"""The slope that a contender's times show, beside the slope of its algorithm's bound on the same graphs."""

import re
from collections.abc import Callable
from dataclasses import replace
from math import log
from typing import NamedTuple

from algorithms.bench.growth import Fit, fit
from algorithms.bench.records import Measurement, Run
from algorithms.bench.suites import SUITES

BOUNDS: dict[str, Callable[[int, int], float]] = {
    "m": lambda n, m: m,
    "m + n": lambda n, m: m + n,
    "m log n": lambda n, m: m * log(n),
    "m n": lambda n, m: m * n,
    "n²": lambda n, m: n * n,
}


class Slope(NamedTuple):
    fitted: Fit
    bound: str
    """The bound in n vertices and m edges, or "" if we know of none."""
    expected: float | None


def _bound(run: Run, m: Measurement) -> str:
    suite = SUITES.finished().get(run.suite)  # A saved run may name any suite.
    settings = {**run.parameters, **dict(re.findall(r"(\w+)=([^,]+)", m.spec))}
    return suite.bound(m.contender, settings) if suite else ""


def slope(run: Run, contender: str) -> Slope | None:
    """Fit time against the run's unit. Return None unless the graphs are of one kind, and enough are large."""
    timed = [m for m in run.main_measurements if m.contender == contender and m.counts]
    if not run.is_sweep or not (fitted := fit([replace(m, edges=m.size) for m in timed])):
        return None
    first, last = (next(m for m in timed if m.size == size) for size, _ in fitted.ends)
    if not (bound := _bound(run, first)) or min(first.vertices, last.vertices) < 2:
        return Slope(fitted, "", None)
    work = BOUNDS[bound]
    ratio = work(last.vertices, last.size) / work(first.vertices, first.size)
    return Slope(fitted, bound, log(ratio) / log(last.size / first.size))
