"""How the GPU form spreads its work, as the emulator counts it."""

from collections import Counter

import networkx as nx
import pytest
from emulator.kernels import counting_warps, lanes_a_turn, largest_share, work_a_step

import algorithms as alg
from algorithms.cliques import gpu

pytestmark = pytest.mark.emulated
NEVER = 1 << 40


def dense(n, p):
    return alg.Graph.from_networkx(nx.gnp_random_graph(n, p, seed=1))


def counted(graph, variant="degeneracy"):
    with counting_warps() as launches:
        sizes = alg.count_cliques(graph, variant=variant, backend="cupy").sizes
    assert sizes == alg.count_cliques(graph, backend="numba").sizes
    return launches


def total(launches, field):
    return sum(getattr(each, field) for each in launches)


def test_no_task_of_a_dense_graph_holds_much_of_the_work(monkeypatch):
    graph = dense(95, 0.65)
    monkeypatch.setattr(gpu, "_MOST_WARPS", 64)
    split = counted(graph)
    monkeypatch.setattr(gpu, "_EFFORT", NEVER)
    (whole,) = counted(graph)
    assert (whole.tasks, whole.work) == (95, total(split, "work"))
    assert largest_share(split) < 0.02 < 0.04 < largest_share([whole])
    assert work_a_step(split) > 10
    assert lanes_a_turn(split) > 7


def test_the_emulator_counts_a_search_that_can_be_followed_by_hand():
    # The roots of a triangle make 3, 1 and 1 calls: the second stops at once, with the first as its pivot.
    (launch,) = counted(dense(3, 1))
    assert (launch.tasks, launch.work, launch.largest_task, launch.steps) == (3, 5, 3, 5)


@pytest.mark.parametrize(
    "limits",
    [{}, {"_TASKS_A_WARP": 1, "_MOST_WARPS": 2}, {"_STACK_CALLS": 33}, {"_BUFFER": 1}],
    ids=["usual", "full work list", "full stack", "full buffer"],
)
@pytest.mark.parametrize(("variant", "n", "p"), [("pivot", 150, 0.05), ("plain", 80, 0.1)])
def test_tasks_that_were_given_away_list_each_clique_once(monkeypatch, variant, n, p, limits):
    source = nx.gnp_random_graph(n, p, seed=2)
    source.add_edges_from((hub, v) for hub in (0, 7) for v in range(n) if v % 7)
    for name, value in limits.items():
        monkeypatch.setattr(gpu, name, value)
    graph = alg.Graph.from_networkx(source)
    with counting_warps() as launches:
        listed = Counter(alg.find_cliques(graph, variant=variant, backend="cupy"))
    assert listed == Counter(alg.find_cliques(graph, backend="numba"))
    monkeypatch.setattr(gpu, "_EFFORT", NEVER)
    (whole,) = counted(graph, variant)
    assert total(launches, "work") == whole.work
    assert total(launches, "tasks") > whole.tasks
