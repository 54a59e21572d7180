"""A benchmark as the picture of a lesson's page, filling in as it runs."""

from collections.abc import Iterator
from math import log10
from typing import Any

from algorithms.bench.records import Measurement, Run
from algorithms.stepping.step import Step
from tui.figure.legend import Legend
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import ASIDE, NOTE, group
from tui.figure.shapes import CORNER, NORMAL, STRONG, Line, Motion, Shape, Text
from tui.terminal.text import shortened
from tui.terminal.units import duration, short
from tui.views.base import View

_ROLES = {"python": group(1), "numba": group(0)}
_SHORTEST = 1e-5
"""The seconds that the foot of a bar stands for."""
_LABEL_WIDTH, _TIME_WIDTH = 7, 8


class FullSizeView(View):
    title = "Full size, on this machine"
    settings = ""
    sentence_rows = 2

    def __init__(self) -> None:
        self.run: Run | None = None

    def receive(self, item: Run | Measurement) -> None:
        if isinstance(item, Run):
            self.run = item
        elif self.run:
            self.run.measurements.append(item)

    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        run, (width, height, *_) = self.run, viewport
        timed = [m for m in (run.measurements if run else ()) if m.counts and m.contender in _ROLES]
        if not run or not timed:
            words = "No time has been measured yet."
            return Picture((Text(("empty",), width / 2, height / 2, words, 0.5, role=NOTE),))
        workloads = {m.workload: [other for other in timed if other.workload == m.workload] for m in timed}
        decades = max(log10(max(m.seconds for m in timed) / _SHORTEST), 5)
        gap = int(len(timed) + 2 * len(workloads) <= height)
        headed = len(timed) + len(workloads) <= height
        shapes: list[Shape] = []
        y = gap + 0.5
        for name, measurements in workloads.items():
            size = short(measurements[0].size)
            if headed:
                size = f"{size} {run.unit}"
                if not run.is_sweep:
                    shapes.append(
                        Text(("workload", name), len(size) + 3, y, shortened(name, width - 18), role=NOTE)
                    )
            shapes.append(Text(("size", name), 1 if headed else 6, y, size, not headed, emphasis=NORMAL))
            for row, m in enumerate(measurements, headed):
                shapes += _timing(m, 1 if headed else 7, width - 1, y + row, decades)
            y += headed + len(measurements) + gap
        return Picture(tuple(shapes))

    def legend(self, step: Step[Any], picture: Picture) -> Legend:
        sizes = [shape.text for shape in picture.figure if isinstance(shape, Text) and shape.id[0] == "size"]
        if self.run and sizes and not sizes[0].endswith(self.run.unit):
            return [[f"By {self.run.unit}, on a log scale."]]
        return [["The bars are on a log scale."]]


def _timing(m: Measurement, left: int, right: int, y: float, decades: float) -> Iterator[Shape]:
    """Yield one row: who ran, a bar on its track, and the time. A bar is a solid line, so that rows stay apart."""
    key, role = (m.workload, m.contender), _ROLES[m.contender]
    start, room = left + _LABEL_WIDTH + 0.5, max(right - left - _LABEL_WIDTH - _TIME_WIDTH - 1, 1)
    length = max(room * log10(max(m.seconds / _SHORTEST, 1)) / decades, 0.5)
    yield Text(("contender", *key), left, y, m.contender, role=role, emphasis=NORMAL)
    yield Line(("track", *key), start, y, start + room, y, route=CORNER, role=ASIDE, layer=20)
    yield Line(
        ("bar", *key), start, y, start + length, y, role=role, emphasis=STRONG, motion=Motion(grows=True)
    )
    yield Text(("time", *key), right, y, duration(m.seconds), 1)
