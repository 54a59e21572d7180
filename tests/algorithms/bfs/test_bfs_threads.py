import numpy as np
import pytest

import algorithms as alg
from algorithms.bfs import cpu, small
from algorithms.runtime.cpu import threads as sharing


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("spec", ["road:n=20001", "rmat:scale=14,edge_factor=4", "ba:n=17000,m=2"])
def test_any_threads_give_the_tree_of_the_plain_search(spec, directed, monkeypatch):
    monkeypatch.setattr(cpu, "_VERTICES_A_THREAD", 100)
    monkeypatch.setattr(sharing, "SMALLEST_SHARE", 100)
    made = alg.generate_graph(spec)
    graph = alg.Graph.from_edges(made.targets, made.sources, vertices=made.vertex_count, directed=directed)
    expected = small.search(graph, 0)
    for threads, notes in [(1, 0), (2, 1), (2, 50), (3, 800), (8, 800)]:
        monkeypatch.setattr(cpu, "_MOST_NOTES", notes)
        assert np.array_equal(cpu.search(graph, 0, threads), expected)
