"""Finding a place on each edge where its weight can be read."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.lettering import lettered_width
from tui.figure.graph.placement import Placement

_TRIED = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)


class Spot(NamedTuple):
    x: int
    y: int
    text: str
    clear: bool
    """If not, it would touch another weight, and is written only while its edge is in the spotlight."""

    def touches(self, other: "Spot") -> bool:
        return self.y == other.y and -len(self.text) <= self.x - other.x <= len(other.text)


def weight_spots(
    placement: Placement, ends: tuple[Ints, Ints], texts: Sequence[str], width: int, lettered: bool = False
) -> list[Spot | None]:
    """A spot never covers a vertex or passes `width`, and avoids other edges where it can."""
    x, y, reach = placement.x.tolist(), placement.y.tolist(), int(placement.tall)
    chips = {
        (placement.left(v) + dx, y[v] + dy)
        for v in range(len(x))
        for dx in range(placement.widths[v])
        for dy in range(-reach, reach + 1)
    }
    lines = [(x[u], y[u], x[v] - x[u], y[v] - y[u]) for u, v in zip(*ends, strict=True)]
    lengths = [max(abs(dx), abs(dy), 1) for _, _, dx, dy in lines]
    passing: dict[tuple[int, int], set[int]] = {}
    for e, (x0, y0, dx, dy) in enumerate(lines):
        for i in range(lengths[e]):
            passing.setdefault((round(x0 + dx * i / lengths[e]), round(y0 + dy * i / lengths[e])), set()).add(
                e
            )

    spots: list[Spot | None] = [None] * len(lines)
    rows = (-2, -1, 0, 1) if lettered else (0,)
    written: set[tuple[int, int]] = set()
    for e in np.argsort(lengths, kind="stable").tolist():  # Short edges have least choice.
        (x0, y0, dx, dy), size, options = (
            lines[e],
            lettered_width(texts[e]) if lettered else len(texts[e]),
            [],
        )
        for rank, t in enumerate(_TRIED):
            for shift_x, shift_y in (
                ((0, 0), (0, -1), (0, 1)) if abs(dx) > 2 * abs(dy) else ((0, 0), (size, 0), (-size, 0))
            ):
                left, row = round(x0 + dx * t - (size - 1) / 2) + shift_x, round(y0 + dy * t) + shift_y
                cells = [(column, row + dy) for column in range(left - 1, left + size + 1) for dy in rows]
                if min(left, row + rows[0]) < 0 or left + size > width or not chips.isdisjoint(cells[1:-1]):
                    continue
                crossed = len(set().union(*(passing.get(cell, ()) for cell in cells)) - {e})
                cost = rank + 8 * crossed + 14 * bool(shift_x or shift_y) + 3 * (not chips.isdisjoint(cells))
                options.append((not written.isdisjoint(cells), cost, left, row))
            if options and min(options)[:2] <= (False, rank + 1):
                break
        if options:
            blocked, _, left, row = min(options)
            spots[e] = Spot(left, row, texts[e], not blocked)
            if not blocked:
                written.update((column, row + dy) for column in range(left, left + size) for dy in rows)
    return spots
