"""The compiled ROLL-tree gives the stepper's graph, also where most picks are repeats."""

import numpy as np
import pytest

import algorithms as alg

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
