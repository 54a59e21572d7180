"""The back end graphblas. The seeded tests of forests and searches run on it too."""

import gc
import json
import sys
from contextlib import nullcontext
from itertools import count

import numpy as np
import pytest
from helpers import random_graph

import algorithms as alg
from algorithms.bench import timing
from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.bench.suites import SUITES
from algorithms.bench.workloads import Workload
from algorithms.extras import install_command
from algorithms.reporting import progress, progress_to
from algorithms.runtime.backends import Backend

graphblas = pytest.importorskip("graphblas")

PATH = alg.Graph.from_edges(range(599), range(1, 600))
COMMANDS = [["mst"], ["mst", "--algorithm", "prim"], ["bfs"]]


@pytest.mark.parametrize("seed", range(20))
def test_the_parents_are_the_steppers(seed):
    graph = random_graph(seed, 60)
    ours, stepped = (alg.breadth_first_tree(graph, backend=name) for name in ("graphblas", "python"))
    assert ours.parents.tolist() == stepped.parents.tolist()


@pytest.mark.parametrize("algorithm", ["boruvka", "prim"])
def test_a_hub_in_a_large_sparse_matrix(algorithm):
    """The library takes other paths than on small graphs."""
    rng = np.random.default_rng(0)
    ends = rng.integers(0, 500, (2, 3000)) * 200
    ends[0, :1500] = 0
    graph = alg.Graph.from_edges(*ends, rng.integers(-2, 3, 3000), vertices=100_000)
    ours, stepped = (
        alg.minimum_spanning_forest(graph, algorithm, backend=b) for b in ("graphblas", "python")
    )
    assert ours.edges.tolist() == stepped.edges.tolist()


def test_the_threads_are_set_for_the_call_and_restored_after_an_interruption():
    def threads():
        return graphblas.core.ss.context.threadlocal.context["nthreads"], graphblas.ss.config["nthreads"]

    def interrupt(task, share):
        during.append(threads())
        raise KeyboardInterrupt

    before, during = threads(), []
    with progress_to(interrupt), pytest.raises(KeyboardInterrupt):
        alg.minimum_spanning_forest(PATH, "prim", backend="graphblas", threads=37)
    assert (during, threads()) == ([(37, before[1])], before)


@pytest.mark.parametrize("command", COMMANDS)
def test_the_commands_give_the_same_summary(command, run):
    ours, usual = (
        json.loads(run(*command, "clrs", "--json", "--verify", "--backend", name).out)
        for name in ("graphblas", "python")
    )
    assert ours == {**usual, "backend": "graphblas", "seconds": ours["seconds"]}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_missing_library_is_reported_before_the_graph_is_read(command, run, monkeypatch):
    monkeypatch.setitem(sys.modules, "graphblas", None)
    outcome = run(*command, "no-such-file.txt", "--backend", "graphblas")
    assert outcome.code == 2
    assert f"is not installed; install it with: {install_command('graphblas')}" in outcome.err


def test_doctor_says_whether_it_is_ready(run, monkeypatch):
    assert "ready for mst and bfs, on SuiteSparse:GraphBLAS" in run("doctor").out
    monkeypatch.setitem(sys.modules, "graphblas", None)
    assert install_command("graphblas") in run("doctor").out


def test_it_is_offered_only_where_there_is_such_a_form(run):
    offered = [name for name in ("mst", "bfs", "cliques") if "graphblas" in run(name, "--help").out]
    assert offered == ["mst", "bfs"]
    assert "runs only minimum spanning forests" in run("cliques", "clrs", "--backend", "graphblas").err
    for call in (alg.generate_rmat, alg.generate_barabasi_albert, lambda **k: alg.count_cliques(PATH, **k)):
        with pytest.raises(alg.InputError, match="runs only minimum spanning forests"):
            call(backend="graphblas")


@pytest.mark.parametrize("suite", ["boruvka", "prim", "bfs"])
@pytest.mark.parametrize(
    ("backends", "peers"), [(["graphblas"], []), ([], ["graphblas"]), (["graphblas"], ["graphblas"])]
)
def test_a_benchmark_has_one_row_of_that_name(suite, backends, peers):
    job = Job(
        suite, backends=tuple(backends), peers=tuple(peers), runs=1, workloads=(Workload(random_graph(5)),)
    )
    _, *rows = measure(job)
    assert [row.status for row in rows if row.contender == "graphblas"] == ["verified"]


def test_a_search_is_timed_from_a_ready_matrix(monkeypatch):
    graph, backend = random_graph(5), Backend("graphblas", 1)
    SUITES["bfs"].make_ready(graph, backend)
    monkeypatch.delattr(graphblas.Matrix, "from_coo")
    assert SUITES["bfs"].run(graph, backend, {}).reached == alg.breadth_first_tree(graph).reached


def test_prim_is_stopped_at_the_budget():
    _, row = measure(Job("prim", backends=("graphblas",), budget=0, workloads=(Workload(PATH),)))
    assert (row.times, "a run would take over 0 s" in row.note) == ([], True)


@pytest.mark.parametrize(("steps", "taken"), [(90, 90), (200, 101), (10_000, 7)])
def test_a_hopeless_run_is_given_up_early(steps, taken, monkeypatch):
    """Each step takes a second, of a budget of 100."""
    monkeypatch.setattr(timing, "perf_counter", count().__next__)
    reached = []

    def work():
        with timing.within_budget():
            for step in range(1, steps + 1):
                reached.append(step)
                progress("Stepping", step / steps)

    with pytest.raises(timing.OverBudget) if taken < steps else nullcontext():
        timing.time_runs(work, 1, 100, lambda: None)
    assert max(reached) == taken


@pytest.mark.parametrize("suite", SUITES)
def test_the_road_sweep(suite):
    if suite in ("boruvka", "prim", "bfs"):
        specs = [workload.source for workload in SUITES[suite].workloads("roads", {"seed": 3})]
        assert [spec.model.vertices / 1e6 for spec in specs] == [1, 3.6, 6.3, 14.1, 24]
        assert {(spec.generator, spec.given["seed"]) for spec in specs} == {("road", 3)}
    else:
        with pytest.raises(alg.InputError, match="roads is for the suites boruvka, prim and bfs"):
            SUITES[suite].workloads("roads", {})


def test_no_round_leaves_its_matrices_to_the_cycle_collector():
    gc.collect()
    gc.disable()
    try:
        before = {id(each) for each in gc.get_objects()}
        alg.minimum_spanning_forest(random_graph(5), backend="graphblas")
        made = [each for each in gc.get_objects() if type(each) in (graphblas.Matrix, graphblas.Vector)]
    finally:
        gc.enable()
    assert {each.nvals for each in made if id(each) not in before} == {0}
