"""Keeping to a budget, on a clock that is made up."""

import pytest

from algorithms.scripting.sweep import SIZES, sweep


def swept(cost, building=lambda size: 3e-6 * size, stretch=1):
    clock = 0

    def trial_at(size):
        def trial():
            nonlocal clock
            clock += stretch * (building(size) + cost(size))
            return cost(size)

        return trial

    return dict(sweep(trial_at, SIZES, 15, lambda: clock)), clock


@pytest.mark.parametrize("stretch", [1, 3])
@pytest.mark.parametrize("power", [1, 1.5, 2, 3, 4])
def test_the_budget_is_kept_and_not_wasted(power, stretch):
    for factor in 1e-7, 3e-7, 1e-6, 2e-6, 1e-5:
        cost = lambda size: factor * 31 * (size / 31) ** power  # noqa: B023, E731
        times, spent = swept(cost, stretch=stretch)
        assert spent <= 15
        assert max(times) == SIZES[-1] or spent + stretch * (cost(2 * max(times)) + 6e-6 * max(times)) > 7.5


def test_a_size_is_not_begun_that_an_exponential_would_never_finish():
    times, spent = swept(lambda size: 1e-6 * 2 ** (size / 16))
    assert (max(times), spent < 15) == (250, True)


def test_short_runs_are_repeated_and_long_ones_are_not():
    times, _ = swept(lambda size: 1e-8 * size**2)
    assert [len(times[size]) for size in (31, 4000, 16000)] == [9, 3, 1]
