"""Two R-MAT runs: the matrices, each with its rows' degrees beside it on one scale."""

from collections.abc import Iterator

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.picture import Viewport
from tui.figure.roles import NOTE, NOW
from tui.figure.shapes import NORMAL, STRONG, Bar, Grid, Motion, Shape, Text
from tui.session.comparing.beats import Beat
from tui.views.comparing.board import ROLES
from tui.views.comparing.own import Pictures
from tui.views.rmat.matrix import FILLED, FLOOR, heat
from tui.views.rmat.tally import Tally

_MOST_BINS = 64


class Matrices(Pictures):
    @property
    def key(self) -> str:
        has_arcs = any(mode.problem.directed for mode in self.comparison.modes)
        counting = ", and count arcs both in and out" if has_arcs else ""
        return f"The degrees stand beside the rows, on one scale{counting}."

    def during(self, i: int, beat: Beat, viewport: Viewport) -> Iterator[Shape]:
        model, step, (width, height) = self.comparison.modes[i].problem, beat.sides[i].step, viewport[:2]
        room = max(min(2 * height, width - 5), 2)
        bins = min(model.vertices, _MOST_BINS, 1 << room.bit_length() - 1)
        side = bins * max(room // bins // 2 * 2, 1)
        beside = min(width - side - 2, side // 2)
        x, y, pitch = (width - side - 1 - beside) // 2, (height - side // 2) // 2, side / bins
        tally = Tally(model, step.state.edges)
        counts = self._counts(i, beat, bins)
        if bins == model.vertices:
            levels = np.where(counts, FILLED, 0.0)
        else:  # One scale of heat for both.
            rival = self._counts(1 - i, beat, min(bins, self.comparison.modes[1 - i].problem.vertices))
            levels = heat(np.append(counts, rival.max()))[:-1].reshape(counts.shape)
        yield Grid(("floor",), x, y, side, side // 2, np.full((1, 1), 2 * FLOOR), layer=5)
        yield Grid(("cells",), x, y, side, side // 2, levels, layer=14, motion=Motion((0.5, 1)))
        top = self._highest(beat)
        for row, degree in enumerate(tally.highest(bins)):
            length = max(beside * degree / top, degree > 0)
            yield Bar(
                ("degree of", row), x + side + 1, y + row * pitch / 2, length, pitch / 2, "", ROLES[i], STRONG
            )
        if y:
            yield Text(("degrees",), x + side + 1, y - 0.5, "degree" if beside >= 5 else "deg", role=NOTE)
            odds = " ".join(f"{float(p):.2g}" for p in model.probabilities)
            yield Text(("odds",), x, y - 0.5, odds if len(odds) <= side else "", role=NOTE)
        if step.event == "place":
            row, column = (step.facts[name] * bins // model.vertices * pitch for name in ("row", "column"))
            yield Bar(("row",), x, y + row / 2, side, pitch / 2, role=NOW, emphasis=NORMAL - 0.6, layer=8)
            yield Bar(("column",), x + column, y, pitch, side // 2, role=NOW, emphasis=NORMAL - 0.6, layer=8)
            yield Bar(
                ("cell",), x + column, y + row / 2, pitch, pitch / 2, role=NOW, emphasis=STRONG, layer=16
            )

    def _counts(self, i: int, beat: Beat, bins: int) -> Ints:
        model = self.comparison.modes[i].problem
        drawn = Tally(model, beat.sides[i].step.state.edges).squares(bins)
        return drawn if model.directed else drawn + drawn.T - np.diag(drawn.diagonal())

    def _highest(self, beat: Beat) -> int:
        """Return the degree that fills the room: the largest at the end, or for long runs the next power of two."""
        ending = self.comparison.ending
        degree = max(
            Tally(mode.problem, side.step.state.edges).highest(1)[0]
            for mode, side in zip(self.comparison.modes, (ending or beat).sides, strict=True)
        )
        return max(degree, 1) if ending else 1 << degree.bit_length()
