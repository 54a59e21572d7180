"""A user's file in the app: waiting for its run, and reloading it."""

import shlex

import pytest
from helpers import click_on, playing, text_of, until

from tui.app import GraphstepApp
from tui.screens.measuring.script_timing import ScriptTimingScreen
from tui.screens.watching.compare import CompareScreen
from tui.session.comparing.beats import Comparison
from tui.session.mode import Mode
from tui.session.scripted import Scripted, open_script
from tui.session.sources import open_source
from tui.session.starter import STARTER

ENDLESS = "from algorithms import show\ndef run(G):\n    show('one')\n    show('two')\n    while True: pass\n"


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "mine.py"


def mode_of(file, text, graph="towns", **given):
    file.write_text(text)
    return Mode.of(Scripted(open_script(file.name)), {"time_limit": 600, **given}, open_source(graph))


async def finished(pilot):
    await until(
        pilot, lambda: not pilot.app.screen.follower.waiting and not pilot.app.screen.timeline.seeking
    )


async def save(pilot, file, text):
    file.write_text(text)
    await until(pilot, lambda: pilot.app.screen.follower.runs[0].script.text == text)
    await finished(pilot)


async def test_an_endless_run_is_counted_and_escape_shows_its_steps(file):
    async with playing(mode_of(file, ENDLESS)).run_test() as pilot:
        await until(pilot, lambda: "running… 2 steps" in text_of(pilot.app))
        assert "while True" in text_of(pilot.app)
        await pilot.press("p", "n", "l", "u", "escape")
        await finished(pilot)
        assert "Step 4/4" in text_of(pilot.app)
        await pilot.press("left")
        assert "✕ stopped early" in text_of(pilot.app)
        assert not {"lesson", "presets", "other_view"} & {a.call for a in pilot.app.screen.available()}


async def test_no_run_outlives_an_edit_the_editor_a_reload_or_the_player(file):
    async with playing(mode_of(file, ENDLESS)).run_test() as pilot:
        player, runs = pilot.app.screen, []
        await pilot.press("e")
        runs.append(player.mode.recording)
        for key in "x", "e":
            await until(pilot, lambda: "running… 2 steps" in text_of(pilot.app))
            runs.append(pilot.app.screen._preview._mode.recording)
            await pilot.press(key)
        await until(pilot, lambda: player.mode.recording.show_count)
        runs.append(player.mode.recording)
        file.write_text(ENDLESS + "\n")
        await until(pilot, lambda: player.mode.recording not in runs and player.mode.recording.show_count)
        assert player.mode.problem.vertex_count == 8
        assert player.unsaved()
        runs.append(player.mode.recording)
        player.close()
        await until(pilot, lambda: all(run.finished for run in runs), 30)
        assert len(set(runs)) == 5


async def test_the_place_outlasts_saves_that_fail(file):
    line = STARTER.splitlines().index("    queue, hops, tree = [source], {source: 0}, []") + 1
    async with playing(mode_of(file, STARTER, source="E"), 4).run_test() as pilot:
        player = pilot.app.screen
        await finished(pilot)
        await pilot.press("right", "z", "y", "tab")
        player.action_toggle_break(str(line))
        display = player.scene.display
        await save(pilot, file, "x = 1\ndef run(G:\n")
        assert "Line 2" in text_of(pilot.app)
        assert "SyntaxError" in text_of(pilot.app)
        await pilot.press("left")
        await save(pilot, file, "# One\n# Two\n" + STARTER)
        assert (player.trace.index, player.mode.given["source"]) == (5, "E")
        assert player.scene.selection == ("vertex", 0)
        assert player.scene.display == display._replace(code=display.code._replace(breaks={str(line + 2)}))
        assert "fails" not in text_of(pilot.app)
        await save(pilot, file, STARTER.replace("return tree", "return tree[99]"))
        assert player.trace.index == 5
        assert any("IndexError" in notice.message for notice in pilot.app._notifications)
        await click_on(pilot, "fails at line")
        assert player.trace.step.event == "failed"


async def test_options_reseeding_and_a_neighbourhood_each_run_it_again(file):
    async with playing(mode_of(file, STARTER, "er:n=401,p=0.02")).run_test() as pilot:
        assert "Time the file" in text_of(pilot.app)
        await pilot.press("enter")
        await finished(pilot)
        player = pilot.app.screen
        assert player.trace.total == 22
        await pilot.press("g", *"er:n=6,p=1", "enter", "r", "o", "3", "enter", "right")
        await finished(pilot)
        assert player.trace.step.facts["text"] == "Start at 3."
        assert player.mode.source.spec.seed == 2


async def test_a_step_beyond_the_end_is_the_last_and_its_command_works(file, run):
    async with playing(mode_of(file, STARTER, source="E"), 999).run_test() as pilot:
        await finished(pilot)
        await pilot.press("c", "enter")
        words = shlex.split(pilot.app.clipboard)
    assert words[:4] == ["graphstep", "show", "mine.py", "towns"]
    assert words[-2:] == ["--step", "11"]
    assert "needs a terminal" in run(*words[1:]).err  # So all its arguments were accepted.


async def test_a_comparison_waits_reloads_and_times(file):
    pair = Comparison(mode := mode_of(file, ENDLESS), Mode.of("prim", source=mode.source))
    async with GraphstepApp(lambda: CompareScreen(pair, 3)).run_test() as pilot:
        screen = pilot.app.screen
        await until(pilot, lambda: "running… 2 steps" in text_of(pilot.app))
        await save(pilot, file, STARTER)
        assert mode.recording.finished
        assert screen.trace.index == 3
        assert "Prim" in text_of(pilot.app)
        await pilot.press("g", *"er:n=6,p=1", "enter", "r")
        await finished(pilot)
        assert [side.source.spec.seed for side in screen.comparison.modes] == [2, 2]
        await pilot.press("b")
        assert isinstance(pilot.app.screen, ScriptTimingScreen)


async def test_home_writes_a_starter_and_runs_only_the_file_that_is_chosen(file):
    file.write_text("open('ran', 'w').close()")
    (file.parent / "notes.txt").touch()
    async with GraphstepApp().run_test() as pilot:
        await pilot.press("n", "enter")
        await finished(pilot)
        assert pilot.app.screen.mode.name == "mine2.py"
        assert "Step 1/11" in text_of(pilot.app)
        await pilot.press("escape", "o", "down")
        assert "mine2.py" in text_of(pilot.app)
        assert "notes.txt" not in text_of(pilot.app)
        assert not (file.parent / "ran").exists()
        await pilot.press("enter")
        await finished(pilot)
        assert (file.parent / "ran").exists()
        assert pilot.app.screen.trace.step.event == "failed"
        await pilot.press("escape")
        await click_on(pilot, "the syllabus")
        assert type(pilot.app.screen).__name__ == "SyllabusScreen"


async def test_one_key_checks_the_file_and_loads_the_graph_on_which_it_fails(file):
    stack = STARTER.replace("pop(0)", "pop()").replace("return tree", "return hops")
    async with playing(mode_of(file, stack)).run_test() as pilot:
        player = pilot.app.screen
        await finished(pilot)
        await pilot.press("h")
        await until(pilot, lambda: "Wrong as bfs: it gives" in text_of(pilot.app))
        await pilot.press("enter")
        await finished(pilot)
        assert (pilot.app.screen, player.mode.problem.vertex_count) == (player, 5)
        await save(pilot, file, stack.replace("pop()", "pop(0)"))
        await pilot.press("h")
        await until(pilot, lambda: "Right as bfs" in text_of(pilot.app))
