"""A drawing's vertices."""

from collections.abc import Sequence

import numpy as np

from tui.figure.cells.canvas import Canvas, Cell
from tui.figure.cells.lettering import ROWS, write_large
from tui.figure.graph.looks import VertexLook
from tui.figure.graph.placement import THUMBNAIL, Placement
from tui.terminal.text import shortened, width_of


def draw_vertices(
    canvas: Canvas, placement: Placement, looks: Sequence[VertexLook | None], heads: set[Cell | None]
) -> None:
    visible = (
        (placement.y >= -1)
        & (placement.y <= canvas.height)
        & (placement.x > -20)
        & (placement.x < canvas.width + 20)
    )
    drawn = [
        (v, look, placement.left(v), int(placement.y[v]))
        for v in np.flatnonzero(visible).tolist()
        if (look := looks[v])
    ]
    if placement.labels is None:
        for _, look, x, y in drawn:
            canvas.put(x, y, look.dot, f"bold {look.colour if look.ink.endswith('paper') else 'muted'}")
        return
    for v, look, _, y in drawn:
        if look.badge and canvas.height >= THUMBNAIL:
            size = len(look.badge[0])
            left = min(max(int(placement.x[v]) - size // 2, 0), canvas.width - size)
            rows = [
                row for row in (y - 1 - placement.tall, y + 1 + placement.tall) if 0 <= row < canvas.height
            ]
            spots = [
                (x, row)
                for x in (left, left + size + 1, left - size - 1)
                for row in rows
                if 0 <= x <= canvas.width - size
            ]
            clear = (spot for spot in spots if heads.isdisjoint((spot[0] + i, spot[1]) for i in range(size)))
            if spot := next(clear, None):
                canvas.write(*spot, look.badge)
    for v, look, x, y in drawn:
        text, ink = look.chip(placement.labels[v])
        size = int(placement.widths[v])
        if placement.tall:
            canvas.fill(x, y - placement.tall, size, 1, "▄", f"solid {look.colour}")
            canvas.fill(x, y + 1, size, 1, "▀", f"solid {look.colour}")
        if placement.tall == 2:
            canvas.fill(x, y - 1, size, ROWS, " ", ink)
            write_large(canvas, x + 3, y - 1, placement.labels[v], ink)
            canvas.put(x + 1, y, look.marks[0], ink)
            canvas.put(x + size - 2, y, look.marks[1], ink)
        else:
            canvas.write(x, y, (f" {text} " if placement.tall else text, ink))


def name_dots(canvas: Canvas, placement: Placement, named: dict[int, tuple[str, VertexLook | None]]) -> None:
    """Put each name beside its dot, wherever it hides the fewest others and nothing else that is named."""
    dots = set(zip(placement.x.tolist(), placement.y.tolist(), strict=True))
    kept = {(int(placement.x[v]), int(placement.y[v])) for v in named}
    for v, (name, look) in named.items():
        x, y = int(placement.x[v]), int(placement.y[v])
        if look is None or not (0 <= x < canvas.width and 0 <= y < canvas.height):
            continue
        span = shortened(name, 10), f"{look.ink} on {look.colour}"
        size = width_of([span])
        places = [(x + 1, y), (x - size, y), (x - size // 2, y - 1), (x - size // 2, y + 1)]
        cells = {(left, row): {(left + i, row) for i in range(size)} for left, row in places}
        free = [at for at in places if 0 <= at[0] <= canvas.width - size and kept.isdisjoint(cells[at])]
        if at := min(free, key=lambda at: len(cells[at] & dots), default=None):
            canvas.write(*at, span)
            kept |= cells[at]
