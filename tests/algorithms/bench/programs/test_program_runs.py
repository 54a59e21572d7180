import json
import re
import signal
import subprocess
import sys
import time

import psutil
import pytest
from helpers import COMMAND, ROOT, survivors

import algorithms as alg
from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.bench.programs import handover
from algorithms.bench.programs.description import FIRST_VERTEX
from algorithms.bench.programs.finding import open_program
from algorithms.bench.workloads import Workload
from algorithms.generators.specs import Spec

# With a loop, repeats, zero and negative weights, names that are not their numbers, and a lone vertex.
AWKWARD = alg.Graph.from_edges(
    [0, 1, 1, 2, 3, 3, 5, 2, 0], [1, 0, 2, 0, 3, 4, 2, 1, 1], [0, 4, -1, 2.5, 1, 0, 7, 3, 9], 7, True, names="gfedcba"
)  # fmt: skip
# It leaves a child that has detached itself, and notes both.
SPAWN = """
import os, subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True)
open("pids.part", "w").write(f"{os.getpid()} {child.pid}")
os.replace("pids.part", "pids")
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only there can a detached process be found")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    return folder


@pytest.fixture
def described(tmp_path):
    def described(code="", *arguments, **keys):
        (tmp_path / "it.py").write_text(code)
        table = {
            "version": 1, "name": "it", "suite": "bfs", "input": "mtx", "time": r"took (\S+)", "unit": "ms",
            "command": [sys.executable, "-S", "it.py", "{graph}", *arguments], **keys,
        }  # fmt: skip
        (path := tmp_path / "it.toml").write_text(
            "".join(f"{k} = {json.dumps(v)}\n" for k, v in table.items())
        )
        return str(path)

    return described


def row(program, suite="bfs", graph=AWKWARD, **settings):
    settings = {"runs": 1, "backends": ("numba",), **settings}
    return list(measure(Job(suite, workloads=(Workload(graph),), programs=(program,), **settings)))[-1]


def noted(folder):
    pids = map(int, (folder / "pids").read_text().split())
    return [psutil.Process(pid) for pid in pids if psutil.pid_exists(pid)]


@pytest.mark.parametrize("graph", [AWKWARD, AWKWARD.with_direction(False)])
def test_the_manuals_example_is_verified(graph, tmp_path, scratch):
    page = (ROOT / "docs/programs.md").read_text("utf-8")
    code, toml = (re.search(rf"```{kind}\n(.*?)```", page, re.DOTALL)[1] for kind in ("py", "toml"))
    (tmp_path / "bfs.py").write_text(code)
    (tmp_path / "mine.toml").write_text(toml.replace('"python3"', json.dumps(sys.executable)))
    mine = row(str(tmp_path / "mine.toml"), graph=graph, given={"source": "e"}, runs=2)
    assert (mine.status, len(mine.times), mine.answer) == (
        "verified",
        2,
        {"reached": 3 if graph.directed else 4},
    )
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize("format", FIRST_VERTEX)
@pytest.mark.parametrize(("suite", "directed"), [("bfs", True), ("bfs", False), ("prim", True)])
def test_each_format_holds_the_same_problem(format, suite, directed, described, tmp_path):
    graph, program = AWKWARD.with_direction(directed), open_program(described(input=format))
    path = handover.write_for(program, graph, suite, tmp_path)
    if suite == "prim":
        assert alg.minimum_spanning_forest(alg.read_graph(path), backend="python").weight == 6
        return
    theirs = alg.read_graph(path, directed=True if format in handover.EDGES_ONLY else None)
    levels = alg.breadth_first_tree(
        theirs, str(handover.source_number(program, 2)), backend="python"
    ).named_levels()
    expected = {2: 0, 0: 1, 1: 1} | ({} if directed else {5: 1})
    assert {int(name) - FIRST_VERTEX[format]: level for name, level in levels.items()} == expected
    assert format in handover.EDGES_ONLY or theirs.vertex_count == 7


def test_placeholders_reach_it_without_a_shell(described, tmp_path):
    code = "import sys; open('seen', 'w').write('|'.join(sys.argv[2:])); print('took 9\\ntook 2\\ntook 4')"
    program = described(code, "{source}", "{threads}", "{vertices}", "{runs}", "$HOME; *", first_vertex=0)
    it = row(program, runs=2, threads=3, given={"source": "e"})
    assert (tmp_path / "seen").read_text() == "2|3|7|3|$HOME; *"
    assert (it.status, it.times, it.threads) == ("unverified", [0.002, 0.004], 3)


@pytest.mark.parametrize(
    ("code", "keys", "status", "note"),
    [
        ("", {"command": ["./absent", "{graph}"], "untested": True}, "missing", "untested; there is no "),
        ("", {"command": ["./it.py", "{graph}"]}, "missing", "is not executable"),
        ("print('took 1'); 1 / 0", {}, "crashed", "exited with code 1; its output ends"),
        ("print('a\\x1b[2J\\nb')", {}, "failed", r"its output ends: a\x1b[2J | b"),
        ("print('took soon')", {}, "failed", "'soon', which is not a number"),
        ("print('took -1')", {}, "failed", "a time of -0.001 s"),
        ("print('took 0')", {}, "refused", "too small for its clock"),
        ("print('took 1 got 4')", {"answer": r"got (\d+)"}, "failed", "reached 4, and numba 3"),
        ("while True: print('y' * 9999)", {}, "crashed", "after printing 16 MB"),
        ("", {"suite": "mst"}, "refused", "for boruvka and prim, not bfs"),
        ("", {"directed": False}, "refused", "this one is directed"),
    ],
)
def test_what_goes_wrong_becomes_the_rows_status(code, keys, status, note, described, scratch):
    it = row(described(code, **keys))
    assert (it.status, it.times, list(scratch.iterdir())) == (status, [], [])
    assert note in it.note
    assert len(it.note) < 400


FLOAT32_SUM = """
import sys
from array import array
total = array("f", [0])
for line in open(sys.argv[1]).read().splitlines()[2:]:
    total[0] += float(line.split()[2])
print(f"took 1 weight {total[0] * float(sys.argv[2]):.4f}")
"""


@pytest.mark.parametrize(
    ("first", "factor", "float32", "status"),
    [
        (1, 1, True, "verified"),
        (2**24, 1, True, "unverified"),  # Each later 1 is lost in the rounding.
        (-(2**25), 1, True, "unverified"),
        (2**24, 1, False, "failed"),
        (2**24, 0.99, True, "failed"),
        (1, 1.01, True, "failed"),
    ],
)
def test_a_weight_that_a_32_bit_sum_may_explain_is_unverified(described, first, factor, float32, status):
    path = alg.Graph.from_edges(range(20_000), range(1, 20_001), [first, *[1] * 19_999])
    keys = {"suite": "mst", "answer": r"weight (\S+)", "tolerance": 1e-4, "float32": float32}
    it = row(described(FLOAT32_SUM, str(factor), **keys), "prim", path)
    assert (it.status, it.timed) == (status, status != "failed")
    assert ("its 32-bit sum may explain" in it.note) == (status == "unverified")


def test_a_descriptions_note_stands_beside_its_times(described):
    assert row(described("print('took 1')", note="it may\x1b lie")).note.endswith(r"; it may\x1b lie")
    assert "may lie" not in row(described(note="it may lie", directed=False)).note


def test_a_program_for_cliques_gets_the_pairs_that_we_search(described, tmp_path):
    path = handover.write_for(open_program(described(suite="cliques")), AWKWARD, "cliques", tmp_path)
    with pytest.warns(alg.Notice, match="both ways"):
        assert alg.count_cliques(alg.read_graph(path)) == alg.count_cliques(AWKWARD)


def test_a_program_is_not_given_another_problem(described, notices):
    assert "has no {source}" in row(described(), given={"source": "e"}).note
    assert "source has no edges" in row(described("", "{source}", input="ncol"), given={"source": "a"}).note
    assert "lone vertex is a clique" in row(described(suite="cliques", input="ncol"), "cliques").note
    assert "has 3 components" in row(described(suite="mst", disconnected=False), "prim").note
    assert "not rmat" in row(described(), "rmat", Spec.parse("rmat")).note


@on_linux
@pytest.mark.parametrize(
    ("end", "budget", "status"),
    [
        ("print('took 1')", 60, "unverified"),
        ("os.kill(os.getpid(), 9)", 60, "crashed"),
        ("time.sleep(600)", 0.1, "over budget"),
    ],
)
def test_no_grandchild_is_left(end, budget, status, described, tmp_path):
    assert row(described(SPAWN + end), budget=budget).status == status
    assert noted(tmp_path) == []


@on_linux
@pytest.mark.parametrize("number", ["SIGINT", "SIGKILL"])
def test_nothing_is_left_when_graphstep_is_stopped(number, described, tmp_path, scratch):
    arguments = "bench", "bfs", "--graph", "towns", "--program", described(SPAWN + "time.sleep(600)")
    with subprocess.Popen([*COMMAND, *arguments]) as command:
        while not (tmp_path / "pids").exists() and command.poll() is None:
            time.sleep(0.05)
        started = psutil.Process(command.pid).children(recursive=True)
        assert set(noted(tmp_path)) < set(started)
        assert list(scratch.glob("*/graph.mtx"))
        command.send_signal(getattr(signal, number))
    assert survivors(started) == []
    assert list(scratch.iterdir()) == []


def test_an_output_cannot_replace_the_description_or_the_program(run, described, tmp_path):
    program = described("print('took 1')", "--config=it.ini")
    (tmp_path / "it.ini").touch()
    for name, target in ("a.json", program), ("b.json", tmp_path / "it.py"), ("c.json", tmp_path / "it.ini"):
        (tmp_path / name).symlink_to(target)
        outcome = run("bench", "bfs", "--graph", "towns", "--program", program, "-o", tmp_path / name)
        assert (outcome.code, "would replace" in outcome.err) == (2, True)


def test_a_stored_run_runs_nothing(run, described, tmp_path):
    program, saved = described("open('ran', 'w'); print('took 1')"), tmp_path / "run.json"
    assert run("bench", "--graph", "towns", "--runs", 1, "--program", program, "-o", saved).code == 0
    (stored,) = json.loads(saved.read_text())["runs"]
    assert (stored["finished"], "it.py" in stored["parameters"]["programs"]) == (True, True)
    (tmp_path / "ran").unlink()
    assert "unverified" in run("bench", "--show", saved, "--show", saved).out
    assert run("bench", "--show", saved, "--program", program).code == 2
    assert not (tmp_path / "ran").exists()
