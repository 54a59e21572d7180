"""Timing something at doubling sizes, for as long as a budget allows."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from statistics import median

SIZES = tuple(512_000 >> halvings for halvings in reversed(range(15)))
"""The sizes to time, in edges."""
_MOST_RUNS, _FEWEST_RUNS = 9, 3
_PLENTY, _AFFORDABLE = 0.01, 0.05
"""The shares of the budget for repeating one size: usually, and while it has had fewer than `_FEWEST_RUNS`."""
_MARGIN = 1.25

Trial = Callable[[], float]
"""A function that prepares a run, makes it, and returns the seconds of the run alone."""


def sweep(
    trial_at: Callable[[int], Trial],
    sizes: Sequence[int],
    budget: float,
    now: Callable[[], float] = time.monotonic,
) -> Iterator[tuple[int, list[float]]]:
    """Yield each size with its times, stopping before one that is not expected to fit in the budget."""
    end, medians = now() + budget, []
    for size in sizes:
        began = now()
        trial = trial_at(size)
        ready, times = now(), [trial()]
        once = now() - ready
        while len(times) < _MOST_RUNS:
            share = _AFFORDABLE if len(times) < _FEWEST_RUNS else _PLENTY
            if now() + once > min(end, ready + share * budget):
                break
            times.append(trial())
        once = (now() - ready) / len(times)
        yield size, times
        medians.append(median(times))
        # Making ready grows as the size does. A busy machine stretches a run beyond its processor time.
        growth = _expected_growth(medians)
        running = once if growth * medians[-1] > once else medians[-1]
        if now() + _MARGIN * (2 * (ready - began + once - running) + growth * running) > end:
            return


def _expected_growth(seconds: Sequence[float]) -> float:
    """Estimate how many times as long the next size will take. A rise in that ratio is expected to go on."""
    ratios = [max(2.0, later / earlier) for earlier, later in pairwise(seconds[-3:])]
    if not ratios:
        return 4.0
    if ratios[-1] > max(8, 3 * ratios[0]):  # An exponential's ratio is squared with each doubling.
        return ratios[-1] ** 2
    return ratios[-1] * max(1.0, min(ratios[-1] / ratios[0], 1.5))


def seconds_of(work: Callable[[], object]) -> float:
    clock = chosen_clock()
    began = clock()
    _result = work()  # Holding the result keeps the time of freeing it out of the measurement.
    return max(clock() - began, 1e-9)


@cache
def chosen_clock() -> Callable[[], float]:
    """Return processor time, which other users' work does not bend, unless it is coarse, as on Windows."""
    steps = []
    for _ in range(3):
        before = time.process_time()
        while (after := time.process_time()) == before:
            pass
        steps.append(after - before)
    return time.process_time if min(steps) < 2e-5 else time.perf_counter
