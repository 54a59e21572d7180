"""A script's worksheet: its trace table, its questions and its variants."""

from math import inf
from textwrap import indent

import networkx as nx
import pytest

import algorithms as alg
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.values import as_text
from lessons.engine.syllabus import topics
from tui.figure.shapes import Region
from tui.session.scripted import named_mode
from tui.session.sources import Source, example
from tui.teaching.worksheets import exercises_of, handouts
from tui.teaching.worksheets.blocks import text_of
from tui.teaching.worksheets.html import html
from tui.teaching.worksheets.markdown import markdown
from tui.teaching.worksheets.pdf import pages_of
from tui.teaching.worksheets.scripted import ScriptExercise

pytestmark = pytest.mark.filterwarnings("ignore:the worksheet has no rules")

OFFERS = """
'''Nearest first.

Settle the nearest vertex.
'''
d, left = dict.fromkeys(G, float("inf")) | {"A": 0}, set(G)
show(labels=d)
while left:
    u = min(sorted(left), key=d.get)
    left.remove(u)
    ask("Which is next?", u, also=[v for v in sorted(left) if d[v] == d[u]], why="It is nearest.")
    show(f"Settle {u}.", now=u, labels=d)
    for v in sorted(left & set(G[u])):
        d[v] = min(d[v], d[u] + G[u][v]["weight"])
        ask(f"What is {v} after the offer from {u}?", d[v])
        ask(f"Is {d[v]} even?", d[v] % 2 == 0)
        show(now=[u, (u, v)], labels=d)"""


def mine(folder, body, parameters="G", given=None, source=None):
    head = f"from algorithms import ask, draw, show\ndef run({parameters}):"
    (folder / "my_way.py").write_text(f"{head}\n{indent(body, '    ')}\n")
    return named_mode(str(folder / "my_way.py"), given or {}, source)


def texts(table):
    return [list(map(text_of, row)) for row in table.rows]


def graph_of(exercise):
    return GivenGraph.of(exercise.graph).as_networkx()


def printed(exercises):
    return [markdown(part[:1]).decode() for part in handouts(exercises, False)]


def distances(G, source, lowers):
    """Return the rows of Dijkstra's table, as filled in by a student who lowers distances or one who never does."""
    d, left, rows = dict.fromkeys(G, inf) | {source: 0}, set(G), []
    while left and d[u := min(sorted(left), key=d.get)] < inf:
        left.remove(u)
        for v in left & set(G[u]):
            if lowers or d[v] == inf:
                d[v] = min(d[v], d[u] + G[u][v]["weight"])
        rows.append([u, *map(as_text, d.values())])
    return rows


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
def test_on_no_dijkstra_sheet_does_a_student_who_never_lowers_a_distance_get_full_marks(seed):
    exercises = exercises_of(named_mode("dijkstra", {}), 30, seed=seed)
    assert len({exercise.result for exercise in exercises}) == 30
    for exercise in exercises:
        G, table = graph_of(exercise), exercise.tasks()[0].tables[0]
        key = [row[1 : len(G) + 2] for row in texts(table) if row[0] != "start"]
        assert key == distances(G, "A", lowers=True)
        assert key[1:] != distances(G, "A", lowers=False)[1:]


@pytest.mark.parametrize("name", topics())
def test_each_topic_has_thirty_variants_that_keep_what_it_needs(name):
    exercises = exercises_of(named_mode(name, {}, example(topics()[name].examples[0])), 30)
    assert len({exercise.result for exercise in exercises}) == 30

    def traits(exercise):
        G = graph_of(exercise)
        sides = GivenGraph.of(exercise.graph).sides() if name == "matching" else None
        first, *_, last = G
        reaches = name != "max-flow" or nx.has_path(G, first, last)
        return nx.is_directed_acyclic_graph(G), nx.negative_edge_cycle(G), sides, reaches

    for exercise in exercises:
        assert traits(exercise) == traits(exercises[0])
        if name == "matching":
            assert exercise.graph.positions[0, 0] == exercises[0].graph.positions[0, 0]
        assert exercise.difficulty.keys() == exercises[0].difficulty.keys()
    sheets, keys = handouts(exercises[:2], True)
    assert all(len(pages_of(handout)) <= 2 for handout in sheets + keys)
    assert not any(words in markdown(sheets + keys).decode() for words in (".py", "Press"))


def test_a_question_names_neither_its_rows_vertex_nor_a_number_nor_anothers_answer(tmp_path):
    exercises = exercises_of(mine(tmp_path, OFFERS), 10)
    for exercise in exercises:
        trace, asked = exercise.tasks()
        rows = asked.tables[0].rows
        assert len(rows) == 4
        for _, text, answer, _ in rows:
            assert "even" not in text
            if "offer" in text:
                number, v = text.split()[7].rstrip("."), text.split()[10]
                assert text == f"Let x be the vertex of row {number}. What is {v} after the offer from x?"
                assert answer.text == texts(trace.tables[0])[int(number)][trace.tables[0].headings.index(v)]
                assert not any(v in other.accepted for _, _, other, _ in rows)
    sheet, key = printed(exercises)
    assert sheet.startswith("# Nearest first\n")
    assert ("Settle B" in key, "Settle B" in sheet, "It is nearest" in sheet) == (True, False, False)


def test_cells_keep_every_right_answer_as_data(tmp_path):
    body = """
ask("Edge?", ("B", "A"), also=[("A", "D")], why="<b>Light</b>")
ask("Far?", float("inf"))
ask("Set?", {"B", "A"}, also=[{"C"}])
ask("Sure?", True)"""
    exercises = exercises_of(mine(tmp_path, body))
    (task,) = exercises[0].tasks()
    edge, far, members, sure = (row[2] for row in task.tables[0].rows)
    assert edge.text == "A–B or A–D"
    assert {"A–B", "B-A", "AD"} <= set(edge.accepted)
    assert "inf" in far.accepted
    assert [[member.text for member in each] for each in members.lists] == [["A", "B"], ["C"]]
    assert not members.ordered
    assert "y" in sure.accepted
    assert task.tables[0].rows[0][3].is_prose
    assert "&lt;b&gt;Light" in html(handouts(exercises, False)[1]).decode()


def test_a_queue_that_only_lists_the_turns_so_far_gets_no_column():
    table = exercises_of(named_mode("toposort", {}))[0].tasks()[0].tables[0]
    assert ("ready" in table.headings, "order" in table.headings) == (True, False)


def test_a_table_that_grows_is_asked_row_by_row(tmp_path):
    body = "rows = {}\nfor k in range(3):\n    rows[k] = {'A': k // 2}\n    show(rounds=draw.table(rows))"
    (task,) = exercises_of(mine(tmp_path, body))[0].tasks()
    assert texts(task.tables[0])[:4] == [["0", "0"], ["1", "0"], ["2", "1"], ["3", ""]]
    assert (task.tables[0].rows[0], len(task.tables[0].rows)) == (["0", "0"], 10)


def test_a_fixed_table_is_asked_after_each_turn_whose_order_it_does_not_tell(tmp_path):
    body = "for n, v in enumerate('CAB'):\n    show(now=v, t=draw.table({'x': {'y': n}}))"
    order, tables = exercises_of(mine(tmp_path, body))[0].tasks()
    assert texts(order.tables[0])[0][:5] == ["vertex", "C", "A", "B", ""]
    assert [(t.headings[0], texts(t)) for t in tables.tables[:2]] == [
        ("after turn 1", [["x", "0"]]),
        ("after turn 2", [["x", "1"]]),
    ]


def test_edges_are_taken_or_skipped_beside_the_parents(tmp_path):
    body = """
show(now=[("B", "A"), "A"], chosen=[("A", "B")], sets=draw.forest({"B": "A", "D": "D"}))
show(now=("A", "D"), chosen=[("A", "B")])"""
    table = exercises_of(mine(tmp_path, body))[0].tasks()[0].tables[0]
    assert [row[:7] for row in texts(table)[:2]] == [
        ["1", "A–B", "taken", "A", "A", "–", "D"],
        ["2", "A–D", "skipped", "A", "A", "–", "D"],
    ]


def test_a_path_is_written_as_walked_with_its_amount(tmp_path):
    graph = alg.Graph.from_edges([0, 0, 1, 1, 2], [1, 2, 2, 3, 3], directed=True, names="sabt")
    body = """
show(labels={("a", "b"): "0/1"})
for n, path in enumerate(["sabt", "sbat"], 1):
    ask(f"How much along {'→'.join(path)}?", n)
    show(now=list(zip(path, path[1:]))[:: n * 2 - 3], labels={("a", "b"): f"{n % 2}/1"})"""
    (exercise,) = exercises_of(mine(tmp_path, body, source=Source("net", graph)))
    (task,) = exercise.tasks()
    assert [row[1:3] for row in texts(task.tables[0])[1:3]] == [["s→a→b→t", "1"], ["s→b→a→t", "2"]]
    assert task.tables[0].rows[1][5].accepted == ("1/1", "1")
    assert exercise.difficulty["arcs used backwards"] == (1, 0)


def test_a_value_that_is_also_one_vertexs_label_gets_one_column():
    (exercise,) = exercises_of(named_mode("max-flow", {}, example("pipes")))
    trace, asked = exercise.tasks()
    headings = [heading for table in trace.tables for heading in table.headings]
    assert ("value" in headings, "t" in headings) == (True, False)
    assert "the flow of each arc" in printed([exercise])[0]
    assert len(asked.tables[0].rows) == 4


def test_a_sheet_and_its_variants_carry_the_sink_and_the_settings(tmp_path):
    body = "for v in list(G[sink])[:most]:\n    show(now=v)"
    exercises = exercises_of(mine(tmp_path, body, "G, source, sink, most=9", {"sink": "F", "most": "2"}), 3)
    sheet, _ = printed(exercises)
    assert sheet.startswith("# My way\n")
    assert "The source is A. The sink is F. Take most = 2." in sheet
    for exercise in exercises:
        assert texts(exercise.tasks()[0].tables[0])[0][1:4] == [*list(graph_of(exercise)["F"])[:2], ""]


def test_edges_stop_moving_if_the_script_needs_more_of_its_graph(tmp_path):
    degrees = sorted(d for _, d in GivenGraph.of(example("friends").graph).as_networkx().degree)
    body = (
        f"assert sorted(d for _, d in G.degree) == {degrees}\nfor v in sorted(G, key=G.degree): show(now=v)"
    )
    assert len(exercises_of(mine(tmp_path, body, source=example("friends")), 5)) == 5


def test_a_sheet_gives_loops_and_opposite_arcs_and_not_the_length_of_the_run(tmp_path):
    graph = alg.Graph.from_edges([0, 1, 1, 2], [1, 0, 1, 0], [3, 5, 2, 1], directed=True, names="ABC")
    (exercise,) = exercises_of(mine(tmp_path, "show(now='A'); show(now='B')", source=Source("arcs", graph)))
    assert exercise.givens(solved=False)[-1].rows == [["A", "B (3)"], ["B", "A (5), B (2)"], ["C", "A (1)"]]
    assert (exercise.weights[0, 1], exercise.weights[1, 0], exercise.rows) == ("3", "5", 3)


def test_only_the_key_shades_the_last_groups(tmp_path):
    body = 'ask("Side?", {"A", "B"})\nshow(now="A", groups=[{"A", "B"}, {"I"}])'
    exercise = ScriptExercise(mine(tmp_path, body), 10)
    sheet, key = (
        {(s.area, s.id[1:]) for s in exercise.givens(solved)[0].figure if isinstance(s, Region) and s.opacity}
        for solved in (False, True)
    )
    assert sheet == set()
    assert key == {
        (("group", 0), (0, 0)),
        (("group", 0), (0, 1)),
        (("group", 0), (1, 1)),
        (("group", 1), (8, 8)),
    }
