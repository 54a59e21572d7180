"""How often the GPU forms launch and wait, and which devices they touch, as the emulator counts them."""

from concurrent.futures import ThreadPoolExecutor

import emulator
import numpy as np
import pytest
from emulator.ledger import ledger

import algorithms as alg
from algorithms.bench import store
from algorithms.runtime.gpu import frontier
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.usage import recording_usage

pytestmark = pytest.mark.emulated
cuda = emulator.cupy.cuda


@pytest.fixture(autouse=True)
def empty_ledger():
    ledger.clear()


def path(n, weights=None):
    return alg.Graph.from_edges(np.arange(n - 1), np.arange(1, n), weights=weights)


def forest_agrees(graph, algorithm):
    ours, expected = (alg.minimum_spanning_forest(graph, algorithm, backend=b) for b in ("cupy", "numba"))
    return np.array_equal(ours.edges, expected.edges)


def in_a_new_thread(work):
    """CUDA's current device belongs to a thread, so a new one is as a process that has not used a GPU."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


def test_the_ledger_counts_hidden_waits_and_cupys_own_launches():
    gpu = Gpu(0)
    with gpu.selected():
        parent = gpu.upload(np.zeros(4, np.int32))
        parent.fill(0)
        gpu.launch("barabasi/kernels.cu", "newer_ends", 4, 1, 2, 4, parent)
        gpu.read(gpu.cupy.cumsum(parent[:3]))
        for unseen_read in bool, int, list:
            with pytest.raises(TypeError):
                unseen_read(parent[:1])
    assert ledger.launches == {"fill": 1, "newer_ends": 1, "cumsum": 1}
    assert ledger.synchronisations == {"set": 1, "get": 1, "synchronize": 1}
    assert (ledger.bytes_up, ledger.bytes_down) == (16, 24)


def test_prim_takes_thousands_of_steps_a_launch():
    assert forest_agrees(alg.generate_graph("road:n=5k"), "prim")
    assert ledger.launches["grow"] == 2
    assert ledger.launches.total() + ledger.synchronisations.total() < 30


@pytest.mark.parametrize("effort", [1, 7])
@pytest.mark.parametrize("spec", ["er:n=32,p=0.1", "er:n=33,p=0.1", "rmat:scale=8,weights=3"])
def test_prim_resumes_wherever_a_launch_ends(spec, effort, monkeypatch):
    monkeypatch.setattr("algorithms.spanning.prim.gpu._EFFORT", effort)
    assert forest_agrees(alg.generate_graph(spec), "prim")


def test_the_edges_of_hubs_shorten_a_launch_of_prim(monkeypatch):
    monkeypatch.setattr("algorithms.spanning.prim.gpu._EFFORT", 100)
    assert forest_agrees(alg.generate_graph("er:n=200,p=1"), "prim")
    assert ledger.launches["grow"] == 4


@pytest.mark.parametrize("n", [2, 48, 49, 50, 630])
def test_bfs_takes_many_levels_in_a_launch_but_not_so_many_that_ctrl_c_waits(n):
    assert alg.breadth_first_tree(path(n), 0, backend="cupy").levels.tolist() == list(range(n))
    assert ledger.launches["search"] == -(-(n + 2) // frontier._EFFORT)


def test_boruvka_waits_once_a_round(monkeypatch):
    monkeypatch.setattr("algorithms.spanning.boruvka.gpu._HOPS", 256)
    graph = alg.generate_graph("road:n=5k")
    with alg.on_gpu():
        alg.minimum_spanning_forest(graph)
        ledger.clear()
        forest = alg.minimum_spanning_forest(graph)
        rounds = ledger.launches["offer_edges"]
        # Besides: a sample of the weights, the length of the forest, and the end of the call.
        assert (rounds > 5, ledger.synchronisations.total()) == (True, rounds + 3)
    assert np.array_equal(forest.edges, alg.minimum_spanning_forest(graph).edges)


@pytest.mark.parametrize("n", [3, 64, 65, 66, 67, 4097, 4099])
@pytest.mark.parametrize("slope", [1, -1])
def test_boruvka_flattens_the_deepest_tree_in_a_few_launches(n, slope):
    assert forest_agrees(path(n, slope * np.arange(n - 1)), "boruvka")
    assert (ledger.launches["offer_edges"], ledger.launches["flatten"] <= 7) == (1, True)


@pytest.mark.parametrize(
    "command",
    [
        "generate rmat --scale 6 --edges 100 --backend cupy",
        "generate ba --method copy --backend cupy",
        "cliques friends --backend cupy",
        "cliques friends --calls --backend cupy",
        "mst towns --backend cupy",
        "mst towns --algorithm prim --backend cupy",
        "bfs streets --backend cupy",
        "bench prim --graph towns --runs 1 --backend cupy",
        "doctor",
    ],
)
def test_device_1_opens_no_context_on_device_0(run, command):
    assert in_a_new_thread(lambda: run(*command.split(), "--device", 1)).code == 0
    assert ledger.contexts == (set() if command == "doctor" else {1})


def test_the_ledger_sees_the_context_that_cupys_own_switch_opens():
    def switch():
        with cuda.Device(1):
            pass

    in_a_new_thread(switch)
    assert ledger.contexts == {0, 1}


def test_a_caller_who_uses_another_gpu_gets_it_back():
    def work():
        cuda.runtime.setDevice(0)
        alg.breadth_first_tree(path(3), backend="cupy", device=1)
        return cuda.runtime.getDevice()

    assert in_a_new_thread(work) == 0


def test_the_time_of_the_kernels_is_what_the_events_say(run, monkeypatch):
    monkeypatch.setattr(cuda, "get_elapsed_time", lambda *_: 250.0)
    with recording_usage() as usage:
        alg.breadth_first_tree(path(20), 0, backend="cupy")
    assert usage.kernel_seconds == 0.25  # One launch. Building the lists is a phase of its own.
    assert run("bench", "prim", "--graph", "towns", "--backend", "cupy", "--runs", 1).code == 0
    assert store.past_runs()[0].measurements[0].kernel_seconds == 0.75  # Growing, counting and listing.
