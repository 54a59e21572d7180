"""Auto does a small job without Numba, and its answer is Numba's in every detail."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from helpers import pairs, random_graph

import algorithms as alg
from algorithms import bfs, cliques
from algorithms.measures.statistics import summarise
from algorithms.runtime import backends
from algorithms.runtime.backends import choose_backend

SPECS = ["ba:n=300,m=4", "rmat:scale=8,directed", "road:n=900", "coauthor:n=300", "er:n=70,p=0.3"]
SMALL = alg.generate_graph("er:n=40,p=0.3,weights=9")


def graphs():
    yield from map(random_graph, range(60))
    yield from map(alg.generate_graph, SPECS)
    yield alg.Graph.from_edges([], [])


@pytest.mark.parametrize("variant", cliques.VARIANT.choices)
def test_cliques_come_in_numbas_order_after_as_many_calls(variant, notices):
    compared = 0
    for graph in graphs():
        search = cliques.Search(graph, variant, choose_backend())
        if search.backend.name == "python":
            assert search.found.cliques == list(alg.find_cliques(graph, variant=variant, backend="numba"))
            counted = alg.count_cliques(graph, variant=variant, backend="numba")
            assert (list(search.count().sizes.items()), search.count().calls) == (
                list(counted.sizes.items()),
                counted.calls,
            )
            compared += 1
    assert compared > 55


def test_statistics_are_the_same_uncompiled():
    for graph in graphs():
        assert summarise(graph, compiled=False) == summarise(graph)


def test_a_tree_has_numbas_parents():
    core = alg.generate_rmat(scale=8, edge_factor=6)
    path = np.array([0, *range(512, 540), 256])
    turning_twice = alg.Graph.from_edges(
        np.concatenate([core.sources, path[:-1], core.sources + 256]),
        np.concatenate([core.targets, path[1:], core.targets + 256]),
    )
    for graph in [*graphs(), turning_twice]:
        for source in range(min(graph.vertex_count, 8)):
            small = bfs.search(graph, source, choose_backend().for_job(0))
            compiled = alg.breadth_first_tree(graph, source, backend="numba")
            assert np.array_equal(small.parents, compiled.parents)
            assert np.array_equal(small.levels, compiled.levels)
            assert (small.parents.dtype, small.levels.dtype) == (
                compiled.parents.dtype,
                compiled.levels.dtype,
            )


@pytest.mark.parametrize(
    ("command", "backend"),
    [
        ("cliques moon-moser:n=12", "python"),
        ("cliques moon-moser:n=45", "numba"),
        ("cliques friends --backend numba", "numba"),
        ("mst road:n=100", "python"),
        ("mst road:n=20k", "numba"),
        ("bfs road:n=100", "python"),
        ("bfs road:n=100k", "numba"),
        ("generate rmat --scale 5", "python"),
        ("generate rmat --scale 12", "numba"),
        ("generate ba --vertices 100", "python"),
        ("generate ba --vertices 2000 --method roulette", "numba"),
    ],
)
def test_json_names_what_ran(run, command, backend):
    assert json.loads(run(*command.split(), "--json").out)["backend"] == backend


def test_small_jobs_never_import_numba(tmp_path):
    script = """
import sys
import algorithms as alg
from tui.cli import graphstep
for line in (
    "cliques friends", "cliques friends --count", "cliques friends --calls", "mst rmat:scale=5 -o f.csv",
    "mst towns --algorithm prim", "bfs streets -o t.txt", "generate rmat", "generate ba -o g.npz", "mst g.npz",
):
    graphstep.main([*line.split(), "--verify"], standalone_mode=False)
graphstep.main("stats g.npz".split(), standalone_mode=False)
graphstep.main("convert g.npz g.mtx".split(), standalone_mode=False)
for graph in alg.generate_rmat(scale=5), alg.generate_barabasi_albert(), alg.read_graph("g.mtx"):
    alg.minimum_spanning_forest(graph), alg.breadth_first_tree(graph)
    alg.count_cliques(graph), list(alg.find_cliques(graph))
assert "numba" not in sys.modules
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


SMALL_JOBS = {
    "count": lambda **how: (count := alg.count_cliques(SMALL, **how), count.calls),
    "list": lambda **how: list(alg.find_cliques(SMALL, **how)),
    "boruvka": lambda **how: alg.minimum_spanning_forest(SMALL, **how).edges.tolist(),
    "prim": lambda **how: alg.minimum_spanning_forest(SMALL, "prim", **how).edges.tolist(),
    "bfs": lambda **how: alg.breadth_first_tree(SMALL, **how).parents.tolist(),
    "rmat": lambda **how: pairs(alg.generate_rmat(scale=6, **how)),
    "ba": lambda **how: pairs(alg.generate_barabasi_albert(vertices=50, **how)),
    "spec": lambda **how: pairs(
        alg.generate_rmat(scale=6, **how) if how else alg.generate_graph("rmat:scale=6")
    ),
}


@pytest.mark.parametrize("job", SMALL_JOBS)
def test_a_small_job_goes_to_numba_if_its_kernels_are_loaded(monkeypatch, job):
    due = SMALL_JOBS[job](backend="numba")
    monkeypatch.setattr(backends.thrifty, "left", 20.0)
    assert SMALL_JOBS[job]() == due
    assert backends.thrifty.left == 20  # Whatever plain Python does is taken from this.


def test_a_small_job_compiles_nothing_even_if_numba_is_loaded(tmp_path):
    script = """
import warnings
import algorithms as alg
from numba.core import event

def answers():
    graph = alg.generate_graph("ba:n=40,m=3,weights=9")
    named = alg.Graph.from_edges(graph.sources, graph.targets, names=range(39, -1, -1))
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        parents = alg.breadth_first_tree(named, 1).parents.tolist()
    assert len(heard) == 1
    forests = [alg.minimum_spanning_forest(graph, name).edges.tolist() for name in ("boruvka", "prim")]
    made = [each.targets.tolist() for each in (alg.generate_rmat(scale=5), alg.generate_barabasi_albert())]
    return parents, forests, made, alg.count_cliques(graph), list(alg.find_cliques(graph))

before = answers()
import algorithms.runtime.cpu
with event.install_recorder("numba:run_pass") as passes:
    assert answers() == before
    assert not passes.buffer
    alg.generate_rmat(scale=5, collisions="keep", backend="numba")  # The refusals have not harmed the compiler.
    assert passes.buffer
"""
    empty_cache = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path), "TMPDIR": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", script], env=empty_cache, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


def test_many_small_jobs_move_to_numba(monkeypatch):
    from algorithms.rmat import cpu

    compiled, generate = [], cpu.generate
    monkeypatch.setattr(cpu, "generate", lambda *given: (compiled.append(given), generate(*given))[1])
    monkeypatch.setattr(backends.thrifty, "left", 1e-9)
    monkeypatch.setattr(backends, "if_compiled", lambda _: None)
    first = alg.generate_rmat(scale=4)
    assert not compiled
    assert pairs(alg.generate_rmat(scale=4)) == pairs(first)
    assert len(compiled) == 1


def test_a_measurements_auto_is_numba():
    assert choose_backend().keywords["backend"] == "numba"
    assert choose_backend("numba").for_job(0).name == "numba"
