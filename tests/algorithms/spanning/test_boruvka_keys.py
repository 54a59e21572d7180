"""Weights that a key cannot tell apart, on graphs large enough for the light edges to go first."""

import numpy as np
import pytest
from helpers import COMPILED

import algorithms as alg

WEIGHTS = {
    "none": lambda rng, m: None,
    "all the same": lambda rng, m: np.full(m, 3.0),
    "small whole numbers": lambda rng, m: rng.integers(-3, 4, m),
    "whole but for one": lambda rng, m: np.where(np.arange(m) == 1, 1 + 2.0**-50, rng.integers(1, 4, m)),
    "zeros of both signs": lambda rng, m: rng.choice([0.0, -0.0, 5e-324, -5e-324], m),
    "neighbouring doubles": lambda rng, m: 1 + 2.0**-52 * rng.integers(0, 50, m),
    "beyond a float": lambda rng, m: rng.choice([-1, 1], m) * 10.0 ** rng.integers(-320, 309, m),
    "the largest": lambda rng, m: rng.choice([np.finfo(float).max, np.finfo(float).min], m),
}


@pytest.mark.parametrize("backend", COMPILED)
@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("n", [300, 4000])
def test_the_forest_is_prims(backend, kind, n):
    rng, m = np.random.default_rng(n), 7000
    graph = alg.Graph.from_edges(*rng.integers(0, n, (2, m)), WEIGHTS[kind](rng, m), n, directed=True)
    due = alg.minimum_spanning_forest(graph, "prim", backend="numba").edges
    assert np.array_equal(alg.minimum_spanning_forest(graph, backend=backend).edges, due)
