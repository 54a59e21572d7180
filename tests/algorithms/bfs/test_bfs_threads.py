"""Each way of sharing a search between threads gives the tree of the plain search."""

import numpy as np
import pytest

import algorithms as alg
from algorithms.bfs import cpu, cpu_bottom_up, cpu_team, small
from algorithms.runtime import threads as sharing

DEEP = ["road:n=20001", "geometric:n=9000"]
SHALLOW = ["rmat:scale=14,edge_factor=4", "ba:n=17000,m=2"]


@pytest.fixture(autouse=True)
def share_small_graphs(monkeypatch):
    monkeypatch.setattr(cpu, "_VERTICES_A_THREAD", 100)
    monkeypatch.setattr(cpu, "available_cores", lambda: 8)
    monkeypatch.setattr(cpu_team, "_EDGES_A_MEMBER", 50)
    monkeypatch.setattr(sharing, "SMALLEST_SHARE", 100)


def graph_of(spec, directed):
    """Directed, it has a quarter of its edges one way only."""
    made = alg.generate_graph(spec)
    back = np.arange(made.edge_count) % 4 > 0 if directed else np.zeros(made.edge_count, bool)
    sources, targets = np.r_[made.targets, made.sources[back]], np.r_[made.sources, made.targets[back]]
    return alg.Graph.from_edges(sources, targets, vertices=made.vertex_count, directed=directed)


def spy_on(monkeypatch, module, name):
    """A list that gains the arguments and the result of each call."""
    calls, real = [], getattr(module, name)

    def spy(*arguments):
        calls.append((arguments, real(*arguments)))
        return calls[-1][1]

    monkeypatch.setattr(module, name, spy)
    return calls


def assert_plain_trees(graph):
    for source in graph.sources[:: graph.edge_count // 3].tolist():
        expected = small.search(graph, source)
        for threads in (1, 2, 3, 8):
            assert np.array_equal(cpu.search(graph, source, threads), expected)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("spec", DEEP + SHALLOW)
@pytest.mark.parametrize(("patience", "room"), [(1 << 21, 1 << 16), (0, 1 << 16), (1 << 21, 300)])
def test_a_team_even_if_it_is_impatient_or_short_of_room(spec, directed, patience, room, monkeypatch):
    monkeypatch.setattr(cpu, "_DEEP", 0)
    monkeypatch.setattr(cpu_team, "FEWEST_VERTICES", 1)
    monkeypatch.setattr(cpu_team, "_PATIENCE", patience)
    monkeypatch.setattr(cpu_team, "MOST_OFFERS", room)
    calls = spy_on(monkeypatch, cpu_team, "go_as_team")
    assert_plain_trees(graph_of(spec, directed))
    assert calls or spec in SHALLOW


@pytest.mark.parametrize("spec", DEEP)
def test_a_team_of_one_which_nobody_can_keep_waiting(spec, monkeypatch):
    monkeypatch.setattr(cpu, "_DEEP", 0)
    monkeypatch.setattr(cpu_team, "FEWEST_VERTICES", 1)
    monkeypatch.setattr(cpu_team, "MOST_MEMBERS", 1)
    calls = spy_on(monkeypatch, cpu_team, "go_as_team")
    assert_plain_trees(graph_of(spec, directed=False))
    assert any(after[2] > before[2] for (_, _, before, _), after in calls)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("spec", ["rmat:scale=14,edge_factor=16", "ba:n=17000,m=6"])
def test_large_levels_and_a_pruned_frontier(spec, directed, monkeypatch):
    monkeypatch.setattr(cpu, "_LARGE", 1)
    large, pruned = (
        spy_on(monkeypatch, cpu, "share_level"),
        spy_on(monkeypatch, cpu_bottom_up, "_queue_useful"),
    )
    assert_plain_trees(graph_of(spec, directed))
    assert large
    assert pruned or directed
