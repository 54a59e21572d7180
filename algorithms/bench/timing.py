"""Timing one piece of work, the same way for us and for the peers."""

import ctypes
import gc
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

_FEWEST_RUNS = 3


class Timing(NamedTuple):
    times: list[float]
    peak_bytes: int | None


def time_runs(
    work: Callable[[], Any], runs: int, patience: float, tick: Callable[[], object]
) -> tuple[Timing, Any]:
    """One run to warm up and measure memory, and then the timed ones. Returns the last result too.

    After `patience` seconds a few runs are enough. `tick` is called before each, outside the timed region.
    """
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
    """None where the system does not keep a high-water mark that can be reset, as Linux does."""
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
