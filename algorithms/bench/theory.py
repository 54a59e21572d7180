"""The slope that a contender's times show, beside the slope of its algorithm's bound on the same graphs."""

import re
from collections.abc import Callable
from dataclasses import replace
from math import log
from typing import NamedTuple

from algorithms.bench.growth import Fit, fit
from algorithms.bench.records import Measurement, Run

_BOUNDS: dict[str, Callable[[int, int], float]] = {
    "m": lambda n, m: m,
    "m + n": lambda n, m: m + n,
    "m log n": lambda n, m: m * log(n),
    "m n": lambda n, m: m * n,
    "n²": lambda n, m: n * n,
}
_OURS = "numba", "numba+lists", "python", "cupy", "cupy resident"
_BY_CONTENDER = {
    "rmat": dict.fromkeys(_OURS, "m log n"),
    "roll": {"igraph": "m log n", "networkit": "m", "networkit-parallel": "m", "networkx": "m"},
    # With a heap or a tournament, or by Kruskal's algorithm. The form on vectors reads n entries for each vertex.
    "prim": dict.fromkeys(("numba", "python", "scipy", "igraph", "networkit", "networkx"), "m log n")
    | {"cupy": "m log n", "cupy resident": "m log n", "graphblas": "n²"},
}
_BY_SUITE = {"boruvka": "m log n", "bfs": "m + n"}
_BY_METHOD = {"roll": "m log n", "copy": "m", "roulette": "m n"}


class Slope(NamedTuple):
    fitted: Fit
    bound: str
    """In n vertices and m edges, or "" if we know of none."""
    expected: float | None


def _bound(run: Run, m: Measurement) -> str:
    if run.suite == "roll" and m.contender in _OURS:
        named = re.search(r"\bmethod=(\w+)", m.spec)
        return _BY_METHOD.get(named[1] if named else str(run.parameters.get("method", "roll")), "")
    return _BY_CONTENDER.get(run.suite, {}).get(m.contender) or _BY_SUITE.get(run.suite, "")


def slope(run: Run, contender: str) -> Slope | None:
    """Of time against the run's unit. None unless the graphs are of one kind, and enough of them are large."""
    timed = [m for m in run.main_measurements if m.contender == contender and m.counts]
    if not run.is_sweep or not (fitted := fit([replace(m, edges=m.size) for m in timed])):
        return None
    first, last = (next(m for m in timed if m.size == size) for size, _ in fitted.ends)
    if not (bound := _bound(run, first)) or min(first.vertices, last.vertices) < 2:
        return Slope(fitted, "", None)
    work = _BOUNDS[bound]
    ratio = work(last.vertices, last.size) / work(first.vertices, first.size)
    return Slope(fitted, bound, log(ratio) / log(last.size / first.size))
