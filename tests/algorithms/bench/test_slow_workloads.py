import threading
from itertools import chain, repeat
from queue import Queue

from algorithms.bench import cache, clock
from algorithms.generators.specs import Spec
from algorithms.reporting import notices_to, progress, progress_to


def test_a_long_triangulation_is_announced_unless_it_is_cached(monkeypatch):
    monkeypatch.setattr(cache, "WORTH_KEEPING", 0)
    monkeypatch.setattr(cache, "_POINTS_A_MINUTE", 10)
    heard = []
    with notices_to(heard.append):
        for spec in "delaunay:n=80", "delaunay:n=80", "delaunay:n=12", "road:n=80":
            cache.built(Spec.parse(spec))
    assert len(heard) == 1
    assert "80 points may take about 8 minutes" in heard[0]


def test_the_clock_ticks_while_work_goes_on_and_stops_with_it(monkeypatch):
    monkeypatch.setattr(clock, "_FIRST_TICK", 0)
    monkeypatch.setattr(clock, "monotonic", chain([1000], repeat(1125.5)).__next__)
    heard = Queue()
    with progress_to(lambda task, _: heard.put(task)), clock.ticking(lambda time: progress(time, 0.5)):
        assert heard.get(timeout=60) == "2:05"
    assert "clock" not in [thread.name for thread in threading.enumerate()]
