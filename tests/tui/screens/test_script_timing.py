"""The screen that times a user's file."""

import asyncio

import psutil
import pytest
from helpers import survivors, text_of

from algorithms.bench import store
from algorithms.scripting import sweep
from algorithms.scripting.families import Family
from algorithms.scripting.script import Script
from tui.app import GraphstepApp
from tui.screens.measuring.script_timing import ScriptTimingScreen
from tui.session import timing
from tui.session.mode import Mode
from tui.session.scripted import Scripted


@pytest.fixture(autouse=True)
def few_sizes_and_no_hurry(monkeypatch):
    monkeypatch.setattr(sweep, "SIZES", (31, 62, 125))
    monkeypatch.setattr(timing, "BUDGET", 600)


def timing_app(path, text, beside=""):
    path.write_text(text)
    return GraphstepApp(lambda: ScriptTimingScreen(Mode.of(Scripted(Script.read(str(path)))), beside))


async def until(pilot, condition):
    async with asyncio.timeout(120):
        while not condition():
            await pilot.pause(0.05)
    await pilot.pause()


def sizes(side):
    return {name: [m.edges for m in curve] for name, curve in side.curves.items()}


async def test_ours_joins_on_one_key_and_the_export_opens_without_the_file(tmp_path, run):
    async with timing_app(tmp_path / "mine.py", "def run(G):\n    return len(G)").run_test(
        size=(80, 24)
    ) as pilot:
        screen = pilot.app.screen
        await until(pilot, lambda: screen.has_results() and not screen.running)
        own = screen.own
        await pilot.press("4")
        await until(pilot, lambda: not screen.running)
        assert screen.own is own
        assert sizes(screen.other) == {"bfs python": [31, 62, 125], "bfs numba": [31, 62, 125]}
        assert "On 125 edges: mine.py" in text_of(pilot.app)
        await pilot.press("s", "ctrl+u", *str(tmp_path / "a.json"), "enter")
    (tmp_path / "mine.py").unlink()
    (saved,) = store.open_runs(tmp_path / "a.json")
    assert (saved.suite, len(saved.measurements)) == ("mine.py", 9)
    assert "bfs numba" in str(run("bench", "--show", str(tmp_path / "a.json")))


async def test_a_failure_keeps_the_points_and_the_mended_file_runs_beside_another(tmp_path):
    text = "def run(G, depth=0):\n    if depth < len(G) ** 3 // 5:\n        run(G, depth + 1)"
    async with timing_app(tmp_path / "mine.py", text, "kruskal").run_test(size=(160, 48)) as pilot:
        screen = pilot.app.screen
        await until(pilot, lambda: screen.has_results() and not screen.running)
        assert sizes(screen.own) == {"mine.py": [31, 62]}
        assert sizes(screen.other) == {"kruskal.py": [31, 62, 125]}
        assert "On 31 vertices and 125 edges: mine.py, line 2: the recursion went past" in text_of(pilot.app)
        (tmp_path / "mine.py").write_text("def run(G):\n    assert 2 * len(G.edges) > len(G) ** 2 / 3")
        await pilot.press("1", "g")
        await until(pilot, lambda: not screen.running)
        assert "mine.py on dense graphs" in text_of(pilot.app)
        assert (sizes(screen.own), screen.own.failure) == ({"mine.py": [31, 62, 125]}, None)


@pytest.mark.parametrize("key", ["c", "q"])
async def test_an_endless_loop_can_be_left_and_leaves_no_process(key, tmp_path):
    text = "def run(G):\n    while len(G) > 20:\n        pass"
    async with timing_app(tmp_path / "mine.py", text).run_test(size=(80, 24)) as pilot:
        screen = pilot.app.screen
        await until(pilot, lambda: sizes(screen.own) == {"mine.py": [31, 62]})
        children = [p for p in psutil.Process().children() if "algorithms.scripting.child" in p.cmdline()]
        assert children
        await pilot.press(key)
        if key == "c":
            assert "The results so far are kept." in text_of(pilot.app)
            assert not await asyncio.to_thread(survivors, children)
    assert not survivors(children)


async def test_a_file_that_does_not_load_blames_no_size(tmp_path):
    side = timing.Side("mine.py", Family("sparse", False), 600, lambda: None)
    await side.time_script(Script("mine.py", str(tmp_path / "mine.py"), "def run(G)"))
    assert side.failure.note == "mine.py, line 1: SyntaxError: expected ':'"
