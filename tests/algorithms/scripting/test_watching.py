"""Scripts with no `show`, whose steps come from their variables."""

import runpy
import textwrap
from pathlib import Path

import pytest

import algorithms as alg
from algorithms.scripting import limits
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from algorithms.scripting.shown import Cells, RootedForest, SecondGraph, Sequential
from algorithms.scripting.values import plain

PLAIN = Path(__file__).parent / "plain"
ENDS = [0, 0, 1, 1, 2, 3], [1, 2, 2, 3, 3, 4]
GRAPH = alg.Graph.from_edges(*ENDS, [1, 5, 2, 7, 3, 4], names=list("ABCDE"))
ARCS = alg.Graph.from_edges(*ENDS, [1, 5, 2, 7, 3, 4], names=list("ABCDE"), directed=True)
CYCLES = alg.Graph.from_edges([0, 1, 1, 2, 3], [1, 0, 2, 3, 2], names=list("ABCD"), directed=True)
SIDES = alg.Graph.from_edges([0, 0, 1], [2, 3, 2], names=list("ABCD"))


def path(vertices):
    return alg.Graph.from_edges(range(vertices - 1), range(1, vertices))


def steps_of(file, graph=GRAPH, seconds=60):
    return list(Recording(Script.read(str(file)), graph, 0, seconds).steps())


def watched(folder, text, graph=GRAPH, seconds=60):
    (folder / "mine.py").write_text(textwrap.dedent(text).lstrip("\n"), "utf-8")
    return steps_of(folder / "mine.py", graph, seconds)


def told(steps):
    return [(step.facts["line"], step.facts["text"]) for step in steps if step.event == "show"]


def looks(steps):
    """Return what each variable is drawn as, having checked that this is the same at every step."""
    shown = [step.state.shown for step in steps[1:-1]]
    assert all(each.captions == shown[0].captions for each in shown)
    kinds = {RootedForest: "forest", SecondGraph: "graph", Cells: "table"}
    drawn = {
        (name, structure.kind if type(structure) is Sequential else kinds[type(structure)])
        for each in shown
        for name, structure in each.structures.items()
    }
    assert len(dict(drawn)) == len(drawn)
    return {name: mark for mark, name in shown[0].captions.items() if name != "this step"} | dict(drawn)


SOLUTIONS = {
    "bfs": (
        GRAPH,
        {"level": "label vertex", "parent": "chosen edge", "visited": "done vertex", "queue": "queue"},
    ),
    "dijkstra": (ARCS, {"dist": "label vertex", "prev": "chosen edge", "done": "done vertex", "pq": "heap"}),
    "dijkstra_objects": (
        GRAPH,
        {"nodes.dist": "label vertex", "nodes.prev": "chosen edge", "unvisited": "waiting vertex"},
    ),
    "prim": (GRAPH, {"T": "chosen edge", "seen": "done vertex", "pq": "heap"}),
    "kruskal": (GRAPH, {"parent": "forest", "rank": "label vertex", "mst": "chosen edge"}),
    "kruskal_numbered": (GRAPH, {"boss": "forest", "tree": "chosen edge"}),
    "toposort": (ARCS, {"indegree": "label vertex", "ready": "queue", "order": "chosen vertex"}),
    "tarjan": (
        CYCLES,
        {"index/low": "label vertex", "stack": "stack", "component": "done vertex", "components": "groups"},
    ),
    "kosaraju": (
        CYCLES,
        {"seen": "done vertex", "stack": "stack", "order": "chosen vertex", "sccs": "groups"},
    ),
    "cliques": (
        GRAPH,
        {"R": "chosen vertex", "P": "waiting vertex", "X": "rejected vertex", "cliques": "groups"},
    ),
    "flow_residual": (
        ARCS,
        {"residual": "graph", "queue": "queue", "path": "chosen edge", "parent": "waiting edge"},
    ),
    "flow_arcs": (ARCS, {"flow": "label edge", "seen": "done vertex", "ways": "waiting vertex"}),
    "matching": (SIDES, {"match": "chosen edge", "tried": "done vertex"}),
    "floyd": (GRAPH, {"d": "table"}),
}


@pytest.mark.parametrize("name", SOLUTIONS)
def test_a_typical_solution_is_drawn_steadily_and_returns_what_it_does_unwatched(name):
    graph, expected = SOLUTIONS[name]
    file, given = PLAIN / f"{name}.py", GivenGraph.of(graph)
    steps = steps_of(file, graph)
    assert looks(steps) == expected
    assert not any("Watching stops" in text for _, text in told(steps))
    run = runpy.run_path(str(file))["run"]
    arguments = given.as_networkx(sides=True), given.names[0], given.names[-1]
    assert steps[-1].facts["returned"] == plain(run(*arguments[: run.__code__.co_argcount]), 1000)


def test_the_sentence_has_the_old_and_new_values_and_the_line_is_the_one_that_changed_them():
    steps = told(steps_of(PLAIN / "dijkstra.py"))
    start = steps.index((10, "pq loses (1, B); d = 1; u = B, was A."))
    assert steps[start + 1 : start + 5] == [
        (13, "done gains B."),
        (16, "dist[C] falls from 5 to 3. The loop is at B–C, of weight 2."),
        (17, "prev[C] = B, was A. The loop is at B–C, of weight 2."),
        (18, "pq gains (3, C). The loop is at B–C, of weight 2."),
    ]


def test_comprehensions_walks_loop_variables_and_reading_a_defaultdict_make_no_steps(tmp_path):
    steps = watched(
        tmp_path,
        """
        from collections import defaultdict
        def run(G):
            p = {"A": "A", "B": "A", "C": "B"}
            def find(x):
                while p[x] != x:
                    x = p[x]
                return x
            v = "E"
            roots = [
                find(v) for v in sorted(p, key=lambda v: p[v])
            ]
            count = defaultdict(int)
            for u in G:
                n = count[u]
            return v
        """,
    )
    assert told(steps) == [(3, "p = {A: A, B: A, C: B}."), (8, "v = E."), (9, "roots = [A, A, A].")]
    assert steps[-1].facts["returned"] == "E"


def test_watching_runs_none_of_the_scripts_code_and_consumes_nothing(tmp_path):
    steps = watched(
        tmp_path,
        """
        from collections import defaultdict
        calls = []
        def spy(self, *_):
            calls.append(1)
            return 0
        SPIES = dict.fromkeys("__eq__ __repr__ __str__ __len__ __iter__ __bool__ __getattr__ items".split(), spy)
        Odd = type("Odd", (), SPIES | {"__class__": property(spy), "size": property(spy), "__hash__": None})
        OddList, OddDict, OddName = (type("Odd", (base,), SPIES) for base in (list, dict, str))
        class Slotted:
            __slots__ = "seen", "unset"
        def run(G):
            odd, row, table, name = Odd(), OddList(), OddDict(), OddName("A")
            rest, lazy, empty, slotted = iter(G), (v for v in G), defaultdict(list), Slotted()
            slotted.seen = ["A"]
            odd.held = [odd, name, float("nan")]
            odd.held.append(odd.held)
            row.append("B")
            table["C"] = 1
            return len(calls), len(list(rest)), len(list(lazy)), len(empty)
        """,
    )
    assert steps[-1].facts["returned"] == "(0, 5, 5, 0)"
    assert told(steps) == [(14, "seen = [A]."), (17, "row gains B."), (18, "table[C] = 1.")]


def test_changes_to_the_graph_itself_are_steps(tmp_path):
    text = """
        def run(G):
            G.nodes["A"]["colour"] = "red"
            G["A"]["B"]["weight"] += 2
            G.remove_node("E")
        """
    assert told(watched(tmp_path, text)) == [
        (2, 'G.nodes[A]["colour"] = red.'),
        (3, 'G[A][B]["weight"] rises from 1 to 3.'),
        (4, "G loses (D, E)."),
    ]


def test_the_last_step_draws_only_what_is_returned(tmp_path):
    steps = watched(tmp_path, "def run(G):\n T = []\n for e in G.edges: T.append(e)\n return len(T)")
    assert len(steps[-2].state.shown.marks["chosen"]) == 6
    assert steps[-1].state.shown.answer == 6
    assert (steps[-1].state.shown.marks, steps[-1].facts["returned"]) == ({}, 6)


@pytest.mark.parametrize(
    ("ending", "error"),
    [
        ("while True: pass", "time limit"),
        ("import queue; queue.Queue().get()", "time limit"),
        ("seen.remove('Z')", "KeyError"),
        ("import os; os._exit(3)", "exited with code 3"),
    ],
)
def test_a_run_that_fails_keeps_its_steps(tmp_path, ending, error):
    steps = watched(tmp_path, f"def run(G):\n seen = {{'A'}}\n seen.add('B')\n {ending}", seconds=1)
    assert told(steps)[:2] == [(2, "seen = {A}."), (3, "seen gains B.")]
    assert steps[2].state.shown.marks["done"] == [0, 1]
    assert error in steps[-1].facts["error"]


def test_with_too_many_steps_watching_stops_and_the_run_finishes(tmp_path):
    text = "def run(G):\n for i in range(30_000):\n  v = 'AB'[i % 2]\n return i"
    steps = watched(tmp_path, text)
    assert len(steps) <= limits.WATCHED_STEPS + 3
    assert told(steps)[-1][1].startswith("Watching stops here")
    assert steps[-1].facts["returned"] == 29_999


@pytest.mark.parametrize(("vertices", "reason"), [(5000, "takes too long"), (30_000, "graph is too large")])
def test_on_a_large_graph_watching_stops_and_the_run_finishes(vertices, reason):
    steps = steps_of(PLAIN / "bfs.py", path(vertices))
    assert reason in told(steps)[-1][1]
    assert steps[-1].state.shown.labels[vertices - 1] == vertices - 1


def test_a_recursion_goes_as_deep_as_it_does_unwatched(tmp_path):
    text = """
        from algorithms import show
        def deepest(n):
            try:
                return deepest(n + 1)
            except RecursionError:
                return n
        def run(G):
            return deepest(0)
        """
    plainly, unwatched = watched(tmp_path, text), watched(tmp_path, text + "show()")
    assert "nested too deeply" in told(plainly)[-1][1]
    assert plainly[-1].facts["returned"] == unwatched[-1].facts["returned"]


def test_a_file_whose_neighbour_calls_show_has_only_those_steps(tmp_path):
    (tmp_path / "telling.py").write_text("from algorithms import show\ndef tell(v): show(f'At {v}.', now=v)")
    steps = watched(
        tmp_path, "import telling\ndef run(G):\n seen = ['A']\n telling.tell('B')\n seen.append('C')"
    )
    assert told(steps) == [(4, "At B.")]


def test_each_step_has_what_was_printed_before_it(tmp_path):
    steps = watched(tmp_path, "def run(G):\n q = ['A']\n print('x')\n q.append('B')")
    assert [step.state.shown.printed for step in steps] == [0, 0, 2, 2]
