"""How far a quick sweep grows, and sweeps over the count of threads."""

import json

import pytest

from algorithms.bench import measure as measuring
from algorithms.bench import store
from algorithms.bench.inputs import generated
from algorithms.bench.job import Job
from algorithms.bench.suites import SUITES
from algorithms.bench.workloads import next_larger
from tui.charts import scaling, timings

SMALL = tuple(generated("rmat", {}, scale=scale, edge_factor=2) for scale in (4, 6))


def edges_timed(monkeypatch, seconds_a_size, free=2**40, **settings):
    """The sweep's own clock says that each size takes so many seconds."""
    readings = iter([t for seconds in seconds_a_size for t in (0, 0, seconds)])
    monkeypatch.setattr(measuring, "perf_counter", lambda: next(readings))
    monkeypatch.setattr(measuring, "free_memory", lambda: free)
    return [
        m.edges for m in list(measuring.measure(Job("bfs", backends=("numba",), sweep=SMALL, **settings)))[1:]
    ]


def test_a_sweep_grows_until_a_size_has_used_up_the_budget(monkeypatch):
    assert edges_timed(monkeypatch, [0, 1, 9, 11], budget=10) == [32, 128, 512, 2048]


def test_a_sweep_does_not_grow_into_the_last_half_of_the_memory_or_if_told_not_to(monkeypatch):
    assert edges_timed(monkeypatch, [0] * 3, free=2 * 72 * (512 + 256)) == [32, 128, 512]
    assert edges_timed(monkeypatch, [0] * 2, grows=False) == [32, 128]


@pytest.mark.parametrize("suite", list(SUITES))
def test_every_suites_sweep_can_go_on(suite):
    *_, smaller, larger = SUITES[suite].workloads("quick", {"seed": 5})
    grown = next_larger(smaller, larger)
    assert (grown.seed, round(grown.model.edges / larger.source.model.edges)) == (
        5,
        2 if suite == "cliques" else 4,
    )


def test_a_gpu_raises_the_budget_of_a_sweep():
    assert [Job("bfs", backends=names).seconds_allowed for names in [("numba",), ("numba", "cupy")]] == [2, 5]


@pytest.mark.filterwarnings("ignore::algorithms.Notice")
def test_several_counts_of_threads_are_timed_charted_and_kept(run, tmp_path):
    outcome = run("bench", "boruvka", "--graph", "road:n=5k", "--threads", "4,1,2", "-o", tmp_path / "r.csv")
    assert (outcome.code, "speed-up over 1 thread" in outcome.out) == (0, True)
    for (saved,) in store.past_runs(), store.open_runs(tmp_path / "r.csv"):
        rows = [m for m in saved.measurements if m.contender == "numba"]
        assert [(m.threads, m.status) for m in rows] == [(4, "verified"), (2, "verified"), (1, "verified")]
        curve, ideal = scaling.series([saved])
        assert curve.points == [(m.threads, pytest.approx(rows[2].seconds / m.seconds)) for m in rows[::-1]]
        assert (ideal.points, saved.main_measurements[:1]) == ([(1, 1), (2, 2), (4, 4)], rows[:1])
        assert timings.brief_table(saved).row_count == 1
    assert run("bench", "--show", tmp_path / "r.csv", "-o", tmp_path / "r.svg").code == 0


def test_a_sequential_method_is_timed_once(run):
    outcome = run("bench", "roll", "--graph", "ba:n=99", "--backend", "numba", "--threads", "1,2", "--json")
    assert len(json.loads(outcome.out)["runs"][0]["measurements"]) == 1
    assert "sequential" in outcome.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--threads 1,0", "from 1 to 1,024"),
        ("--threads 1,x", "threads must"),
        ("--threads 1,2 --backend python", "numba"),
    ],
)
def test_bad_counts_of_threads_are_refused(run, flags, cause):
    outcome = run("bench", "bfs", *flags.split())
    assert (outcome.code, cause in outcome.err) == (2, True)
