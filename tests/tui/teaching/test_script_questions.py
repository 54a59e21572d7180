"""Predicting a file's run, and tracing it on paper."""

from itertools import pairwise

import networkx as nx
import pytest
from helpers import playing, until

import algorithms as alg
from algorithms.errors import InputError
from algorithms.scripting.given import GivenGraph
from tui.screens.watching.player import PlayerScreen
from tui.session.scripted import named_mode
from tui.session.sources import Source
from tui.teaching.worksheets import exercises_of, handouts
from tui.teaching.worksheets.markdown import markdown


def questions(mode):
    asked = ((before, mode.question(before, step)) for before, step in pairwise(mode.steps()))
    return [(before, question) for before, question in asked if question]


def mine(folder, body):
    (folder / "mine.py").write_text(f"from algorithms import show\ndef run(G):\n    {body}\n")
    return named_mode(str(folder / "mine.py"), {})


def test_each_new_vertex_is_asked_for_on_the_step_before():
    asked = questions(named_mode("dijkstra", {}))
    assert "".join(question.answers[0] for _, question in asked) == "BDEGCFHI"
    for before, question in asked:
        assert (question.posed.state.shown, question.posed.state.before) == (before.state.shown,) * 2
        assert question.posed.facts.keys() == {"line", "among"}
        assert int(question.posed.facts["line"]) == before.facts["line"]
        assert len(question.choices) == 9
    first = asked[0][1]
    assert {"B", "D", "E"} <= {choice.label for choice in first.offered}
    assert [first.judge({("vertex", v)})[0] for v in (1, 8)] == [True, False]


def test_a_now_that_is_unchanged_empty_or_several_is_not_asked_for(tmp_path):
    nows = "['C', 'C', [], ['A', 'B'], ('B', 'A'), ('A', 'B'), 'E']"
    asked = questions(mine(tmp_path, f"[show(now=now) for now in {nows}]"))
    assert [question.answers for _, question in asked] == [["C"], ["A–B"], ["E"]]


async def test_a_file_with_no_now_has_nothing_to_ask(tmp_path):
    mode = mine(tmp_path, "show('One.'); show('Two.')")
    with pytest.raises(InputError, match="nothing to ask"):
        exercises_of(mode)
    app = playing(mode)
    async with app.run_test() as pilot:
        await pilot.press("p")
        await until(pilot, lambda: any("nothing to ask" in note.message for note in app._notifications), 20)
        await until(pilot, lambda: isinstance(app.screen, PlayerScreen), 20)
        assert app.screen.trace.index == 0


def test_variants_differ_and_each_key_is_right():
    exercises = exercises_of(named_mode("dijkstra", {"source": "C"}), 30)
    assert len({exercise.result for exercise in exercises}) == 30
    for exercise in exercises:
        d = nx.single_source_dijkstra_path_length(GivenGraph.of(exercise.graph).as_networkx(), "C")
        assert exercise.result == tuple(sorted(d, key=lambda v: (d[v], v)))
    sheet, key = (markdown(part[:1]).decode() for part in handouts(exercises, True))
    assert "Settle the nearest vertex" in sheet
    assert "Settle C" in key
    assert "Settle C" not in sheet


def test_a_sheet_gives_loops_and_opposite_arcs_and_not_the_length_of_the_run():
    graph = alg.Graph.from_edges([0, 1, 1, 2], [1, 0, 1, 0], [3, 5, 2, 1], directed=True, names="ABC")
    (exercise,) = exercises_of(named_mode("dijkstra", {}, Source("arcs", graph)))
    assert exercise.givens(solved=False)[-1].rows == [["A", "B (3)"], ["B", "A (5), B (2)"], ["C", "A (1)"]]
    assert (exercise.result, exercise.rows) == (("A", "B"), 3)
