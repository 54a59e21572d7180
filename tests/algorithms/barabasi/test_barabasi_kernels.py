"""The compiled forms give the stepper's graph, also where most picks are repeats."""

import numpy as np
import pytest

import algorithms as alg
from algorithms.barabasi import configure, cpu, cpu_copy
from algorithms.runtime.cpu.parallel import Split
from algorithms.runtime.hashing import Stream, stream_key

SHAPES = [
    {"vertices": 3000, "m": 1},
    {"vertices": 1500, "m": 3, "n0": 3},
    {"vertices": 900, "m": 8},
    {"vertices": 400, "m": 5, "n0": 60},
    {"vertices": 90, "m": 40},
]


def edges(**given):
    graph = alg.generate_barabasi_albert(**given)
    return np.stack([graph.sources, graph.targets])


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_tree_gives_the_steppers_graph(shape):
    assert np.array_equal(edges(**shape, backend="numba"), edges(**shape, backend="python"))


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_a_thread_makes_the_picks_that_it_needs_and_another_has_not_finished(shape):
    model = configure({**shape, "method": "copy"})
    expected = edges(**shape, method="copy", backend="python")[1]
    stalled = range(model.n0 + 5, model.vertices - 10)
    first, stop = (model.starting_edges + (v - model.n0) * model.m for v in (stalled.start, stalled.stop))
    targets = expected.copy()
    targets[first:] = cpu_copy.UNKNOWN
    key = np.uint64(stream_key(model.seed, Stream.BARABASI))
    job = cpu_copy.Copying.of(model, key, targets)

    cpu_copy._take_runs(Split.each(1, 1), job, np.array([stalled.stop]), model.vertices)

    known = targets != cpu_copy.UNKNOWN
    assert known[first:stop].any()
    assert known[stop:].all()
    assert np.array_equal(targets[known], expected[known])


@pytest.mark.parametrize(
    "shape", [{"vertices": 200_000, "m": 1}, {"vertices": 9000, "m": 37, "n0": 50}], ids=str
)
def test_copying_gives_one_graph_on_any_threads(shape, monkeypatch):
    monkeypatch.setattr(cpu, "_EDGES_A_THREAD", 1)
    model = configure({**shape, "method": "copy"})
    for threads in (2, 3, 8):
        assert np.array_equal(cpu.generate(model, threads), cpu.generate(model, 1))
