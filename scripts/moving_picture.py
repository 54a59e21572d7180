"""A run as an SVG that plays by itself, for the top of the README."""

from collections import defaultdict

from rich.segment import Segment

from tui.recording.stills import Reel
from tui.recording.svg import WIDTH, picture, row_markup

_TILE = 10
"""The width of a tile, in columns. Each look of each tile is kept once, with the times at which it shows."""
_LAST_REST = 2.5


def moving_picture(reel: Reel, speed: float) -> str:
    frames = list(reel.film(speed, motion=True))
    seconds = [time for time, _ in frames]
    length, (columns, height) = seconds[-1] + _LAST_REST, reel.size
    shown: dict[tuple[int, int, tuple[Segment, ...]], set[int]] = defaultdict(set)
    for number, (_, canvas) in enumerate(frames):
        for y in range(height):
            for x in range(0, columns, _TILE):
                shown[x, y, tuple(canvas.segments(y, x, x + _TILE))].add(number)

    rows = [""] * height
    for (x, y, segments), numbers in shown.items():
        if not (markup := row_markup(segments)):
            continue
        changes = [i for i in range(len(frames)) if i == 0 or (i in numbers) != (i - 1 in numbers)]
        if len(changes) > 1:
            values = ";".join("inline" if i in numbers else "none" for i in changes)
            times = ";".join(f"{seconds[i] / length:.4f}" for i in changes)
            markup += (
                f'<animate attributeName="display" calcMode="discrete" values="{values}" keyTimes="{times}" '
                f'dur="{length:.2f}s" repeatCount="indefinite"/>'
            )
        # A viewer that plays nothing shows the last step.
        hidden = "" if len(frames) - 1 in numbers else ' display="none"'
        rows[y] += f'<g transform="translate({x * WIDTH})"{hidden}>{markup}</g>'
    return picture(rows, columns, reel.title)
