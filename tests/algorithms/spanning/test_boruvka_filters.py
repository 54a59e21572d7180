import numpy as np
import pytest

import algorithms as alg
from algorithms.spanning.boruvka import cpu_rounds, keys


@pytest.mark.parametrize("weights", ["distinct", "few", "near", "equal", "none"])
def test_filtering_keeps_the_forest_that_prim_finds(weights, monkeypatch):
    made, random = alg.generate_rmat(scale=17, edge_factor=4), np.random.default_rng(1)
    m = made.edge_count
    values = {
        "distinct": random.normal(size=m),
        "few": random.integers(-100, 100, m),
        "near": 1 + random.integers(0, 1 << 28, m) * 2.0**-52,
        "equal": np.ones(m),
        "none": None,
    }[weights]
    graph = alg.Graph.from_edges(made.sources, made.targets, values, made.vertex_count)
    used = set()
    for name in ("light_to_front", "load_outside"):
        kernel = getattr(cpu_rounds, name)
        monkeypatch.setattr(cpu_rounds, name, lambda *a, name=name, f=kernel: (used.add(name), f(*a))[1])
    expected = alg.minimum_spanning_forest(graph, "prim").edges
    for threads in (1, 2, 3, 8):
        assert np.array_equal(alg.minimum_spanning_forest(graph, threads=threads).edges, expected)
    assert len(used) == 2 or weights != "distinct"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("fraction", [0, 2.0**-12, 2.0**-45])
def test_tied_whole_weights_keep_their_order_beside_a_few_that_are_not_whole(sign, fraction):
    random, m = np.random.default_rng(2), 100_000
    weights = random.integers(0, 4, m).astype(float)
    # The sample misses every one of these, and so does the first thread.
    unseen = np.flatnonzero(np.arange(m) % keys.sample_step(m))[-20_000:]
    weights[unseen] += fraction
    graph = alg.Graph.from_edges(*random.integers(0, 20_000, (2, m)), sign * weights)
    expected = alg.minimum_spanning_forest(graph, "prim").edges
    for threads in (1, 2, 4):
        assert np.array_equal(alg.minimum_spanning_forest(graph, threads=threads).edges, expected)


@pytest.mark.parametrize("slope", [1, -1])
@pytest.mark.parametrize("threads", [1, 2, 8])
def test_a_chain_through_every_part_is_flattened_in_a_few_passes(slope, threads, monkeypatch):
    n, passes, jump = 300_000, [], cpu_rounds.jump
    monkeypatch.setattr(cpu_rounds, "jump", lambda *a: passes.append(1) or jump(*a))
    path = alg.Graph.from_edges(np.arange(n - 1), np.arange(1, n), slope * np.arange(n - 1))
    assert len(alg.minimum_spanning_forest(path, backend="numba", threads=threads).edges) == n - 1
    assert len(passes) < 20
