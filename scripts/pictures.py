"""Regenerate the pictures in docs/pictures from the real app: `make pictures`."""

import asyncio
import os
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from moving_picture import moving_picture
from tui.app import GraphstepApp
from tui.recording.stills import Reel
from tui.recording.svg import picture, row_markup
from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.screens.watching.player import PlayerScreen
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import example

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "pictures"
SHOTS = {
    "boruvka": ("boruvka", (80, 24), ["right"] * 20),
    "home": (None, (120, 38), []),
    "rmat": ("rmat", (80, 24), ["]"] * 9 + ["right"] * 2),
    "roll": ("roll", (80, 24), ["]"] * 8 + ["right"] * 2),
    "cliques": ("cliques", (80, 24), ["]"] * 5 + ["right"]),
    "prim": ("prim", (80, 24), ["right"] * 11 + ["v"]),
    "prim-graph": ("prim", (80, 24), ["right"] * 11),
    "bfs": ("bfs", (80, 24), ["right"] * 7),
    "lesson": (None, (80, 24), ["t", "3", "l", *"]]]]"]),
    "editor": ("prim", (80, 24), ["e", "enter", *["down"] * 3, *["right"] * 5]),
    "experiment": (None, (80, 24), ["x", "2"]),
    "bench": ("boruvka", (80, 24), ["b"]),
}


def svg(app: GraphstepApp, name: str) -> str:
    rows = [row_markup(strip.simplify()) for strip in app.screen._compositor.render_strips()]
    return picture(rows, app.size.width, f"graphstep: {name}")


async def main() -> None:
    reel = Reel(Mode.of("boruvka", source=example("clrs")), Display(), (100, 25), 0, None)
    (FOLDER / "moving.svg").write_text(moving_picture(reel, speed=1.1), "utf-8")
    for name, (algorithm, size, keys) in SHOTS.items():
        app = GraphstepApp(
            partial(PlayerScreen, Mode.of(algorithm)) if algorithm else None, theme="dark", motion=False
        )
        async with app.run_test(size=size) as pilot:
            await pilot.press(*keys)
            while isinstance(app.screen, BackgroundWorkScreen) and app.screen.running:
                await asyncio.sleep(0.5)
            await pilot.pause()
            (FOLDER / f"{name}.svg").write_text(svg(app, name), "utf-8")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:  # The user's own settings and saved runs stay as they are.
        os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_DATA_HOME"] = folder
        asyncio.run(main())
