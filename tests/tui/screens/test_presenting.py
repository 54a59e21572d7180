import json
import shlex

import pytest
from helpers import playing, screen_of, text_of, until

from algorithms.reporting import notices_to
from tui.app import GraphstepApp
from tui.cli import graphstep, stepping
from tui.session.mode import Mode
from tui.session.settings import remember, remembered_theme, settings_path
from tui.session.sources import open_source
from tui.terminal.palette import THEMES, rgb, style, use_theme


def contrast(*colours):
    """As WCAG 2 defines it."""

    def luminance(colour):
        linear = [
            c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (c / 255 for c in colour)
        ]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


def test_the_light_theme_has_high_contrast():
    use_theme("light")
    assert rgb("paper") == (255, 255, 255)
    for role in THEMES["light"].keys() - {"paper", "panel", "border", "spent", "gold"}:
        for look in style(role), style(f"bold paper on {role}"):
            assert contrast(look.color.triplet, look.bgcolor.triplet) >= 5.5, role
    assert contrast(rgb("gold"), rgb("paper")) >= 3  # It is for lines and tints, never for words.


async def test_the_theme_changes_every_screen_and_is_remembered():
    def backgrounds(app):
        return {line[-1].style.bgcolor.triplet.hex for line in screen_of(app)}

    async with GraphstepApp().run_test() as pilot:
        await pilot.press("4", "t")
        light = backgrounds(pilot.app)
        await pilot.press("escape")
        assert backgrounds(pilot.app) == light == {THEMES["light"]["paper"], THEMES["light"]["panel"]}
    assert json.loads(settings_path().read_text()) == {
        "format": "graphstep-settings",
        "version": 1,
        "theme": "light",
    }
    async with GraphstepApp().run_test() as pilot:
        assert backgrounds(pilot.app) == light
    async with GraphstepApp(theme="dark").run_test() as pilot:
        assert backgrounds(pilot.app).isdisjoint(light)
    assert remembered_theme() == "light"


@pytest.mark.parametrize(
    "content", ["{", "[]", '{"format": "graphstep-settings", "version": 2, "theme": "light"}']
)
def test_settings_that_cannot_be_read_are_named_and_left_alone(content):
    settings_path().parent.mkdir(parents=True)
    settings_path().write_text(content)
    with notices_to((heard := []).append):
        assert remembered_theme() == "dark"
        remember("theme", "light")
    assert [str(settings_path()) in message for message in heard] == [True, True]
    assert settings_path().read_text() == content


async def test_focus_leaves_the_picture_in_large_letters_and_the_sentence():
    async with playing(Mode.of("boruvka"), 19).run_test(size=(160, 48)) as pilot:
        await pilot.press("f")
        screen = text_of(pilot.app)
        assert not any(text in screen for text in ("Code", "Vectors", "towns", "? help"))
        assert all(text in screen for text in ("picks the cheapest: B–E", "Step 20/34", "▄▀▄", "█▀█"))


@pytest.mark.parametrize(
    ("name", "given", "graph", "keys"),
    [
        ("rmat", {"probabilities": "1/3,1/3,1/6,1/6", "directed": True, "loops": False}, None, "r]]i"),
        ("roll", {"method": "copy"}, None, "]]f"),
        ("cliques", {"variant": "pivot"}, "ba:n=40,m=2", "r]]zzds"),
        ("prim", {"source": "it's"}, "-my graph.txt", "]]]v"),
        ("bfs", {}, "-my graph.txt", "]zz"),
        ("boruvka", {}, "ties", "eae]]"),
    ],
)
async def test_the_command_for_a_screen_opens_that_screen(name, given, graph, keys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-my graph.txt").write_text("a it's 1\nit's c 2\nd c 3\n")
    async with playing(
        Mode.of(name, given, graph and open_source(graph, directed=name == "bfs"))
    ).run_test() as pilot:
        app = pilot.app
        await pilot.press(*keys, "c", *["enter"] * ("e" in keys))
        assert "--step" in text_of(app)
        await pilot.press("enter")
        await until(pilot, lambda: app.screen.trace.total)
        wanted, words = screen_of(app), shlex.split(app.clipboard)
    monkeypatch.setattr(stepping, "open_app", lambda first, *_: words.append(first))
    graphstep.main(words[1:], standalone_mode=False)
    async with GraphstepApp(words[-1]).run_test() as pilot:
        await until(pilot, lambda: pilot.app.screen.trace.total)
        assert screen_of(pilot.app) == wanted


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("boruvka --step 35", "there is no step 35: the run has 34"),
        ("rmat --view algebra", "rmat has no algebra view"),
        ("bfs --zoom 5", "zoom must be one of"),
        ("bfs --theme blue", "theme must be dark or light"),
    ],
)
def test_a_screen_that_cannot_be_is_refused(run, arguments, cause):
    code, _, err = run("show", *arguments.split())
    assert (code, cause in err) == (2, True)
