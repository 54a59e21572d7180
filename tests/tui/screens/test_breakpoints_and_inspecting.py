"""Breakpoints, inspecting and presets, by key and by mouse."""

from dataclasses import replace
from itertools import pairwise

import pytest
from helpers import click_on, playing, text_of, until

from algorithms import Graph
from lessons.engine.presets import presets_of
from tui import actions
from tui.figure.cells.canvas import Canvas
from tui.screens.watching.dialogs.finder import subjects_for
from tui.session.breakpoints import line_finder, nearest_stop
from tui.session.built_in import ALGORITHMS
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.sources import Source, example
from tui.session.trace import Trace, pursue
from tui.views import view_of
from tui.views.code import code_lines, code_panel
from tui.views.selecting_scene import SelectingScene

VARIANTS = [
    *((name, {}) for name in ("rmat", "roll", "cliques", "boruvka", "prim", "bfs")),
    *(("rmat", {"collisions": rule}) for rule in ("backtrack", "keep")),
    *(("roll", {"method": method}) for method in ("roulette", "copy")),
    *(("cliques", {"variant": variant}) for variant in ("plain", "pivot")),
]


def steps_at(mode, line):
    return [i for i, step in enumerate(mode.steps()) if mode.tell(step).line == line]


def said(app):
    return " ".join(note.message for note in app._notifications)


def drawn(scene, size=(160, 44)):
    scene.draw(canvas := Canvas(*size))
    return canvas


def test_no_key_has_two_meanings():
    keys = [key for action in actions.PLAYER for key in action.keys.split(",")]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize("name", ALGORITHMS)
async def test_help_shows_every_key_without_scrolling(name):
    async with playing(Mode.of(name)).run_test() as pilot:
        wanted = [a.together or a.description for a in pilot.app.screen.available() if a.call != "help"]
        await pilot.press("?")
        await pilot.pause()
        assert [words for words in wanted if words not in text_of(pilot.app)] == []


@pytest.mark.parametrize(("name", "given"), VARIANTS)
def test_every_line_has_a_stop_and_every_step_its_line(name, given):
    mode = Mode.of(name, given)
    keys, line_of = [key for key, text in code_lines(mode, view_of(mode)) if text], line_finder(mode)
    assert all(line_of(step) == mode.tell(step).line for step in mode.steps())
    assert all(nearest_stop(mode, keys, key) for key in keys)


def test_a_search_goes_both_ways_beyond_the_window_and_stays_put_in_vain(monkeypatch):
    monkeypatch.setattr("tui.session.trace.WINDOW", 5)
    mode = Mode.of("rmat")
    wanted = [
        i + 1
        for i, (a, b) in enumerate(pairwise(mode.steps()))
        if (a.event, b.event) == ("diagonal", "redraw")
    ]
    trace, stops = Trace(mode.steps, ()), []
    for seek in trace.seek_forward, trace.seek_back:
        for _ in range(len(wanted) + 1):
            pursue(seek(lambda before, step: before is not None and before.event == "diagonal"), 60)
            stops.append(trace.index)
            assert trace.step.event == "redraw"
    assert stops == [*wanted, wanted[-1], *wanted[-2::-1], wanted[0], wanted[0]]


async def test_a_click_sets_a_breakpoint_and_the_keys_go_from_break_to_break():
    mode = Mode.of("prim")
    async with playing(mode).run_test() as pilot:
        player, stops = pilot.app.screen, steps_at(mode, "add")
        await pilot.press("n")
        assert "no breakpoint" in said(pilot.app)
        await click_on(pilot, "add the edge")
        assert "●    add the edge" in text_of(pilot.app)
        for stop in stops:
            await pilot.press("n")
            assert player.trace.index == stop
        await pilot.press("n")
        assert (player.trace.index, said(pilot.app)) == (stops[-1], "No later step stops at a breakpoint.")
        await pilot.press("v", "j")
        await pilot.pause()
        assert player.trace.index == stops[-2]
        assert "◉  m[v] ← 0" in text_of(pilot.app)
        await click_on(pilot, "m[v] ← 0")
        assert not player.breakpoints.active


@pytest.mark.parametrize("faster", [4, 8])
async def test_play_stops_at_a_breakpoint_set_by_key_and_kept_through_a_new_seed(faster):
    async with playing(Mode.of("rmat")).run_test() as pilot:
        player = pilot.app.screen
        await pilot.press("k", "up", "enter", "escape", "r", *"+" * faster)
        for stop in steps_at(Mode.of("rmat", {"seed": 2}), "place")[:2]:
            await pilot.press("space")
            await until(pilot, lambda: not player.timeline.playing)
            assert player.trace.index == stop
        assert "● break" in text_of(pilot.app)


async def test_a_dead_line_is_never_taken_in_silence():
    mode = Mode.of("rmat", {"collisions": "keep", "loops": True})
    async with playing(mode).run_test() as pilot:
        player = pilot.app.screen
        await pilot.press("k")
        await click_on(pilot, "until block is one cell")
        assert player.breakpoints.active == {"descend"}
        assert "No step stops at that line" in said(pilot.app)
        await click_on(pilot, "if a banned loop")
        await until(pilot, lambda: "never stops at “if a banned loop" in said(pilot.app))
        assert "○  if a banned loop" in text_of(pilot.app)
        await pilot.press("x")
        assert not player.breakpoints.active


async def test_escape_stops_the_search_for_a_break_in_a_run_of_millions():
    mode = Mode.of("rmat", {"scale": 20, "edges": 10**7, "collisions": "keep", "loops": True})
    async with playing(mode, 0, Display(code=CodeMarks(breaks=frozenset({"redraw"})))).run_test() as pilot:
        player = pilot.app.screen
        player.action_next_break(1)
        assert player.timeline.seeking
        await pilot.press("escape")
        assert (pilot.app.screen, player.trace.index, player.timeline.seeking) == (player, 0, False)


@pytest.mark.parametrize("cursor", ["", "3", "59"])
def test_a_long_listing_scrolls_to_the_cursor_or_the_running_line(cursor, monkeypatch):
    mode = Mode.of("prim")
    code = {("loop" if i == 40 else str(i)): f"line {i}." for i in range(60)}
    monkeypatch.setattr(Mode, "narration", replace(mode.narration, code=code))
    panel = code_panel(mode, view_of(mode), CodeMarks(cursor=cursor))
    panel.draw(canvas := Canvas(33, panel.least), next(mode.steps()))
    assert panel.least < 20
    assert f"line {cursor or 40}." in str(canvas)


async def test_a_selection_follows_the_run_and_escape_drops_it_first():
    async with playing(Mode.of("prim"), 8).run_test() as pilot:
        player = pilot.app.screen
        await click_on(pilot, "(C)")
        assert "{(C)}" in text_of(pilot.app)
        assert "d = 12 and p = B" in text_of(pilot.app)
        seen = []
        for _ in range(3):
            await pilot.press(".")
            seen.append((player.trace.step.event, player.trace.step.facts["v"]))
        assert seen == [("select", 2), ("add", 2), ("add", 2)]
        assert said(pilot.app) == "Vertex C has no later change."
        await pilot.press(",", ",")
        assert 2 in player.trace.step.facts["fell"]
        await pilot.press("escape")
        assert (pilot.app.screen, player.scene.selection) == (player, None)


async def test_an_edge_is_selected_by_name_and_predict_shows_nothing_of_it():
    async with playing(Mode.of("prim"), 8).run_test() as pilot:
        player = pilot.app.screen
        await pilot.press("/", "c", "-", "b", "enter")
        await pilot.pause()
        assert "It crosses the cut" in text_of(pilot.app)
        await pilot.press("tab")
        assert player.scene.selection == ("edge", 1, 4)
        await pilot.press("p", "/", "tab", ".")
        await pilot.pause()
        assert type(pilot.app.screen).__name__ == "PredictScreen"
        assert "{" not in text_of(pilot.app)


def test_names_with_spaces_and_dashes_are_found():
    graph = Graph.from_edges([0, 1], [1, 2], names=["New York", "a-b", "[b]東"])
    mode = Mode.of("bfs", source=Source("odd", graph))
    scene = SelectingScene(mode, next(mode.steps()))
    for typed, subject in {"a-b": ("vertex", 1), "New York-a-b": ("edge", 0, 1), "[b": ("vertex", 2)}.items():
        assert next(subjects_for(typed, scene.inspector, scene.step)) == subject
    scene.select(("vertex", 2))
    assert "[b]東 is not visited" in str(drawn(scene))


@pytest.mark.parametrize(
    ("name", "given", "algebra"),
    [
        *((*variant, False) for variant in VARIANTS),
        *((name, {}, True) for name in ("prim", "boruvka", "bfs")),
    ],
)
def test_whatever_can_be_clicked_is_marked_and_described(name, given, algebra):
    mode = Mode.of(name, given)
    steps = list(mode.steps())
    scene = SelectingScene(mode, steps[len(steps) // 2], Display(algebra=algebra))
    drawn(scene, (120, 26))
    area = scene.picture_area
    targets = {area.target_at(x, y) for x in range(0, area.width, 3) for y in range(area.height)}
    for kind in "vertex", "edge":
        found = sorted(target for target in targets if target and target[0] == kind)
        assert found
        for target in found[-3:]:
            scene.select(scene.inspector.edge_between(*target[1:]) if kind == "edge" else target)
            text = str(drawn(scene))
            identities = [shape.id for shape in scene.picture.figure]
            assert len(identities) == len(set(identities))
            assert any(identity[0] == "selected" for identity in identities)
            assert "next change" in text


def test_a_click_on_rmats_matrix_finds_the_cell_that_is_then_marked():
    mode = Mode.of("rmat", {"directed": True})
    scene = SelectingScene(mode, list(mode.steps())[-1])
    scene.select(("edge", 9, 2))
    canvas = drawn(scene, (80, 21))
    y, line = next((y, line) for y, line in enumerate(str(canvas).splitlines()) if "{}" in line)
    assert line[1:3] == " 9"
    assert canvas.target_at(line.index("{}"), y) == ("edge", 9, 2)


@pytest.mark.parametrize("name", ["rmat", "roll"])
async def test_inspecting_at_80_columns_leaves_the_picture_as_it_was(name):
    async with playing(Mode.of(name), 14).run_test(size=(80, 24)) as pilot:
        scene = pilot.app.screen.scene

        def places():
            return {shape.id: shape[1:3] for shape in scene.picture.figure if shape.id[0] != "selected"}

        await pilot.pause()
        before, sentence = places(), "".join(text for text, _ in scene.sentence())[:30]
        await pilot.press("tab")
        await pilot.pause()
        assert places() == before
        assert "{0} Vertex 0 has degree" in text_of(pilot.app)
        assert "i code" in text_of(pilot.app)
        await pilot.press("i")
        await pilot.pause()
        assert all(words in text_of(pilot.app) for words in ("Vertex 0 has degree", sentence, "Code"))


@pytest.mark.parametrize("page", range(5))
@pytest.mark.parametrize("size", [(60, 17), (80, 21), (80, 24), (100, 33), (119, 27), (120, 27)])
def test_the_words_show_at_most_once_and_the_sentence_stays_if_there_is_room(size, page):
    mode = Mode.of("rmat")
    scene = SelectingScene(mode, next(mode.steps()), Display(page=page))
    scene.select(("vertex", 3))
    text = str(drawn(scene, size))
    assert text.count("Vertex 3 has degree") in ((0, 1) if page else (1,))
    if size[1] >= 24:
        assert "".join(words for words, _ in scene.sentence())[:30] in text
        assert page or ("vertex", 3) in {shape.id for shape in scene.picture.figure}


@pytest.mark.parametrize("name", ["prim", "boruvka", "bfs"])
def test_inspecting_a_matrix_at_80_columns_keeps_the_graph_beside_it(name):
    mode = Mode.of(name)
    scene = SelectingScene(mode, list(mode.steps())[6], Display(algebra=True))
    scene.select(("vertex", 0))
    text = str(drawn(scene, (80, 21)))
    assert "─ Graph ─" in text
    assert "next change" in text


async def test_a_preset_opens_by_its_number_and_c_gives_its_command():
    async with playing(Mode.of("cliques", source=example("petersen"))).run_test() as pilot:
        await pilot.press("u")
        await pilot.pause()
        assert all(preset.about in text_of(pilot.app) for preset in presets_of("cliques"))
        await pilot.press("4", "c")
        await pilot.pause()
        assert "show cliques complete:n=6 --variant plain --step 1" in text_of(pilot.app)
