"""What a file was read as: the chooser's preview, and the line on a terminal."""

import os
import pty
import subprocess

import pytest
from helpers import COMMAND, click_on, playing, text_of, until

from tui.screens.graphs.chooser import GraphChooserScreen
from tui.screens.graphs.reading import ReadingScreen
from tui.session.mode import Mode
from tui.session.reproduce import graph_words

SQUARE = "0 1 1\n1 0 1\n1 1 0\n"


async def preview(pilot, path):
    await pilot.press("g")
    pilot.app.focused.value = str(path)
    await pilot.press("enter")
    await until(pilot, lambda: isinstance(pilot.app.screen, ReadingScreen))


async def test_the_chooser_shows_what_it_read_and_opens_nothing_until_asked(tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,cost\n[bold]Ayr,Bath,31\nBath,Cork,17\n")
    async with playing(Mode.of("prim")).run_test() as pilot:
        player = pilot.app.screen
        await preview(pilot, tmp_path / "roads.csv")
        text = " ".join(text_of(pilot.app).split())
        assert "3 vertices, 2 edges, undirected, weights from the column 'cost'" in text
        assert all(word in text for word in ("[bold]Ayr", "Cork", "31", "17"))
        await pilot.press("escape")
        assert isinstance(pilot.app.screen, GraphChooserScreen)
        assert player.mode.source.name == "towns"
        await pilot.press("enter")
        await until(pilot, lambda: "d  as directed" in text_of(pilot.app))
        await click_on(pilot, "as directed")
        await until(pilot, lambda: "2 edges, directed" in text_of(pilot.app))
        await pilot.press("enter")
        await until(pilot, lambda: pilot.app.screen is player)
        assert graph_words(player.mode.source) == [str(tmp_path / "roads.csv"), "--directed"]


async def test_the_chooser_offers_the_other_reading(tmp_path):
    (tmp_path / "square").write_text(SQUARE)
    async with playing(Mode.of("prim")).run_test() as pilot:
        player = pilot.app.screen
        await preview(pilot, tmp_path / "square")
        assert "▶ As an adjacency matrix: 3 vertices" in text_of(pilot.app)
        await click_on(pilot, "As an edge list: 2 vertices")
        await pilot.press("enter")
        await until(pilot, lambda: pilot.app.screen is player)
        assert player.mode.source.graph.vertex_count == 2
        assert graph_words(player.mode.source)[1:] == ["--format", "edgelist"]


@pytest.mark.parametrize("watched", [True, False])
def test_only_a_terminal_is_told_what_was_read(tmp_path, watched):
    (tmp_path / "g.txt").write_text("a b 1\nb c 2\n")
    ours, theirs = pty.openpty() if watched else os.pipe()
    subprocess.run(
        [*COMMAND, "mst", "g.txt", "--json"], cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=theirs
    )
    os.write(theirs, b".")
    told = os.read(ours, 1 << 16).decode()
    os.close(ours), os.close(theirs)
    line = "read: g.txt as an edge list: 3 vertices, 2 edges, undirected, weights from column 3"
    assert line in told if watched else told == "."
