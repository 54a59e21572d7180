"""Regenerate the pictures in docs/pictures from the real app: `make pictures`."""

import asyncio
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path

from rich.segment import Segment

from tui.app import GraphstepApp
from tui.drawing.palette import COLOURS
from tui.mode import Mode
from tui.screens.running import RunningScreen

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "pictures"
SHOTS = {
    "boruvka": ("boruvka", (120, 38), ["right"] * 20),
    "home": (None, (120, 38), []),
    "rmat": ("rmat", (80, 24), ["]"] * 9 + ["right"] * 2),
    "roll": ("roll", (80, 24), ["]"] * 8 + ["right"] * 2),
    "cliques": ("cliques", (80, 24), ["]"] * 5 + ["right"]),
    "prim": ("prim", (80, 24), ["right"] * 11 + ["v"]),
    "bfs": ("bfs", (80, 24), ["right"] * 7),
    "experiment": (None, (80, 24), ["x", "2"]),
    "bench": ("boruvka", (80, 24), ["b"]),
}
WIDTH, HEIGHT = 10, 20
# Braille and blocks become shapes, since browsers' fonts leave gaps in them or lack them.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
BLOCKS = {"▀": (0, 4), **{char: (7 - i, 8) for i, char in enumerate("▁▂▃▄▅▆▇█")}}
WORD = re.compile(f"[^ \u2800-\u28ff{''.join(BLOCKS)}]+")


def shapes(segment: Segment, x: int, y: int) -> Iterator[str]:
    style = segment.style
    ink = style.color.get_truecolor().hex if style and style.color else COLOURS["text"]
    if style and style.bgcolor and (paper := style.bgcolor.get_truecolor().hex) != COLOURS["paper"]:
        yield f'<path d="M{x} {y}h{len(segment.text) * WIDTH}v{HEIGHT}H{x}z" fill="{paper}"/>'
    dots = ""
    for i, char in enumerate(segment.text):
        left = x + i * WIDTH
        if "\u2800" <= char <= "\u28ff":
            lit = [dot for bit, dot in enumerate(DOTS) if ord(char) >> bit & 1]
            dots += "".join(f"M{left + 1 + 5 * dx} {y + 1 + 5 * dy}h3v3h-3z" for dx, dy in lit)
        elif char in BLOCKS:
            top, bottom = (y + eighths * HEIGHT / 8 for eighths in BLOCKS[char])
            dots += f"M{left} {top:g}h{WIDTH}V{bottom:g}H{left}z"
    if dots:
        yield f'<path d="{dots}" fill="{ink}"/>'
    bold = ' font-weight="bold"' if style and style.bold else ""
    for word in WORD.finditer(segment.text):
        place = f'x="{x + word.start() * WIDTH}" y="{y + 15}" textLength="{len(word[0]) * WIDTH}"'
        yield f'<text {place} fill="{ink}"{bold}>{escape(word[0])}</text>'


def svg(app: GraphstepApp) -> str:
    width, height = app.size.width * WIDTH + 16, app.size.height * HEIGHT + 16
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -8 {width} {height}" width="{width}" '
        'font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="16.6" '
        'shape-rendering="crispEdges">',
        f'<rect x="-8" y="-8" width="{width}" height="{height}" rx="8" fill="{COLOURS["paper"]}"/>',
    ]
    for row, strip in enumerate(app.screen._compositor.render_strips()):
        column = 0
        for segment in strip.simplify():
            parts += shapes(segment, column * WIDTH, row * HEIGHT)
            column += segment.cell_length
    return "\n".join([*parts, "</svg>\n"])


async def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name, (algorithm, size, keys) in SHOTS.items():
        app = GraphstepApp(Mode.of(algorithm) if algorithm else None)
        async with app.run_test(size=size) as pilot:
            await pilot.press(*keys)
            while isinstance(app.screen, RunningScreen) and app.screen.running:
                await asyncio.sleep(0.5)
            await pilot.pause()
            (FOLDER / f"{name}.svg").write_text(svg(app), "utf-8")


if __name__ == "__main__":
    asyncio.run(main())
