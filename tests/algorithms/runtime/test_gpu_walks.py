"""BFS and peeling on the GPU, on shapes that reach each branch, with and without a barrier among blocks."""

import emulator
import networkx as nx
import numpy as np
import pytest
from emulator.ledger import ledger
from helpers import GPUS, linked, random_graph

import algorithms as alg
from algorithms.bfs import gpu as bfs_gpu
from algorithms.bfs.verify import verify
from algorithms.cliques import gpu_order
from algorithms.runtime.backends import choose_backend
from algorithms.runtime.gpu.device import Gpu


@pytest.fixture(params=["one launch", "a launch a step"])
def launches(request, monkeypatch):
    if request.param == "a launch a step":
        monkeypatch.setattr(Gpu, "launch_together", lambda *_: False)


def stars(hubs, leaves):
    """Vertex 0 leads to the hubs, and each hub to leaves of its own. A crowd elsewhere keeps the search top-down."""
    tails = [0] * hubs + [1 + i % hubs for i in range(hubs * leaves)]
    n = len(tails) + 1
    return [*tails, *[n] * 15 * n], [*range(1, n), *[n + 1] * 15 * n]


def one_long_list():
    """A level of 300 vertices, of which one has 900 neighbours and the others none."""
    return [0] * 300 + [7] * 900 + [1201] * 20_000, [*range(1, 1201), *[1202] * 20_000]


def late_parents():
    """Vertices 1 to 3 have hundreds of edges from a vertex that is never reached, and only 1 and 2 have a parent."""
    return [4] * 900 + [0] * 300 + [5, 5], [1, 2, 3] * 300 + [5] * 300 + [1, 2]


def crowd_then_path():
    core = alg.generate_rmat(scale=11, edge_factor=8, directed=True)
    path = [0, *range(2048, 2060)]
    return [*core.sources, *path[:-1]], [*core.targets, *path[1:]]


def repeats_then_path():
    return [0] * 500 + list(range(1, 200)), [1] * 500 + list(range(2, 201))


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("edges", "upward_levels"),
    [
        (lambda: stars(2, 1100), range(1)),
        (lambda: stars(9, 1030), range(1)),
        (one_long_list, range(1)),
        (late_parents, range(1, 6)),
        (crowd_then_path, range(1, 6)),
        (repeats_then_path, range(1, 5)),
    ],
)
def test_bfs_finds_the_levels(backend, launches, edges, upward_levels, directed):
    graph = alg.Graph.from_edges(*edges(), directed=directed)
    found = choose_backend(backend).on_gpu(bfs_gpu.search, graph, 0)
    tree, due = alg.BreadthFirstTree(graph, 0, found.parents, found.levels), alg.breadth_first_tree(graph)
    verify(tree)
    assert np.array_equal(tree.levels, due.levels)
    assert (found.reached, found.depth, found.upward_levels in upward_levels) == (
        due.reached,
        due.depth,
        True,
    )


@pytest.mark.emulated
@pytest.mark.parametrize("attributes", [{"CooperativeLaunch": 0}, {"MultiProcessorCount": 4}])
def test_a_card_that_refuses_a_cooperative_launch_gets_a_launch_for_each_level(monkeypatch, attributes):
    monkeypatch.setattr(emulator.Device, "attributes", {**emulator.Device.attributes, **attributes})
    graph = alg.generate_graph("road:n=2k")
    ledger.clear()
    tree = alg.breadth_first_tree(graph, backend="cupy")
    assert np.array_equal(tree.levels, alg.breadth_first_tree(graph).levels)
    assert tree.depth < ledger.launches["search"] < tree.depth + 66
    assert ledger.synchronisations["get"] < 10


def order_of(graph, backend):
    def find(gpu):
        ordered = gpu_order.order_for(gpu, "degeneracy", graph)
        return ordered.most_later, gpu.download(ordered.original).tolist()

    return choose_backend(backend).on_gpu(find)


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize("source", [3, 4, "ba:n=1500,m=4", "rmat:scale=9,directed", "coauthor:n=800"])
def test_peeling_gives_a_degeneracy_order_and_always_the_same(backend, launches, source, monkeypatch):
    monkeypatch.setattr(gpu_order, "_PATIENCE", 1024)
    graph = random_graph(source) if isinstance(source, int) else alg.generate_graph(source)
    (most_later, order), simple = order_of(graph, backend), linked(graph)
    rank = {v: i for i, v in enumerate(order)}
    assert sorted(order) == list(simple)
    assert most_later == max(sum(rank[u] > rank[v] for u in simple[v]) for v in simple)
    assert (most_later, order) == (max(nx.core_number(simple).values()), order_of(graph, backend)[1])


@pytest.mark.emulated
def test_peeling_does_not_take_a_step_for_each_vertex_of_a_path():
    ledger.clear()
    most_later, order = order_of(alg.Graph.from_edges(range(999), range(1, 1000)), "cupy")
    assert (most_later <= 2, sorted(order), ledger.launches["peel"]) == (True, list(range(1000)), 1)
