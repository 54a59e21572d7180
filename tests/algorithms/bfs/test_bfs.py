from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers import BACKENDS, random_graph
from scipy.sparse.csgraph import shortest_path

import algorithms as alg
from algorithms.bfs import cpu_bottom_up
from algorithms.bfs.verify import verify


@pytest.mark.parametrize("backend", [*BACKENDS, "graphblas"])
@pytest.mark.parametrize("seed", range(60))
def test_levels_are_those_of_networkx(seed, backend):
    graph = random_graph(seed, 60)
    source = seed % graph.vertex_count
    tree = alg.breadth_first_tree(graph, source, backend=backend)
    distances = nx.single_source_shortest_path_length(graph.to_networkx(), source)
    assert tree.levels.tolist() == [distances.get(v, -1) for v in range(graph.vertex_count)]
    verify(tree)


@pytest.mark.parametrize("directed", [False, True])
def test_the_search_turns_bottom_up_and_back_whatever_the_threads(directed, monkeypatch):
    """A dense core, a long path, and a second dense core."""
    core, n = alg.generate_rmat(scale=16, edge_factor=6, directed=directed), 1 << 16
    path = np.array([0, *range(2 * n, 2 * n + 50), n])
    graph = alg.Graph.from_edges(
        np.concatenate([core.sources, path[:-1], core.sources + n]),
        np.concatenate([core.targets, path[1:], core.targets + n]),
        directed=directed,
    )
    levels_found_upwards, bottom_up = set(), cpu_bottom_up._bottom_up
    monkeypatch.setattr(
        cpu_bottom_up, "_bottom_up", lambda *a: (levels_found_upwards.add(a[-2]), bottom_up(*a))[1]
    )
    one, three = (alg.breadth_first_tree(graph, 0, threads=threads) for threads in (1, 3))
    expected = shortest_path(graph.to_scipy(), unweighted=True, indices=0)
    assert np.array_equal(one.levels, np.where(np.isinf(expected), -1, expected))
    assert np.array_equal(one.parents, three.parents)
    verify(one)
    assert min(levels_found_upwards) < 5 < 50 < max(levels_found_upwards)
    assert 25 not in levels_found_upwards


@pytest.mark.parametrize("source", [3, -1, "x", 1.5])
def test_an_unknown_source_is_refused(source):
    with pytest.raises(alg.InputError, match="no vertex"):
        alg.breadth_first_tree(alg.Graph.from_edges([0, 1], [1, 2]), source)


def test_the_empty_graph():
    tree = alg.breadth_first_tree(alg.Graph.from_edges([], []))
    assert (tree.source, tree.reached, tree.depth) == (None, 0, 0)


@pytest.mark.parametrize(
    ("parents", "levels", "fault"),
    [
        ([0, 0, 1, 2], [0, 1, 2, 3], "deeper than it need be"),
        ([0, 0, 0, -1], [0, 1, 1, -1], "was not reached"),
        ([0, 0, 0, 1], [0, 1, 1, 2], "not an arc away"),
        ([0, 0, 0, 2], [0, 1, 1, 1], "one level up"),
        ([1, 0, 0, 2], [0, 1, 1, 2], "not the root"),
    ],
)
def test_the_verifier_catches_a_wrong_tree(parents, levels, fault):
    tree = alg.breadth_first_tree(alg.Graph.from_edges([0, 1, 0, 2], [1, 2, 2, 3]))
    with pytest.raises(alg.VerificationError, match=fault):
        verify(replace(tree, parents=np.array(parents), levels=np.array(levels)))
