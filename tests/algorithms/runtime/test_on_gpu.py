"""`on_gpu`: what stays on the device, what crosses the bus, and what is left when the block ends."""

import copy
import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context

import emulator
import numpy as np
import pytest
from emulator.arrays import MemoryPool
from emulator.ledger import ledger
from helpers import GPUS, pairs

import algorithms as alg
from algorithms.errors import RunError
from algorithms.runtime.gpu import copies
from algorithms.runtime.gpu.device import Gpu

emulated = pytest.mark.emulated
on_both = pytest.mark.parametrize("backend", GPUS)
SPEC = "rmat:scale=10,edges=8000,collisions=keep,weights=1000"


@pytest.fixture(autouse=True)
def empty_ledger():
    ledger.clear()


def answers(graph):
    tree, forest = alg.breadth_first_tree(graph), alg.minimum_spanning_forest(graph)
    return tree.reached, tree.depth, forest.weight, forest.components, repr(graph), repr(tree), repr(forest)


@on_both
@pytest.mark.parametrize("spec", [SPEC, "ba:n=500,m=3,method=copy,weights=9", "road:n=500", "er:n=40,p=0.1"])
def test_a_block_gives_the_cpus_answers_as_numpy_arrays(backend, spec):
    due = alg.generate_graph(spec)
    with alg.on_gpu():
        graph = alg.generate_graph(spec)
        found, count = answers(graph), alg.count_cliques(graph)
        read_inside, read_later = alg.breadth_first_tree(graph).levels, alg.minimum_spanning_forest(graph)
    assert (found, count) == (answers(due), alg.count_cliques(due))
    for ours, theirs in [
        (read_inside, alg.breadth_first_tree(due).levels),
        (read_later.edges, alg.minimum_spanning_forest(due).edges),
        *((getattr(graph, name), getattr(due, name)) for name in ("sources", "targets", "weights")),
    ]:
        assert (type(ours), ours.dtype, ours.flags.writeable) == (
            np.ndarray,
            theirs.dtype,
            theirs.flags.writeable,
        )
        assert np.array_equal(ours, theirs)
    assert (graph.origin, read_later.weight) == (due.origin, found[2])


@emulated
def test_a_graph_that_is_made_there_never_crosses_the_bus():
    with alg.on_gpu():
        answers(alg.generate_rmat(scale=10, edges=50_000, collisions="keep").with_direction(True))
    # The most is Borůvka's sample of 2,000 keys, which does not grow with the graph.
    assert (ledger.bytes_up, 0 < ledger.bytes_down < 20_000) == (0, True)


@emulated
def test_weights_given_by_keyword_are_made_there_too():
    with alg.on_gpu():
        made = (
            alg.generate_rmat(scale=10, edges=8000, collisions="keep", weights=1000),
            alg.generate_barabasi_albert(vertices=500, m=3, method="copy", weights=9),
        )
        assert (ledger.launches["random_weights"], ledger.bytes_down < 1000) == (2, True)
    for graph, spec in zip(made, (SPEC, "ba:n=500,m=3,method=copy,weights=9"), strict=True):
        assert np.array_equal(graph.weights, alg.generate_graph(spec).weights)


@emulated
def test_a_second_call_uploads_nothing_builds_no_lists_and_takes_no_more_memory():
    graph = alg.generate_graph(SPEC)
    with alg.on_gpu():
        answers(graph)
        alg.count_cliques(graph)
        assert ledger.bytes_up == 16 * graph.edge_count
        taken = MemoryPool.taken()
        ledger.clear()
        answers(graph)
        assert (ledger.launches["scatter"], MemoryPool.taken()) == (0, taken)
        alg.minimum_spanning_forest(graph, "prim", backend="cupy")
        alg.breadth_first_tree(graph.with_direction(True))
        with alg.on_gpu():
            next(alg.find_cliques(graph))
        assert ledger.bytes_up == 0
    assert MemoryPool.taken() == 0


@emulated
def test_an_array_comes_down_once_and_only_if_it_is_read_or_still_in_use():
    with alg.on_gpu():
        graph = alg.generate_graph(SPEC)
        tree = alg.breadth_first_tree(graph)
        ledger.clear()
        assert tree.levels is tree.levels
        assert ledger.bytes_down == 4 * 1024
        del tree
    assert ledger.bytes_down == 4 * 1024 + 16 * graph.edge_count
    assert (len(graph.weights), ledger.bytes_down) == (8000, 4 * 1024 + 16 * 8000)


@emulated
def test_graphs_that_are_dropped_inside_a_block_give_their_memory_back():
    with alg.on_gpu():
        taken = set()
        for seed in range(4):
            graph = alg.generate_rmat(scale=8, edges=2000, seed=seed, backend="numba")
            assert (
                alg.breadth_first_tree(graph).reached
                == alg.breadth_first_tree(graph, backend="numba").reached
            )
            del graph
            taken.add(MemoryPool.taken())
    assert len(taken) == 1


@emulated
@pytest.mark.parametrize("error", [ValueError, KeyboardInterrupt])
def test_an_error_in_the_block_loses_no_result(error):
    kept = []

    def work():
        with alg.on_gpu():
            kept.append(alg.generate_graph(SPEC))
            raise error

    with pytest.raises(error):
        work()
    assert (MemoryPool.taken(), pairs(kept[0])) == (0, pairs(alg.generate_graph(SPEC)))


@emulated
def test_an_array_that_cannot_be_copied_down_says_so(monkeypatch):
    kept = []

    def fail(*_, **__):
        raise emulator.CUDARuntimeError(700)

    def work():
        with alg.on_gpu():
            kept.append(alg.generate_graph(SPEC))
            monkeypatch.setattr(emulator.arrays.ndarray, "get", fail)

    with pytest.raises(RunError, match="failed"):
        work()
    with pytest.raises(RunError, match="could not be copied from the GPU"):
        pairs(kept[0])
    assert (kept[0].edge_count, MemoryPool.taken()) == (8000, 0)


@on_both
def test_results_can_be_pickled_copied_and_read_by_another_thread(backend):
    due = alg.minimum_spanning_forest(alg.generate_graph(SPEC)).edges
    with alg.on_gpu(), ThreadPoolExecutor(1) as pool:
        graph = alg.generate_graph(SPEC)
        for passed_on in lambda f: pickle.loads(pickle.dumps(f)), copy.deepcopy:
            assert np.array_equal(passed_on(alg.minimum_spanning_forest(graph)).edges, due)
        assert np.array_equal(pool.submit(getattr, alg.minimum_spanning_forest(graph), "edges").result(), due)


@emulated
def test_what_has_no_gpu_form_runs_on_the_cpu_unless_the_gpu_was_named():
    due = pairs(alg.generate_barabasi_albert()), pairs(alg.generate_rmat(collisions="backtrack"))
    with alg.on_gpu():
        assert (
            pairs(alg.generate_barabasi_albert()),
            pairs(alg.generate_rmat(collisions="backtrack")),
        ) == due
        alg.count_cliques(alg.generate_graph("complete:n=5"), backend="numba")
        assert not ledger.launches
        with pytest.raises(alg.InputError, match="no GPU form"):
            alg.generate_barabasi_albert(backend="cupy")


@emulated
def test_a_block_chooses_the_device_and_a_call_may_choose_another():
    def work():
        with alg.on_gpu(device=1):
            graph = alg.generate_graph(SPEC)
            alg.breadth_first_tree(graph, backend="cupy")
            assert ledger.contexts == {1}
            assert alg.breadth_first_tree(graph, device=0).depth == alg.breadth_first_tree(graph).depth
            assert ledger.contexts == {0, 1}

    with ThreadPoolExecutor(1) as pool:
        pool.submit(work).result()
    with pytest.raises(alg.InputError, match="no device 2"), alg.on_gpu(2):
        pass


@emulated
def test_a_listing_and_a_task_may_outlive_their_block():
    graph = alg.generate_graph("moon-moser:n=18")
    with alg.on_gpu():
        listing, context = alg.find_cliques(graph), copy_context()
        first = next(listing)
    assert len({first, *listing}) == 3**6
    ledger.clear()
    assert (context.run(alg.count_cliques, graph).count, ledger.launches, MemoryPool.taken()) == (3**6, {}, 0)


@on_both
@pytest.mark.parametrize(
    "weights",
    [
        [0.1] * 3000,
        [1e308, 1e308, -1e308, 2.0**-1074, -1e308, 1],
        [5e-324, 2.2e-308, -1e-320],
        [2.0**53, 1, 2.0**-60],
        [1.7e308, 1.7e308],
        [-1.7e308, -1.7e308],
        [],
        np.random.default_rng(1).normal(size=999) * 10.0 ** np.random.default_rng(2).integers(-20, 20, 999),
    ],
)
def test_a_forest_is_weighed_there_as_exactly_as_on_the_host(backend, weights, notices):
    path = alg.Graph.from_edges(range(len(weights)), range(1, len(weights) + 1), weights)
    due = alg.minimum_spanning_forest(path).weight
    with alg.on_gpu():
        assert alg.minimum_spanning_forest(path).weight == due
    assert math.isinf(due) == (len(weights) == 2)
    assert len(notices) == (2 if math.isinf(due) else 0)


@emulated
@pytest.mark.parametrize("command", ["mst", "bfs", "cliques --count"])
def test_a_command_copies_down_only_what_it_prints(run, command):
    outcomes = {}
    for edges in 20_000, 40_000:
        ledger.clear()
        spec = f"ba:n={edges // 2},method=copy,weights=1G"
        assert json.loads(run(*command.split(), spec, "--backend", "cupy", "--json").out)["backend"] == "cupy"
        outcomes[edges] = ledger.bytes_up + ledger.bytes_down
    assert outcomes[40_000] < min(outcomes[20_000] + 10_000, 40_000)


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize("dtype", [np.uint8, np.int32, np.float64])
@pytest.mark.parametrize("pieces", [0, 0.5, 2, 9.3])
def test_a_copy_goes_whole_through_the_pinned_buffers(backend, dtype, pieces, request, monkeypatch):
    monkeypatch.setattr(copies, "_PIECE", 4096)
    length = int(pieces * copies._PIECE) // np.dtype(dtype).itemsize
    host, gpu = np.random.default_rng(1).integers(0, 255, length).astype(dtype), Gpu(0, threads=4)
    with gpu.selected():
        assert np.array_equal(gpu.download(gpu.upload(host)), host)
    if request.node.get_closest_marker("emulated"):
        assert ledger.staged_bytes == (2 * host.nbytes if pieces >= 2 else 0)


@emulated
def test_a_copy_does_without_pinned_memory_if_the_system_gives_none(monkeypatch):
    def refuse(size):
        raise emulator.CUDARuntimeError(2)

    monkeypatch.setattr(emulator.cupy.cuda, "alloc_pinned_memory", refuse)
    monkeypatch.setattr(copies, "_PIECE", 4096)
    monkeypatch.setattr(copies, "_stages", {(emulator.cupy, 0): []})
    host, gpu = np.arange(9999), Gpu(0, threads=4)
    with gpu.selected():
        assert (np.array_equal(gpu.download(gpu.upload(host)), host), ledger.staged_bytes) == (True, 0)
