"""Whole screens and printed figures, as text in the folder `kept`."""

import re
from pathlib import Path

import pytest
from helpers import screen_of, settled
from snapshots import assert_same, screen_as_text

from tui.app import GraphstepApp
from tui.cli import launch

SCREENS = {
    "home": ("", ""),
    "rmat": ("show rmat --step 22", ""),
    "roll": ("show roll --step 40", ""),
    "roll-roulette": ("show roll --method roulette --step 20", ""),
    "cliques": ("show cliques --step 14", ""),
    "cliques-other-panels": ("show cliques --step 14", "i"),
    "boruvka": ("show boruvka --step 21", ""),
    "boruvka-algebra": ("show boruvka --step 21", "v"),
    "prim": ("show prim --step 12", ""),
    "prim-focus": ("show prim --step 12", "f"),
    "prim-inspected": ("show prim --step 12", "tab"),
    "prim-predict": ("show prim --step 12", "p"),
    "bfs": ("show bfs --step 8", ""),
    "lesson": ("lesson prim", "] ] ] right"),
    "compare-forests": ("compare prim boruvka --step 5", ""),
    "compare-cliques": ("compare cliques:variant=plain cliques", "end"),
    "compare-script": ("compare prim kruskal", "end"),
    "script": ("show dijkstra --step 6", ""),
    "script-groups": ("show kruskal --step 6", ""),
}
FIGURES = {
    "prim": "prim --step 12",
    "cliques": "cliques --step 14",
    "roll": "roll --step 40",
    "script": "dijkstra --step 6",
}


@pytest.fixture
def snapshot(request):
    def compare(found, name):
        path = Path(__file__).with_name("kept") / name
        if request.config.getoption("--update-snapshots"):
            path.write_text(found, "utf-8")
        assert_same(found, path, "If the change is meant, run pytest --update-snapshots tests/tui/snapshots")

    return compare


@pytest.mark.parametrize("name", SCREENS)
async def test_a_screen_is_as_it_was_kept(name, run, snapshot, monkeypatch):
    command, keys = SCREENS[name]
    opened = []
    monkeypatch.setattr(launch, "_has_terminal", lambda: True)
    monkeypatch.setattr(GraphstepApp, "run_with_notices", lambda app: opened.append(app))
    assert run(*command.split()).code == 0
    async with opened[-1].run_test(size=(80, 24)) as pilot:
        await settled(pilot)
        await pilot.press(*keys.split())
        await settled(pilot)
        snapshot(screen_as_text(screen_of(pilot.app)), f"{name}.txt")


@pytest.mark.parametrize("name", FIGURES)
def test_a_printed_figure_is_as_it_was_kept(name, run, snapshot):
    code, svg, err = run("record", *FIGURES[name].split(), "--figure", "--to", "svg", "-o", "-")
    assert code == 0, err
    snapshot(re.sub(r">\s*<(?!/text|/?tspan)", ">\n<", svg), f"{name}.svg")
