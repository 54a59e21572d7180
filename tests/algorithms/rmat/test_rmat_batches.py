"""Going through the hash set by region admits the same attempts as going through it in order."""

import numpy as np
import pytest

import algorithms as alg
from algorithms.rmat import cpu_redraw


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
@pytest.mark.parametrize("piece", [7, 600])
def test_regions_give_the_same_graph(monkeypatch, shape, piece):
    expected = alg.generate_rmat(**shape, backend="python")
    monkeypatch.setattr(cpu_redraw, "_FEWEST_SLOTS", 1000)
    monkeypatch.setattr(cpu_redraw, "_PIECE", piece)
    for threads in 1, 2, 3, 8:
        graph = alg.generate_rmat(**shape, backend="numba", threads=threads)
        assert np.array_equal(graph.sources, expected.sources)
        assert np.array_equal(graph.targets, expected.targets)
