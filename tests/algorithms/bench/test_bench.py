import csv
import json
import os
import subprocess
import sys
import time
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import psutil
import pytest
from helpers import COMMAND, pairs, survivors

import algorithms as alg
from algorithms.bench import cache, store, workloads
from algorithms.bench.job import PEERS, Job
from algorithms.bench.measure import measure
from algorithms.bench.suites import SUITES
from algorithms.bench.timing import time_runs
from algorithms.bench.workloads import Workload
from algorithms.extras import install_command
from algorithms.generators.specs import Spec
from algorithms.runtime.backends import choose_backend
from algorithms.runtime.control_groups import memory_left


def measured(suite, *specs, **settings):
    job = Job(
        suite,
        workloads=tuple(Workload(Spec.parse(s) if isinstance(s, str) else s) for s in specs),
        **settings,
    )
    run, *run.measurements = measure(job)
    return run


def statuses(run):
    return {m.contender: m.status for m in run.measurements}


AWKWARD = alg.Graph.from_edges(
    [0, 1, 1, 2, 3, 3, 5, 2], [1, 0, 2, 0, 3, 4, 2, 1], [0, 4, -1, 2.5, 1, 0, 7, 3], 7, True
)


@pytest.mark.parametrize(
    ("suite", "workload"),
    [
        ("rmat", "rmat:scale=8,edge_factor=4"),
        ("roll", "ba:n=900,m=3"),
        *((s, AWKWARD) for s in list(SUITES)[2:]),
    ],
)
def test_every_peer_agrees_with_us(suite, workload, monkeypatch, notices):
    monkeypatch.setattr(
        "algorithms.bench.measure._TOO_SLOW_TO_STEP", float("inf")
    )  # The machine may be busy.
    absent = set() if find_spec("graphblas") else {"graphblas"}  # It has no wheels for the newest Pythons.
    run = measured(suite, workload, peers=tuple(peer for peer in PEERS if peer not in absent), runs=2)
    assert set(statuses(run).values()) == {"verified"}, run.measurements
    assert {"numba", "python", *SUITES[suite].peers} - absent <= set(statuses(run))
    assert {len(m.times) for m in run.measurements} == {2}


@pytest.mark.parametrize(
    ("suite", "answer"),
    [
        ("rmat", {"vertices": 16, "edges": 500}),
        ("cliques", {"count": 99}),
        ("boruvka", {"weight": 5.0, "edges": 5}),
        ("bfs", {"parents": np.zeros(7, int)}),
    ],
)
def test_a_wrong_answer_from_a_peer_is_caught(suite, answer):
    problem = Spec.parse("rmat").model if suite == "rmat" else AWKWARD
    ours = SUITES[suite].run(problem, choose_backend(), {})
    with pytest.raises(alg.VerificationError):
        SUITES[suite].check_peer(ours, answer)


def test_a_missing_peer_is_shown_as_such(run, tmp_path, monkeypatch):
    (tmp_path / "igraph.py").write_text("raise ImportError('no igraph here')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    outcome = run("bench", "cliques", "--graph", "friends", "--peers", "igraph")
    assert (outcome.code, "missing; no igraph here" in outcome.out) == (0, True)
    assert install_command("igraph") in " ".join(outcome.out.split())


def test_a_peer_over_its_budget_is_killed():
    run = measured("cliques", "moon-moser:n=48", peers=("networkx",), budget=0.2, runs=1)
    assert statuses(run) == {"numba": "unverified", "networkx": "over budget"}
    assert psutil.Process().children() == []


def test_a_killed_run_keeps_what_it_finished_and_leaves_no_process():
    flags = "bench cliques --graph moon-moser:n=42 --peers igraph --runs 20"
    with subprocess.Popen([*COMMAND, *flags.split()]) as process:
        peers = []
        while all(sum(peer.cpu_times()[:2]) < 1 for peer in peers):
            time.sleep(0.05)
            peers = psutil.Process(process.pid).children()
        process.kill()
    assert survivors(peers) == []
    assert [m.answer["count"] for m in store.past_runs()[0].measurements] == [3**14]


def test_two_runs_at_once_keep_their_results_apart():
    jobs = [measure(Job("bfs", workloads=(Workload(AWKWARD, name),) * 3)) for name in "ab"]
    assert len(list(zip(*jobs, strict=True))) == 7
    assert sorted("".join(m.workload for m in run.measurements) for run in store.past_runs()) == [
        "a" * 6,
        "b" * 6,
    ]


def test_a_full_disk_loses_nothing_once_there_is_room_again(monkeypatch, notices):
    sync, calls = os.fsync, iter(range(99))

    def filling(descriptor):
        if next(calls) in (1, 2):
            os.ftruncate(descriptor, os.fstat(descriptor).st_size - 40)
            raise OSError(28, "No space left on device")
        sync(descriptor)

    monkeypatch.setattr(os, "fsync", filling)
    run = measured("bfs", AWKWARD, AWKWARD)
    assert store.past_runs() == [run]
    assert ["No space left" in notice for notice in notices] == [True]


@pytest.mark.skipif(sys.platform == "win32", reason="there is no ulimit")
@pytest.mark.parametrize(("room", "kept"), [(0, 0), (100, 0), (2500, 1)])
def test_a_run_that_does_not_fit_is_not_called_saved_and_leaves_no_damaged_file(room, kept, notices):
    import resource

    done = subprocess.run(
        [*COMMAND, "bench", "bfs", "--backend", "numba", "--json", *["--graph", "towns"] * 8],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert len(json.loads(done.stdout)["runs"][0]["measurements"]) == 8
    assert (done.stderr.count("cannot save"), "saved:" in done.stderr) == (1, False)
    assert len(list(store.folder().iterdir())) == kept
    assert ([run.finished for run in store.past_runs()], notices) == ([False] * kept, [])


def test_a_whole_run_is_called_saved_and_an_empty_file_is_passed_over(run):
    err = run("bench", "bfs", "--backend", "numba", "--graph", "towns").err
    (saved,) = store.folder().iterdir()
    assert err == f"saved: {saved}\n"
    store.path_of("empty").touch()
    listed = run("bench", "--list")
    assert (listed.out.split()[0], listed.out.count("\n"), listed.err) == (saved.stem, 1, "")


def test_a_run_records_its_machine_versions_parameters_and_seed():
    run = measured("boruvka", "delaunay:n=50,seed=4", threads=1, seed=9)
    assert store.past_runs() == [run]
    assert (run.parameters["seed"], run.parameters["threads"], run.parameters["runs"]) == (9, 1, 5)
    assert {"host", "processor", "cores"} <= set(run.machine)
    assert {"graphstep", "numba", "python"} <= set(run.versions)
    assert run.measurements[0].spec == "delaunay:n=50,seed=4"


VERSION_1 = (
    '{"format": "graphstep-bench", "version": 1, "id": "x", "started": "2026-01-01T00:00:00+00:00", "suite": "bfs", '
    '"unit": "edges", "parameters": {}, "machine": {"host": "\\u001b[2J[red]"}, "versions": {}}\n'
    '{"workload": "=w", "contender": "numba", "status": "verified", "size": 10, "times": [1, 2, 4], "later": 1}\n'
)


def test_version_1_opens_even_with_its_last_line_cut_short(run, tmp_path):
    (path := tmp_path / "far.jsonl").write_text(VERSION_1 + '{"workload": "w", "conte')
    outcome = run("bench", "--show", path, "--show", path, "-o", tmp_path / "out.csv")
    assert all(word in outcome.out for word in ("\\x1b[2J[red]", "A numba", "B numba", "2 s"))
    assert "damaged line" in outcome.err
    with open(tmp_path / "out.csv") as file:
        row = next(csv.DictReader(file))
    assert (row["workload"], float(row["seconds"]), float(row["spread"])) == ("'=w", 2, 1.5)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "upgrade graphstep"),
        ("graphstep-bench", "other", "not a file of"),
        ("[1, 2, 4]", '["1"]', "times is"),
        ("[1, 2, 4]", "[0]", "out of range"),
        ("[1, 2, 4]", "[NaN]", "times is"),
        ('"unit": "edges", ', "", "unit"),
    ],
)
def test_a_bad_file_of_results_is_refused(tmp_path, old, new, cause):
    (path := tmp_path / "far.jsonl").write_text(VERSION_1.replace(old, new))
    with pytest.raises(alg.InputError, match=cause):
        store.open_runs(path)


def test_the_command_saves_exports_lists_and_shows_again(run, tmp_path):
    printed = run("bench", "--graph", "friends", "--runs", 2, "--json", "-o", tmp_path / "b.json").out
    assert json.loads(printed) == json.loads((tmp_path / "b.json").read_text())
    exported = store.open_runs(tmp_path / "b.json")
    assert [each.suite for each in exported] == ["cliques", "boruvka", "prim", "bfs"]
    assert sorted(exported, key=lambda each: each.id, reverse=True) == store.past_runs()
    assert exported[0].id in run("bench", "--list").out
    assert "5 cliques" in run("bench", "--show", exported[0].id).out


def test_timing_warms_up_and_sees_peak_memory():
    calls = []
    timing, last = time_runs(lambda: (calls.append(1), np.ones(10**7).sum())[1], 4, 99, lambda: None)
    assert (len(calls), len(timing.times), last) == (5, 4, 10**7)
    assert sys.platform != "linux" or 7e7 < timing.peak_bytes < 1e8


@pytest.mark.parametrize("name", SUITES)
def test_the_quick_sweep_reaches_full_size(name):
    largest = SUITES[name].workloads("quick", {})[-1].source
    assert (
        alg.count_cliques(largest.build()).count >= 10**6
        if name == "cliques"
        else largest.model.edges >= 4 * 10**6
    )


def test_the_full_workloads_have_the_sizes_of_the_literature_and_are_labelled():
    full = SUITES["boruvka"].workloads("full", {})
    sizes = [(w.source.model.vertices / 1e6, w.source.model.edges / 1e6) for w in full]
    assert np.allclose(sizes, [(0.54, 15), (0.54, 15), (2.1, 32), (4.2, 30), (24, 29), (16.8, 50)], rtol=0.01)
    assert all("synthetic" in w.name for w in full)
    for suite in "boruvka", "prim", "bfs", "cliques":
        specs = {w.name: w.source.given for w in SUITES[suite].workloads("full", {})}
        assert specs["DBLP-like (synthetic)"] == {"vertices": 540_000, "degree": 56, "largest_degree": 2000}
        assert "largest_degree" not in specs["co-authorship-like (synthetic)"]
    assert SUITES["rmat"].workloads("full", {})[-1].source.model.scale == 24
    assert SUITES["roll"].workloads("full", {})[-1].source.model.edges == pytest.approx(10**8, rel=1e-6)


@pytest.mark.parametrize("spec", ["delaunay:n=16M", "rmat:scale=24,weights=9", "er:n=9M,edges=90M"])
def test_a_run_that_will_not_fit_is_refused_with_the_largest_that_would(monkeypatch, spec):
    monkeypatch.setattr(workloads, "free_memory", lambda: 2 * 10**9)
    with pytest.raises(alg.InputError, match="largest that fits") as refusal:
        measured("boruvka", spec)
    assert 1.4e9 < SUITES["boruvka"].memory(Spec.parse(str(refusal.value).split()[-1])) < 1.7e9


def test_the_other_workloads_still_run_when_one_is_refused(notices):
    run = measured("boruvka", "delaunay:n=2G", "delaunay", backends=("numba",))
    assert [m.status for m in run.measurements] == ["refused", "verified"]


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        (
            "0::/job/step",
            {
                "job/step/memory.max": "max",
                "job/memory.max": "900",
                "job/memory.current": "500",
                "job/memory.stat": "inactive_file 50",
            },
        ),
        (
            "3:cpu:/x\n4:memory:/hidden",
            {
                "memory/memory.limit_in_bytes": "900",
                "memory/memory.usage_in_bytes": "500",
                "memory/memory.stat": "total_inactive_file 50",
            },
        ),
    ],
)
def test_container_limits_count(tmp_path, membership, files):
    for name, text in {
        "proc/self/cgroup": membership,
        **{f"sys/fs/cgroup/{k}": v for k, v in files.items()},
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert list(memory_left(tmp_path)) == [450]


def test_a_slow_workload_is_built_once_into_a_cache_that_can_be_seen_and_cleared(run, monkeypatch, notices):
    monkeypatch.setattr(cache, "WORTH_KEEPING", 0)
    first = cache.built(Spec.parse("delaunay:n=40"))
    assert pairs(cache.built(Spec.parse("delaunay:n=40,seed=2"))) != pairs(first)
    with monkeypatch.context() as patch:
        patch.setattr(Spec, "build", None)
        assert pairs(cache.built(Spec.parse("delaunay:vertices=40,seed=1"))) == pairs(first)
    for entry in cache.entries():
        entry.path.write_bytes(entry.path.read_bytes()[:300])
    assert pairs(cache.built(Spec.parse("delaunay:n=40"))) == pairs(first)
    assert run("bench", "--cache").out.count("delaunay-40") == 2
    run("bench", "--clear-cache")
    assert cache.entries() == []


def test_prim_builds_its_adjacency_lists_in_every_timed_run(monkeypatch):
    from algorithms.runtime.cpu import adjacency

    built, build = [], adjacency.build_lists
    monkeypatch.setattr(
        adjacency,
        "build_lists",
        lambda graph, *rest: (built.append(graph.edge_count), build(graph, *rest))[1],
    )
    measured("prim", replace(AWKWARD), runs=3)
    assert built.count(AWKWARD.edge_count) == 4
