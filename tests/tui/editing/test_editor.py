import numpy as np
import pytest
from helpers import click_on, named_edges, playing, random_graph, text_of, until
from textual import events

import algorithms as alg
from tui.editing.history import History
from tui.screens.graphs.editor import EditorScreen
from tui.screens.starting.home import HomeScreen
from tui.screens.watching.player import PlayerScreen
from tui.session.mode import Mode
from tui.session.sources import Source, open_source


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def edges(app):
    return named_edges(app.screen.history.draft.graph())


def cell_of(app, name):
    lines = text_of(app).splitlines()
    y = next(y for y, line in enumerate(lines[2:21], 2) if name in line[:45])
    return lines[y].index(name), y


async def test_a_graph_is_built_by_keyboard_run_saved_and_opened_again():
    async with playing(Mode.of("prim"), 5).run_test() as pilot:
        app = pilot.app
        await pilot.press("e", "c", "enter", "enter", *["right"] * 5, "enter", *"7", "enter")
        await pilot.press("enter", *["down"] * 4, "enter", *"-2.5", "enter", "n", *"[b]C", "enter")
        assert edges(app) == [("A", "B", 7), ("B", "[b]C", -2.5)]
        assert "4.5." in text_of(app)
        before = app.screen.history.draft.positions
        await pilot.press("m", "left", "left", "enter")
        assert [old == new for old, new in zip(before, app.screen.history.draft.positions, strict=True)] == [
            True,
            True,
            False,
        ]
        await pilot.press("m", "up", "escape", "u")
        assert app.screen.history.draft.positions == before
        await pilot.press("y", "d", ".", "r")
        assert edges(app)[0] == ("B", "A", 7)
        await pilot.press("r")
        assert edges(app)[:2] == [("A", "B", 7), ("B", "A", 7)]
        graph = app.screen.history.draft.graph()
        await pilot.press("s", "enter", "e")
        assert all(text in text_of(app) for text in ("towns.graphml (3 vertices, 3 arcs)", "Step 1/"))
        saved = alg.read_graph("towns.graphml")
        assert (named_edges(saved), saved.positions.tolist()) == (
            named_edges(graph),
            graph.positions.tolist(),
        )
        await pilot.press("q")
        assert app.return_code == 0


async def test_what_undo_brings_back_under_the_cursor_is_chosen():
    async with playing(Mode.of("prim")).run_test() as pilot:
        await pilot.press("e", "tab", "x", "u")
        assert "[B]" in text_of(pilot.app)
        await pilot.press("enter")
        assert "An edge from B" in text_of(pilot.app)


def test_undoing_an_edit_keeps_a_source_that_was_chosen_after_it():
    history = History(Mode.of("bfs"))
    history.do(history.draft.with_vertex((0, 0)))
    history.take_options(Mode.of("bfs", {"source": "I"}, history.mode().source))
    history.travel(-1)
    assert (len(history.draft.names), history.mode().given["source"]) == (9, "I")


async def test_saving_adds_the_extension_and_asks_only_before_replacing_another_file(tmp_path, monkeypatch):
    monkeypatch.setattr("tui.app._TIME_TO_READ", 0)
    (tmp_path / "old.graphml").write_text("kept")
    async with playing(Mode.of("prim")).run_test(notifications=True) as pilot:
        await pilot.press("e", "s", *"mine", "enter", "a", "s", "enter")
        assert alg.read_graph("mine.graphml").vertex_count == 10
        await until(pilot, lambda: "Saved mine.graphml" in text_of(pilot.app), 10)
        await pilot.press("s", *"old", "enter")
        assert "old.graphml exists" in text_of(pilot.app)
        assert not pilot.app._notifications
    assert (tmp_path / "old.graphml").read_text() == "kept"


async def test_the_mouse_adds_links_moves_and_deletes():
    async with playing(Mode.of("cliques")).run_test() as pilot:
        app = pilot.app
        await pilot.press("e", "c")
        for cell in (10, 5), (30, 5), (20, 15):
            await pilot.click(offset=cell)
        for name in "ABBC":
            await pilot.click(
                offset=(cell_of(app, name)[0] + (name == "B") * len(edges(app)), cell_of(app, name)[1])
            )
        assert edges(app) == [("A", "B", 1), ("B", "C", 1)]
        await pilot.mouse_down(offset=cell_of(app, "C"))
        for y in 16, 17:
            app.screen.board.post_message(
                events.MouseMove(app.screen.board, 8, y - 1, 0, 1, 1, False, False, False)
            )
        await pilot.mouse_up(offset=(8, 17))
        assert cell_of(app, "C") == (8, 17)
        await pilot.press("u")
        assert cell_of(app, "C") == (20, 15)
        await pilot.click(offset=(20, 5), button=3)
        await pilot.click(offset=cell_of(app, "A"), button=3)
        assert app.screen.history.draft.names == ("B", "C")
        assert edges(app) == [("B", "C", 1)]


async def test_bad_input_is_refused_and_changes_nothing():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        app = pilot.app
        await pilot.press("e")
        for keys, cause in [
            (["n", "B", "enter"], "another vertex is named 'B'"),
            (["escape", "enter", "tab", "enter"], "A is already linked to B"),
            ([".", "w", *"1e999", "enter"], "weight must be a finite number"),
            (["escape", "r"], "The graph is undirected"),
            (["u"], "nothing to undo"),
            (["s", *"g.txt", "enter"], "must end in .graphml"),
        ]:
            await pilot.press(*keys)
            assert cause in text_of(app)
        await pilot.press("escape")
        app.screen.post_message(events.Paste("A B 1\nA Z x\n"))
        await pilot.pause()
        await click_on(pilot, "Add to the graph")
        assert "the list, line 2" in text_of(app)
        assert "A Z x" in text_of(app)
        await pilot.press("escape")
        assert not app.screen.history.unsaved


@pytest.mark.parametrize(
    "keys", [["q"], ["ctrl+q"], ["e", "q"], ["e", "escape"], ["e", "g"], ["e", "l", "q"]]
)
async def test_every_way_out_asks_about_unsaved_edits(keys, tmp_path):
    async with playing(Mode.of("bfs")).run_test() as pilot:
        app = pilot.app
        await pilot.press("e", "a", *keys)
        assert "Unsaved edits" in text_of(app)
        await pilot.press("s", "escape")
        assert app.return_code is None
        await pilot.press(keys[-1], "s", "enter")
        assert alg.read_graph(tmp_path / "streets.graphml").vertex_count == 10
        assert app.return_code == 0 or not isinstance(app.screen, EditorScreen | PlayerScreen)


async def test_undone_or_discarded_edits_do_not_hold_the_user_back():
    async with playing(Mode.of("bfs", {"source": "E"})).run_test() as pilot:
        app = pilot.app
        await pilot.press("e", *["tab"] * 4, "n", "Z", "enter", "e")
        assert "from Z" in text_of(app)
        await pilot.press("e", "u", "e", "escape")
        assert isinstance(app.screen, HomeScreen)
        await pilot.press("6", "e", "x", "e", "escape", "d")
        assert isinstance(app.screen, HomeScreen)


@pytest.mark.parametrize("seed", range(12))
def test_what_was_not_edited_is_saved_as_it_came(seed):
    graph = random_graph(seed)
    history = History(Mode.of("bfs", source=Source("g", graph)))
    history.do(history.draft.with_vertex((0, 0)))
    history.save("g.graphml")
    saved = alg.read_graph("g.graphml")
    assert (named_edges(saved), saved.directed) == (named_edges(graph), graph.directed)
    assert saved.vertex_count == graph.vertex_count + 1


def test_a_pasted_list_is_added_by_name_and_moves_no_vertex():
    history = History(Mode.of("boruvka"))
    before = history.draft
    history.paste("B,A,1\nA,New town,2\n", afresh=False)
    graph = history.draft.graph()
    assert {("A", "B", 1), ("A", "New town", 2)} <= set(named_edges(graph))
    assert (graph.edge_count, history.draft.positions[:-1]) == (17, before.positions)
    assert np.all((history.area.shares(history.draft.positions) - 0.5) ** 2 < 0.25)


def test_a_draft_stays_small_enough_to_draw():
    history = History(Mode.of("bfs", source=open_source("delaunay:n=400")))
    with pytest.raises(alg.InputError, match="at most 400 vertices"):
        history.draft.with_vertex((0, 0))
    with pytest.raises(alg.InputError, match="at most 400 vertices"):
        history.paste("x y", afresh=False)


async def test_results_are_not_saved_over_the_file_of_a_graph_that_was_edited(tmp_path, monkeypatch):
    monkeypatch.setattr("tui.screens.measuring.bench.BenchScreen.action_run", lambda _: None)
    (tmp_path / "g.csv").write_text("A,B\nB,C\n")
    async with playing(Mode.of("bfs", source=open_source("g.csv"))).run_test(size=(120, 40)) as pilot:
        await pilot.press("e", "a", "e", "b", "s", *"g.csv", "enter")
        assert "would replace" in text_of(pilot.app)
