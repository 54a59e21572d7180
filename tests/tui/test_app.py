import re

import psutil
import pytest
from helpers import click_on, playing, screen_of, text_of, until

from algorithms.bench import store
from tui.app import GraphstepApp
from tui.screens.graphs.too_large import TooLargeScreen
from tui.screens.measuring.bench import BenchScreen
from tui.screens.starting.home import HomeScreen
from tui.screens.watching.player import PlayerScreen
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import open_source


def status(app):
    return re.search(r"Step (\S+)", text_of(app))[1]


def workers():
    return [child for child in psutil.Process().children() if child.status() != psutil.STATUS_ZOMBIE]


async def test_home_shows_every_algorithm_and_leads_to_each():
    async with GraphstepApp().run_test() as pilot:
        app = pilot.app
        for number, name in enumerate(ALGORITHMS, 1):
            assert Mode.of(name).narration.title in text_of(app)
            await pilot.press(str(number))
            assert app.screen.mode.name == name
            await pilot.press("escape")
        await pilot.press("left", "enter")
        assert app.screen.mode.name == list(ALGORITHMS)[-2]
        await pilot.press("escape")
        await click_on(pilot, "R-MAT")
        assert app.screen.mode.name == "rmat"


@pytest.mark.parametrize("size", [(80, 24), (160, 48)])
@pytest.mark.parametrize(
    ("name", "keys"), [*((name, "") for name in ALGORITHMS), ("boruvka", "v"), ("prim", "v"), ("bfs", "v")]
)
async def test_each_mode_steps_to_its_end_and_back_through_the_same_screens(name, keys, size):
    mode = Mode.of(name, {"rmat": {"edges": 4}, "roll": {"vertices": 7}}.get(name))
    total = len(list(mode.steps()))
    async with playing(mode).run_test(size=size) as pilot:
        app, seen = pilot.app, []
        await until(pilot, lambda: app.screen.trace.total)
        await pilot.press(*keys)
        assert ("Linear algebra" in text_of(app)) == bool(keys)
        for number in range(1, total + 1):
            assert status(app) == f"{number}/{total}"
            seen.append(screen_of(app))
            if (
                number < total or name != "cliques"
            ):  # Beyond its last step, the key leafs through the cliques.
                await app.run_action("step(1)", app.screen)
        assert "Done" in text_of(app)
        for screen in reversed(seen):
            assert screen_of(app) == screen
            await app.run_action("step(-1)", app.screen)


async def test_the_stepping_keys():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        for key, step in [
            ("left", 1), ("right", 2), ("pagedown", 3), ("pageup", 2), ("]", 19), ("]", 28), ("right", 29),
            ("[", 28), ("[", 19), ("end", 34), ("right", 34), ("home", 1),
        ]:  # fmt: skip
            await pilot.press(key)
            assert status(pilot.app) == f"{step}/34", key


async def test_playing_speeds_up_and_stops_at_the_end():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        await pilot.press("space")
        assert "playing" in text_of(pilot.app)
        await pilot.press("+", "+", "+", "+", "+", "+", "-")
        assert "32 steps/s" in text_of(pilot.app)
        await until(pilot, lambda: status(pilot.app) == "34/34")
        assert "paused" in text_of(pilot.app)


async def test_the_timeline_key_bar_help_and_palette_all_act():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        app = pilot.app
        await click_on(pilot, "┼")
        assert status(app) == "2/34"
        await click_on(pilot, "→ step")
        assert status(app) == "3/34"
        await pilot.press("?")
        await click_on(pilot, "First or last step")
        assert status(app) == "34/34"
        await pilot.press(":", *"first")
        await until(pilot, lambda: "First step" in text_of(app))
        await pilot.press("enter")
        await until(pilot, lambda: isinstance(app.screen, PlayerScreen) and status(app) == "1/34")


async def test_options_refuse_a_bad_value_then_apply_a_good_one():
    async with playing(Mode.of("rmat", {"density": "0.1"})).run_test() as pilot:
        app = pilot.app
        await pilot.press("o", "9", "9", "enter")
        assert "scale must be a whole number from 1 to 30, not 99" in text_of(app)
        await pilot.press("backspace", "backspace", "3", "down", "down", "5", *["down"] * 4, "space", "enter")
        model = app.screen.mode.problem
        assert (model.scale, model.edges, model.directed) == (3, 5, True)
        await pilot.press("r")
        assert app.screen.mode.problem == model._replace(seed=2)


async def test_the_chooser_keeps_the_graph_after_an_error(tmp_path):
    (bad := tmp_path / "bad.txt").write_text("a b 1\nb c [red]\n")
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        app = pilot.app
        await pilot.press("g")
        app.focused.value = str(bad)
        await pilot.press("enter")
        await until(pilot, lambda: "[red]" in text_of(app))
        await pilot.press("escape")
        assert app.screen.mode.source.name == "towns"
        await pilot.press("g", "down", "down", "down", "enter")
        await until(pilot, lambda: isinstance(app.screen, PlayerScreen))
        assert "islands (10 vertices, 11 edges)" in text_of(app)


async def test_zoom_pan_focus_and_panels_change_the_picture_and_keep_the_step():
    async with playing(Mode.of("cliques", source=open_source("ba:n=150,m=2"))).run_test() as pilot:
        app = pilot.app
        await until(pilot, lambda: app.screen.trace.total)
        screens = [text_of(app)]
        assert "zoom for names" in screens[0]
        for key in "zzdsif":
            await pilot.press(key)
            assert text_of(app) not in screens, key
            screens.append(text_of(app))
        await pilot.press("0", "f", "i")
        assert text_of(app) == screens[0]


async def test_a_large_graph_offers_a_neighbourhood_or_the_full_size_run():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        app = pilot.app
        await pilot.press("g")
        app.focused.value = "ba:n=5000"
        await pilot.press("enter")
        await until(pilot, lambda: isinstance(app.screen, TooLargeScreen))
        await click_on(pilot, "Run at full size")
        await until(pilot, lambda: "Finished" in text_of(app))
        assert "weight 4999" in text_of(app)
        await pilot.press("escape")
        app.screen.query("Input").first().focus()
        await pilot.press("x", "enter")
        assert "no vertex is named 'x'" in text_of(app)
        await pilot.press("backspace", "7", "enter")
        assert "around 7 (20 vertices" in text_of(app)
        await pilot.press("b")
        assert app.screen.job.workloads[0].source.vertex_count == 5000


async def test_a_trace_of_billions_of_steps_opens_and_a_long_seek_can_be_stopped():
    async with playing(Mode.of("rmat", {"scale": 26})).run_test() as pilot:
        app = pilot.app
        await app.run_action("step(1)", app.screen)
        await app.run_action("last", app.screen)
        assert status(app) == "2/…"
        assert "seeking" in text_of(app)
        await app.run_action("back", app.screen)
        await app.run_action("step(1)", app.screen)
        assert status(app) == "3/…"


async def test_the_benchmark_fills_in_and_cancels_without_leaving_a_process():
    async with playing(Mode.of("roll", {"m": 3})).run_test() as pilot:
        app = pilot.app
        await pilot.press("b")
        bench = app.screen
        assert isinstance(bench, BenchScreen)
        await until(pilot, lambda: bench.runs and len(bench.runs[0].measurements) >= 3)
        assert workers()
        await pilot.press("c")
        await until(pilot, lambda: not workers())
        assert all(word in text_of(app) for word in ("Cancelled", "compiling", "●", "◆"))
        assert all("m=3" in m.workload and m.status == "verified" for m in bench.runs[0].measurements)
        assert store.past_runs()[0].measurements[:3] == bench.runs[0].measurements[:3]
        await pilot.press("r")
        await until(pilot, workers)
        await pilot.press("escape")
        await until(pilot, lambda: not workers())
        await pilot.press("escape")
        assert isinstance(app.screen, HomeScreen)


async def test_a_killed_worker_is_reported(monkeypatch):
    # The survey of GPUs would be a second worker.
    monkeypatch.setattr("tui.screens.measuring.bench.may_have_gpus", lambda: False)
    async with GraphstepApp().run_test() as pilot:
        await pilot.press("b")
        await until(pilot, workers)
        workers()[0].kill()
        await until(pilot, lambda: not pilot.app.screen.running)
        assert "killed by signal 9" in text_of(pilot.app)


async def test_the_chooser_browses_folders_and_takes_flags(tmp_path, monkeypatch):
    (tmp_path / "[b]week").mkdir()
    (tmp_path / "[b]week" / "roads.csv").write_text("a,b\nb,c\n")
    monkeypatch.chdir(tmp_path)
    async with playing(Mode.of("cliques")).run_test() as pilot:
        app = pilot.app
        await pilot.press("g", "down", "enter")
        await click_on(pilot, "[b]week/")
        await pilot.press("r", "tab", *" --directed", "enter")
        await until(pilot, lambda: "2 edges, directed" in text_of(app))
        await pilot.press("enter")
        await until(pilot, lambda: isinstance(app.screen, PlayerScreen))
        assert "roads.csv (3 vertices, 2 arcs)" in text_of(app)


async def test_the_source_is_chosen_by_name_and_dropped_with_its_graph():
    async with playing(Mode.of("bfs")).run_test() as pilot:
        app = pilot.app
        await pilot.press("o", "Z", "enter")
        assert "no vertex is named 'Z'" in text_of(app)
        await pilot.press("backspace", "I", "enter")
        assert "from I" in text_of(app)
        await pilot.press("g", *"follows", "enter")
        await until(pilot, lambda: "from Ada" in text_of(app))


async def test_an_experiment_runs_with_new_parameters_and_is_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "descent.md").write_text("precious")
    async with GraphstepApp().run_test() as pilot:
        app = pilot.app
        await pilot.press("x", "2", "o", *"500", "enter")
        await until(pilot, lambda: "Finished" in text_of(app))
        assert all(text in text_of(app) for text in ("vertices 500", "● roulette", "(1/2)"))
        await pilot.press("right", "v")
        assert all(text in text_of(app) for text in ("Huffman", "±", "(2/2)"))
        await pilot.press("s", "enter")
        assert (tmp_path / "descent.md").read_text() == "precious"
        await pilot.press("enter")
        assert "--vertices 500" in (tmp_path / "descent.md").read_text()
        await pilot.press("3", "escape")
        await until(pilot, lambda: not workers())


async def test_a_graph_is_chosen_for_the_experiments_and_is_not_saved_over(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text(text := "from,to\na,b\nb,c\nc,a\nc,d\nd,e\n")
    async with GraphstepApp().run_test() as pilot:
        app = pilot.app
        await pilot.press("x", "2", "g", *"g.csv", "enter")
        await until(pilot, lambda: type(app.screen).__name__ == "ReadingScreen")
        await pilot.press("enter")
        await until(pilot, lambda: "Degrees of g.csv (1/2)" in text_of(app))
        await pilot.press("right")
        assert "triangles (1)" in text_of(app)
        await pilot.press("s", *"g.csv", "enter")
        assert "would replace the graph itself" in text_of(app)
        await pilot.press("enter", "escape", "1")
        assert (tmp_path / "g.csv").read_text() == text
        await until(pilot, lambda: "Degrees of g.csv against the laws" in text_of(app))
        await pilot.press("r")
        assert "vertices 20000" in text_of(app)
        await pilot.press("escape")
        await until(pilot, lambda: not workers())


async def test_a_benchmark_is_set_up_exported_reopened_and_overlaid(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my roads.txt").write_text("a b 1\nb c 2\n")
    async with playing(Mode.of("prim")).run_test() as pilot:
        app = pilot.app
        await pilot.press("b", "o")
        fields = {field.name: field for field in app.screen.query("Input")}
        fields["graphs"].value, fields["peers"].value, fields["runs"].value = (
            "'my roads.txt' towns",
            "scipy",
            "2",
        )
        await click_on(pilot, "enter apply")
        await until(pilot, lambda: "Finished" in text_of(app))
        for key, words in (
            ("2", ["edges/s"]),
            ("3", ["scipy", "× as long"]),
            ("4", ["my roads.txt", "spread", "peak"]),
        ):
            await pilot.press(key)
            assert all(word in text_of(app) for word in words), key
        await pilot.press("s", *"out.json", "enter", "h", "f", *"out.json", "enter")
        await pilot.pause()
        await pilot.press("space", "down", "enter")
        assert all(word in text_of(app) for word in ("A scipy", "B scipy", "overlaid"))
