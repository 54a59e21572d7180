"""Going through the hash set by region admits the same attempts as going through it in order."""

import numpy as np
import pytest

import algorithms as alg
from algorithms.rmat import cpu
from algorithms.rmat.cpu_batches import RegionalBatch


@pytest.mark.filterwarnings("ignore::algorithms.reporting.Notice")
@pytest.mark.parametrize(
    "shape",
    [
        {"scale": 10, "edges": 9000},
        {"scale": 9, "edges": 9000, "directed": True, "loops": True},
        {"scale": 9, "edges": 9000, "directed": True, "loops": False},
        {"scale": 7, "edges": 6000, "probabilities": "85,5,5,5"},  # So crowded that redrawing gives up.
    ],
    ids=str,
)
def test_regions_give_the_same_graph(monkeypatch, shape):
    expected = alg.generate_rmat(**shape, backend="numba")
    monkeypatch.setattr(cpu, "MOST_EDGES_IN_ORDER", 0)
    monkeypatch.setattr(RegionalBatch, "most", 2000)
    monkeypatch.setattr(RegionalBatch, "piece", 600)
    for threads in 1, 2, 3, 8:
        graph = alg.generate_rmat(**shape, backend="numba", threads=threads)
        assert np.array_equal(graph.sources, expected.sources)
        assert np.array_equal(graph.targets, expected.targets)
