"""Random keys, clicks and sizes. MONKEY_SEEDS=100 runs more of them."""

import asyncio
import os
import random

import pytest
from helpers import playing, text_of, until
from textual import events
from textual.geometry import Size

from tui.app import GraphstepApp
from tui.screens.common.base import ActionScreen
from tui.screens.watching.compare import CompareScreen
from tui.session.built_in import ALGORITHMS
from tui.session.comparing.beats import Comparison
from tui.session.mode import Mode
from tui.session.scripted import Scripted, open_script
from tui.session.sources import open_source
from tui.session.starter import STARTER
from tui.terminal.capabilities import TERMINAL

ANY_KEY = [
    *"abcdjklnrsuxy0123456789.,/-é東",
    "enter",
    "enter",
    "tab",
    "down",
    "up",
    "backspace",
    "space",
    "escape",
    "escape",
]
SIZES = [(80, 24), (80, 24), (100, 30), (160, 48), (61, 17), (30, 9), (2, 2), (200, 12), (24, 50)]
GRAPHS = ["islands", "follows", "er:n=1", "er:n=5,p=0", "er:n=7,p=1", "delaunay:n=60"]
# Each walk starts by going somewhere, since chance alone seldom gets far from the player.
ROUTES = {
    "1 p": "PredictScreen", "4 e": "EditorScreen", "right l": "LessonScreen", "6 b": "BenchScreen",
    "5 b h": "PastRunsScreen", "x": "ExperimentScreen", "3 g": "GraphChooserScreen", "5 e v": "PasteScreen",
    "4 g e r : n = 4 0 1 enter": "TooLargeScreen", "2 :": "ActionPalette",
    "3 k": "BreakpointsScreen", "2 /": "FinderScreen", "6 u": "PresetsScreen", "1 k down enter k tab": "PlayerScreen",
    "s 6 enter": "PlayerScreen", "o": "ScriptChooserScreen", "n": "StarterScreen", "5 p right p": "ReviewScreen",
}  # fmt: skip


def press(app, key):
    app.post_message(events.Key(key, key if len(key) == 1 else None))


async def act(pilot, rng):
    app, roll = pilot.app, rng.random()
    x, y = rng.randrange(app.size.width), rng.randrange(app.size.height)
    if roll < 0.03:
        app.post_message(events.Resize(size := Size(*rng.choice(SIZES)), size))
        app._driver._size = size
    elif roll < 0.2:
        click, drag = [events.MouseDown, events.MouseUp], [events.MouseDown, events.MouseMove, events.MouseUp]
        button = rng.choice([1, 1, 1, 3])
        for kind in rng.choice(
            [click, click, click * 2, drag, [events.MouseScrollUp], [events.MouseScrollDown]]
        ):
            if kind is events.MouseMove:
                x, y = rng.randrange(app.size.width), rng.randrange(app.size.height)
            app.post_message(kind(None, x, y, 1, 1, button, False, False, False, x, y))
    elif roll < 0.21:
        app.post_message(events.Paste(rng.choice(["A B 1\nB Z -2", "[b]\x1b 東 x", "", "1,2\n2,3"])))
    elif roll < 0.8 and isinstance(app.screen, ActionScreen):
        press(app, rng.choice(rng.choice(app.screen.ACTIONS).keys.split(",")))
    else:
        press(app, rng.choice(ANY_KEY))
    if rng.random() < 0.7:  # Otherwise the next comes before this has been dealt with.
        while app.type_ahead.is_busy:
            await asyncio.sleep(0)
        await pilot.pause(0)


@pytest.mark.parametrize("seed", range(int(os.environ.get("MONKEY_SEEDS", len(ROUTES) + 2))))
async def test_nothing_that_a_monkey_does_crashes_the_app(seed, tmp_path, monkeypatch, notices):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(GraphstepApp, "exit", lambda *_, **__: None)
    rng = random.Random(seed)
    TERMINAL.ascii, TERMINAL.colours = seed % 3 == 1, rng.choice([0, 16, 256, 1 << 24])
    route, screen = [*ROUTES.items(), *[("", "PlayerScreen")] * 2][seed % (len(ROUTES) + 2)]
    name = rng.choice([name for name, algorithm in ALGORITHMS.items() if algorithm.takes_graph])
    app = GraphstepApp() if route else playing(Mode.of(name, source=open_source(rng.choice(GRAPHS))))
    async with app.run_test(notifications=True) as pilot:
        await pilot.press(*route.split())
        await pilot.pause()
        assert type(app.screen).__name__ == screen
        for _ in range(250):
            await act(pilot, rng)
        await pilot.pause()
        assert text_of(app).isascii() or not TERMINAL.ascii
    assert app.return_code in (None, 0)


SAVES = [
    STARTER, "\n\n" + STARTER, STARTER.replace("return tree", "return tree[99]"), "def run(G:", "",
    "def run(G):\n    print('[b]東\\x1b')\n    while True: pass",
]  # fmt: skip


@pytest.mark.parametrize("seed", range(int(os.environ.get("MONKEY_SEEDS", 2))))
async def test_nor_while_a_file_is_saved_broken_and_deleted(seed, tmp_path, monkeypatch, notices):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(GraphstepApp, "exit", lambda *_, **__: None)
    rng, file = random.Random(seed), tmp_path / "mine.py"
    file.write_text(STARTER)
    mode = Mode.of(Scripted(open_script("mine.py")), source=open_source(rng.choice(GRAPHS)))
    pair = Comparison(mode, Mode.of("prim", source=mode.source))
    app = GraphstepApp(lambda: CompareScreen(pair)) if seed % 2 else playing(mode)
    async with app.run_test(notifications=True) as pilot:
        screen = app.screen
        await until(pilot, lambda: not screen.follower.waiting)
        monkeypatch.setattr(screen, "close", lambda: None)
        for text in rng.sample([*SAVES, None], len(SAVES) + 1):
            for _ in range(25):
                await act(pilot, rng)
            file.unlink() if text is None else file.write_text(text, "utf-8")
            if app.screen is not screen:
                await pilot.press("escape")
            await pilot.pause(0.25)
    assert app.return_code in (None, 0)


@pytest.mark.parametrize("name", ALGORITHMS)
async def test_resizing_keeps_the_step_and_a_small_terminal_is_told_the_size(name):
    async with playing(Mode.of(name), 9).run_test() as pilot:
        await pilot.press("z")
        before = text_of(pilot.app)
        for size in (160, 48), (1, 1), (79, 24), (50, 14):
            await pilot.resize_terminal(*size)
            await pilot.pause()
            assert ("needs 80×24" in text_of(pilot.app)) == (1 < size[0] < 80)
        assert "Step 10/" in text_of(pilot.app)
        await pilot.resize_terminal(80, 24)
        await pilot.pause()
        assert text_of(pilot.app) == before
        await pilot.press("p")
        await pilot.resize_terminal(40, 14)
        await pilot.pause()
        assert "? help" in text_of(pilot.app).splitlines()[-1]
