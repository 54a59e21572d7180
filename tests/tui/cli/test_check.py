"""The `check` command, on files such as students hand in, and `bench` on one of them."""

import csv
import json
import shlex
from pathlib import Path

import pytest

from algorithms.checking.case import Case
from algorithms.checking.cases import cases_for
from algorithms.checking.problems import PROBLEMS
from algorithms.checking.verdicts import Verdict
from algorithms.formats import read_graph
from algorithms.scripting.given import GivenGraph
from lessons.engine.syllabus import topics
from tui.session.homework import graph_names, save_failure

LEVELS = """
def run(G, source):
    level, queue = {source: 0}, [source]
    while queue:
        u = queue.pop(0)
        for v in G[u]:
            if v not in level:
                level[v] = level[u] + 1
                queue.append(v)
    return level
"""
DEGREES = "def run(G):\n    return {v: len(G[v]) for v in G}\n"
COLOURING = """
def run(G):
    colour = {}
    for v in ORDER:
        colour[v] = min(set(range(len(G))) - {colour.get(u) for u in G[v]})
    return colour
"""
JUDGE = """
def judge(G, answer):
    return next((f"{u} and {v} clash" for u, v in G.edges if answer[u] == answer[v]), None)
"""


@pytest.fixture
def check(run, tmp_path, monkeypatch):
    """Return a function that writes files into the folder hw, checks them, and gives their results by name."""
    monkeypatch.chdir(tmp_path)

    def check(problem, files, *flags):
        for name, text in files.items():
            Path("hw", name).parent.mkdir(exist_ok=True, parents=True)
            Path("hw", name).write_bytes(text if isinstance(text, bytes) else text.encode())
        check.outcome = run("check", problem, "hw", "--json", *flags)
        results = json.loads(check.outcome.out)["results"]
        assert check.outcome.code == any(result["verdict"] != "right" for result in results)
        return {Path(result["file"]).relative_to("hw").as_posix(): result for result in results}

    return check


def test_each_file_gets_its_own_verdict(check, run):
    results = check(
        "bfs",
        {
            "right.py": "open('litter', 'x').close() if not __import__('os').listdir() else 0" + LEVELS,
            "global.py": "level = {}" + LEVELS.replace("level, queue = {source: 0}", "level[source], queue = 0"),
            "cheat.py": "import networkx as nx\ndef run(G, s=None): return nx.shortest_path_length(G, s)",
            "team/main.py": "from helper import levels\ndef run(G, source): return levels(G, source)",
            "team/helper.py": LEVELS.replace("run", "levels"),
            "team/test_main.py": "from main import run",
            "notebook/hw.ipynb": "{}",
            "stack.py": LEVELS.replace("pop(0)", "pop()").replace("source", "start"),
            "crash.py": LEVELS.replace("level[u] + 1", "level[u] + 1 + 0 // (3 - level[u])"),
            "loop.py": LEVELS.replace("v not in level", "level.get(v) != level[u] - 1"),
            "exit.py": "import os\ndef run(G, source): os._exit(3)",
            "syntax.py": "\ndef run(G, source)",
            "no_run.py": "x = 1",
            "no_source.py": "\n\ndef run(G): pass",
            "=binary.py": b"\x80\x81",
        },
        "-o", "marks.csv", "--time-limit", "0.5",
    )  # fmt: skip
    said = {name: f"{result['verdict']}: {result['reason']}" for name, result in results.items()}
    beginnings = {
        "right.py": "right: no fault was found on 2,",
        "global.py": "right",
        "cheat.py": "right",
        "team/main.py": "right",
        "stack.py": "wrong: it gives ",
        "crash.py": "error: line 8: ZeroDivisionError",
        "loop.py": "timeout: line ",
        "exit.py": "error: its process exited with code 3",
        "syntax.py": "error: line 2: SyntaxError",
        "no_run.py": "error: it needs a function called run",
        "no_source.py": "error: line 3: this problem needs 'def run(G, source):'",
        "=binary.py": "error: line 1: this is not UTF-8",
    }
    assert {name: words[: len(beginnings[name])] for name, words in said.items()} == beginnings
    assert ["NetworkX's shortest_path_length" in said[name] for name in ("cheat.py", "right.py")] == [
        True,
        False,
    ]
    sizes = [
        (results[name]["vertices"], results[name]["edges"]) for name in ("stack.py", "crash.py", "loop.py")
    ]
    assert sizes == [(5, 5), (5, 4), (3, 3)]
    assert [name for name in said if "a second call goes wrong" in said[name]] == ["global.py"]
    assert "as in 'def run(G, source):', unindented" in said["no_run.py"]
    assert "not a sandbox" in check.outcome.err
    assert f"nothing to check in {Path('hw', 'notebook')}," in check.outcome.err
    assert not Path("litter").exists()
    with open("marks.csv", encoding="utf-8") as file:
        assert [row["verdict"] for row in csv.DictReader(file)] == [r["verdict"] for r in results.values()]
    replayed = run("trace", *shlex.split(results["crash.py"]["command"])[2:])
    assert "line 8: ZeroDivisionError" in replayed.err


def test_a_name_stays_text_in_the_gradebook_and_the_table(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("=1+1.py").write_text("def run(G): raise ValueError('\\x1b[2J')")
    outcome = run("check", "mst", "=1+1.py", "-o", "marks.csv")
    assert (outcome.code, "\x1b[2J" in outcome.out) == (1, False)
    assert "=1+1.py  error" in outcome.out
    assert Path("marks.csv").read_text("utf-8").splitlines()[1].startswith("'=1+1.py,error,")


def test_a_file_that_is_only_slow_is_not_failed(check):
    slow = LEVELS.replace("    while", "    for _ in range(4 ** len(G)): pass\n    while")
    [result] = check("bfs", {"slow.py": slow}, "--time-limit", "0.2").values()
    assert (result["verdict"], "too slow" in result["reason"]) == ("right", True)


@pytest.mark.parametrize(("problem", "topic"), [("max-flow", "max-flow"), ("matching", "matching")])
def test_a_script_with_pictures_is_checked_as_it_is(check, problem, topic):
    assert check(problem, {"a.py": topics()[topic].script.read_text("utf-8")})["a.py"]["verdict"] == "right"


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_saved_graph_is_read_back_just_as_it_was_tried(tmp_path, notices, name):
    cases = cases_for(PROBLEMS[name], 1)
    for case in cases[:12] + cases[12:1500:40]:
        save_failure(Verdict("wrong", "", case=case), path := str(tmp_path / "g.graphml"))
        assert repr(Case(GivenGraph.of(read_graph(path)), case.ends)) == repr(case)


def test_submissions_of_one_name_get_different_graphs():
    names = graph_names(["hw/a/main.py", "hw/b/main.py", "hw/B/main.py", "hw/a-main.py"])
    assert names == ["a-main.graphml", "b-main.graphml", "B-main_.graphml", "a-main_.graphml"]


def test_a_teachers_solution_to_one_of_ours_allows_any_right_answer(check, tmp_path):
    (tmp_path / "key.py").write_text(LEVELS)
    results = check("key.py", {"a.py": LEVELS.replace("return level", "return dict.fromkeys(G) | level")})
    assert (results["a.py"]["verdict"], "key.py solves bfs" in check.outcome.err) == ("right", True)


def test_answers_to_another_problem_are_compared(check, tmp_path):
    (tmp_path / "key.py").write_text(DEGREES)
    results = check(
        "key.py",
        {
            "a.py": "def run(G): return dict(G.degree)",
            "b.py": DEGREES.replace("len(G[v])", "min(len(G[v]), 2)"),
        },
    )
    assert [(r["verdict"], r["edges"]) for r in results.values()] == [("right", None), ("wrong", 3)]
    assert "but key.py returns" in results["b.py"]["reason"]


def test_a_problem_with_many_answers_needs_a_judge(check, run, tmp_path):
    (tmp_path / "key.py").write_text(COLOURING.replace("ORDER", "G") + JUDGE)
    files = {"a.py": COLOURING.replace("ORDER", "sorted(G)"), "b.py": DEGREES}
    assert [r["reason"][:8] for r in check("key.py", files).values()] == ["no fault", "A and B "]
    (tmp_path / "key.py").write_text(COLOURING.replace("ORDER", "G"))
    outcome = run("check", "key.py", "hw")
    assert (outcome.code, "give it a function judge(G, answer)" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("check mts a.py", "did you mean mst?"),
        ("check mst b.py", "there is no file or folder b.py"),
        ("check mst empty", "there is no Python file to check in empty"),
        ("check mst a.py -o marks.txt", "must end in .csv"),
        ("check mst a.py --failures a.py", "--failures needs a folder"),
        ("bench a.py --peers all", "a file takes only --graph and --budget"),
    ],
)
def test_a_wrong_command_is_refused(run, tmp_path, monkeypatch, line, words):
    monkeypatch.chdir(tmp_path)
    Path("a.py").write_text(DEGREES)
    Path("empty").mkdir()
    outcome = run(*line.split())
    assert (outcome.code, words in outcome.err) == (2, True)


def test_bench_times_a_file(run, tmp_path):
    (tmp_path / "a.py").write_text(LEVELS)
    outcome = run("bench", tmp_path / "a.py", "--budget", "1", "-o", tmp_path / "times.json")
    assert (outcome.code, "a.py on sparse graphs" in outcome.out) == (0, True)
    assert (
        json.loads((tmp_path / "times.json").read_text())["runs"][0]["measurements"][0]["contender"] == "a.py"
    )
