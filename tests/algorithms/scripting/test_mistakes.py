"""What students' files do, rightly and wrongly, and what they are told."""

import pytest

import algorithms as alg
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script

GRAPH = alg.Graph.from_edges([0, 1], [1, 2], [4, 7], names=["A", "B", "C"])


def script(folder, body):
    (folder / "helper.py").write_text("seen = []\ndef last():\n    return seen[-1]\n")
    head = "import sys, threading, helper, networkx\nfrom algorithms import show\ndef run(G):\n"
    (folder / "mine.py").write_text(f"{head}    {body}\n")
    return Script.read(str(folder / "mine.py"))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("visited = 1; visted", "visited"),
        ("nx.Graph()", "begin the file with 'import networkx as nx'"),
        ("G.neighbours('A')", "neighbors"),
        ("G[0]", "KeyError: 0; the vertices of G are names"),
        ("show('At A', 'A')", "as in show(text, now=v)"),
        ("sys.stdin.read()", "sys.stdin has no keyboard"),
        ("helper.last()", "in helper.py, line 3: IndexError"),
        ("t = threading.Thread(target=lambda: 1 / 0); t.start(); t.join()", "ZeroDivisionError"),
    ],
)
def test_a_common_mistake_is_explained(tmp_path, body, words):
    recording = Recording(script(tmp_path, body), GRAPH, 0, 60)
    recording.finish()
    assert words in recording.failure.cause
    assert recording.failure.line == 4


def test_bytes_huge_values_and_a_returned_graph(tmp_path):
    body = (
        "sys.stdout.buffer.write('é'.encode()); sys.stdout.reconfigure(line_buffering=True); "
        "show('', huge=[[[[0] * 1000] * 1000] * 1000] * 1000, thing=object()); "
        "return networkx.minimum_spanning_tree(G)"
    )
    recording = Recording(script(tmp_path, body), GRAPH, 0, 60)
    _, shown, done = recording.steps()
    assert recording.printed == "é"
    assert shown.state.shown.values["huge"].endswith("…")
    assert shown.state.shown.values["thing"] == "<object object>"
    assert done.state.shown.marks["chosen"] == [(0, 1), (1, 2)]


def test_on_a_large_graph_a_limit_does_not_blame_the_loops(tmp_path):
    path = alg.Graph.from_edges(range(2000), range(1, 2001))
    body = "walk = lambda v: v == 2000 or walk(v + 1); walk(0)"
    recording = Recording(script(tmp_path, body), path, 0, 60)
    recording.finish()
    assert "1,000 calls within calls; this graph may be too large" in recording.failure.cause


def test_runs_in_one_process_start_afresh_and_end_at_a_failure(tmp_path):
    mine = script(tmp_path, "helper.seen.append(1 // (len(G) - 2)); return helper.seen")
    pair = alg.Graph.from_edges([0], [1])
    recordings = [Recording(mine, graph, 0, 60) for graph in (GRAPH, GRAPH, pair, GRAPH)]
    assert Recording.run_together(recordings) == 3
    assert [list(each.steps())[-1].facts["returned"] for each in recordings[:2]] == ["[1]", "[1]"]
    assert "ZeroDivisionError" in recordings[2].failure.cause
    assert not recordings[3].finished
