import random
from itertools import count

import pytest

from algorithms.stepping.step import step
from tui.session import trace as trace_module
from tui.session.trace import Trace, pursue


def numbered(total=None):
    return lambda: (
        step("phase" if i % 23 == 5 else "plain", i) for i in (count() if total is None else range(total))
    )


@pytest.fixture(autouse=True)
def small_window(monkeypatch):
    monkeypatch.setattr(trace_module, "WINDOW", 8)
    monkeypatch.setattr(trace_module, "SURVEYED", 150)


@pytest.mark.parametrize("total", [1, 2, 6, 100])
def test_any_walk_agrees_with_a_list_even_when_journeys_are_dropped(total):
    rng, trace = random.Random(total), Trace(numbered(total), {"phase"})
    phases = [i for i in range(total) if i % 23 == 5]
    for _ in range(1500):
        here, target = trace.index, rng.randrange(-2, total + 2)
        journey, expected = rng.choice(
            [
                (trace.go_to(target), min(max(target, 0), total - 1)),
                (trace.go_to(here - 1), max(here - 1, 0)),
                (trace.go_to(10**9), total - 1),
                (trace.next_phase(), min([i for i in phases if i > here], default=total - 1)),
                (trace.previous_phase(), max([i for i in phases if i < here], default=0)),
            ]
        )
        finished = pursue(journey, 0 if rng.random() < 0.2 else 60)
        assert trace.index == trace.step.state == (expected if finished else here)
        assert not finished or trace.at_end == (expected == total - 1)


def test_an_endless_trace_opens_and_keeps_only_a_window():
    trace = Trace(numbered(), {"phase"})
    assert pursue(trace.survey(), 60)
    assert pursue(trace.go_to(20_000), 60)
    assert (trace.total, trace.step.state, len(trace._window)) == (None, 20_000, 8)


def test_the_survey_finds_the_total_and_the_phases():
    trace = Trace(numbered(60), {"phase"})
    assert pursue(trace.survey(), 60)
    assert (trace.total, trace.marks, trace.index) == (60, [5, 28, 51], 0)
