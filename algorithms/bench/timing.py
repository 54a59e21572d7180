"""Timing one piece of work, the same way for us and for the peers."""

import ctypes
import gc
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from contextvars import ContextVar
from math import inf
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.reporting import progress_to

_FEWEST_RUNS = 3
# A run is given up early if, over this share of its budget, its pace would take this many budgets.
_TRIAL, _HOPELESS = 0.05, 4

_budget: ContextVar[float] = ContextVar("budget", default=inf)


class OverBudget(InputError):
    """A run was stopped for taking too long."""


class Timing(NamedTuple):
    times: list[float]
    peak_bytes: int | None


def time_runs(
    work: Callable[[], Any],
    runs: int,
    patience: float,
    tick: Callable[[], object],
    budget: float | None = None,
) -> tuple[Timing, Any]:
    """Run once to warm up and measure memory, and then time the runs. Return the timing and the last result.

    After `patience` seconds a few runs are enough. `tick` is called before each, outside the timed region.
    `budget` is the seconds for one run of work that uses `within_budget`. By default it is the patience.
    """
    token = _budget.set(patience if budget is None else budget)
    try:
        return _time_runs(work, runs, patience, tick)
    finally:
        _budget.reset(token)


def within_budget() -> AbstractContextManager[None]:
    """Return a block in which a report of progress raises OverBudget once the run cannot end in time."""
    budget, began = _budget.get(), perf_counter()
    first_reports: dict[str, tuple[float, float]] = {}

    def check(task: str, share: float | None) -> None:
        if share is None or share == 1:
            return
        now = perf_counter()
        since, share_then = first_reports.setdefault(task, (now, share))
        hopeless = now - since > budget * max(_TRIAL, _HOPELESS * (share - share_then))
        if hopeless or now - began > budget:
            raise OverBudget(f"a run would take over {budget:g} s, which --budget can raise. {task}")

    return progress_to(check)


def _time_runs(
    work: Callable[[], Any], runs: int, patience: float, tick: Callable[[], object]
) -> tuple[Timing, Any]:
    tick()
    peak = _peak_during(work)
    times: list[float] = []
    while len(times) < runs and (len(times) < _FEWEST_RUNS or sum(times) < patience):
        result = None  # Freeing the last result is no part of making the next.
        tick()
        began = perf_counter()
        result = work()
        times.append(perf_counter() - began)
    return Timing(times, peak), result


def _peak_during(work: Callable[[], Any]) -> int | None:
    """Run the work and return the bytes that it added at its peak, or None without Linux's high-water mark."""
    gc.collect()
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)  # Or memory freed earlier would be used again without showing.
    try:
        Path("/proc/self/clear_refs").write_text("5")
        before = _high_water_mark()
    except OSError:
        before = None
    work()
    return None if before is None else max(0, _high_water_mark() - before)


def _high_water_mark() -> int:
    match = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    if not match:
        raise OSError
    return 1024 * int(match[1])
