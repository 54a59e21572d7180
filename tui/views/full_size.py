"""A benchmark as the picture of a lesson's page, filling in as it runs."""

from collections.abc import Sequence
from math import log10
from typing import Any

from algorithms.bench.records import Measurement, Run
from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, shortened
from tui.terminal.units import duration, short
from tui.views.base import Panel, Shot, View

_COLOURS = {"python": "orange", "numba": "sky"}
_SHORTEST = 1e-5
"""Seconds at the foot of a bar."""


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

    def paint(self, canvas: Canvas, step: Step[Any], camera: Camera) -> Shot:
        timed = [
            m for m in (self.run.measurements if self.run else ()) if m.counts and m.contender in _COLOURS
        ]
        if not self.run or not timed:
            canvas.centre(canvas.width // 2, canvas.height // 2, ("No time has been measured yet.", "muted"))
            return Shot()
        groups = [
            [m for m in timed if m.workload == name] for name in dict.fromkeys(m.workload for m in timed)
        ]
        top = max(log10(max(m.seconds for m in timed) / _SHORTEST), 5)
        gap = int(len(timed) + 2 * len(groups) <= canvas.height)
        headed = len(timed) + len(groups) <= canvas.height
        y = gap
        for group in groups:
            size = short(group[0].size)
            if headed:
                name = "" if self.run.is_sweep else shortened(f"  {group[0].workload}", canvas.width - 16)
                canvas.write(1, y, (f"{size} {self.run.unit}", "bold text"), (name, "muted"))
            else:
                canvas.right(6, y, (size, "bold text"))
            bars = [
                Bar(
                    m.contender.ljust(6),
                    max(log10(m.seconds / _SHORTEST), 0.01),
                    duration(m.seconds),
                    _COLOURS[m.contender],
                )
                for m in group
            ]
            left = 1 if headed else 7
            draw_bars(canvas.part(left, y + headed, canvas.width - left - 1, len(bars)), bars, top, 7)
            y += headed + len(bars) + gap
        return Shot()

    def legend(self, step: Step[Any], shot: Shot) -> Sequence[Sequence[Span]]:
        return [[("The bars are on a log scale.", "muted")]]

    def panels(self) -> Sequence[Panel]:
        return []
