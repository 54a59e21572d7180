"""R-MAT's view: the matrix, with the draw and the tallies beside it."""

from collections.abc import Sequence

from algorithms.rmat.model import Rmat
from algorithms.rmat.report import quadrant_counts
from algorithms.rmat.state import State
from algorithms.stepping.parameters import as_text
from algorithms.stepping.step import Step
from algorithms.text import counted
from lessons.engine.facts import draw_in_words
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars, draw_pointer, draw_stretch
from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span
from tui.views.base import Panel, Shot, View
from tui.views.degrees import draw_degrees
from tui.views.rmat.matrix import LARGEST_EXACT, QUADRANT_COLOURS, draw_matrix, matrix_width


class RmatView(View):
    poster = "descend", 97
    sentence_rows = 2

    def __init__(self, model: Rmat) -> None:
        self.model, self.listing = model, model.collisions
        side = f"{model.vertices:,}"
        self.title = f"Matrix, {side} × {side}" if model.scale < 20 else f"Matrix, 2^{model.scale} square"
        odds = " ".join(as_text(p) if len(as_text(p)) < 6 else f"{float(p):.3g}" for p in model.probabilities)
        kind = (
            ("directed" if model.directed else "undirected")
            + ", loops" * model.loops
            + f", {model.collisions}" * (model.collisions != "redraw")
        )
        self.settings = (
            f"scale {model.scale}, {counted(model.edges, 'edge')} · {odds} · {kind} · seed {model.seed}"
        )

    def paint(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        cells = draw_matrix(canvas, self.model, step)
        return Shot(
            caveat=f"{cells}×{cells} to a square" * (cells > 1 and self.model.vertices <= LARGEST_EXACT)
        )

    def picture_width(self, width: int, height: int) -> int:
        return max(matrix_width(self.model, width, height) + width // 8, min(width, 41))

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        if self.model.vertices > LARGEST_EXACT or shot.caveat:
            return [
                [("░▒▓█", "text"), (" more edges", "muted")],
                [("✚", "bold yellow"), (" the block", "muted")],
            ]
        entries = [[("██", "text/88"), (" edge", "muted")]]
        if not self.model.directed:
            entries.append([("▒▒", "muted"), (" mirror", "muted")])
        if not self.model.loops:
            entries.append([("╲", "muted"), (" banned", "muted")])
        return [*entries, [("✕", "bold red"), (" miss", "muted")]]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Draw", self._draw, 4, 6),
            Panel("Quadrants, ┃ marks the odds", self._quadrants, 4, 4),
            Panel(
                "Vertices by degree", lambda c, s: draw_degrees(c, s.state.edges, self.model.vertices), 5, 40
            ),
        ]

    def _draw(self, canvas: Canvas, step: Step[State]) -> None:
        state, roomy = step.state, canvas.height >= 6
        chosen = state.path[-1] if state.r is not None else None
        start, total = 0, 0.0
        stretches = []
        for q, odds in enumerate(state.odds):
            total += odds
            later = sum(other > 0 for other in state.odds[q + 1 :])
            stop = min(max(round(total * canvas.width), start + (odds > 0)), canvas.width - later)
            colour = QUADRANT_COLOURS[q]
            ink = f"bold paper on {colour}" if q == chosen else f"bold text on {colour}/40"
            label = f"{'abcd'[q]} {odds:.2f}" if stop - start >= 8 else "abcd"[q]
            draw_stretch(canvas, start, stop, 1, label, ink)
            canvas.part(start, 1, stop - start, 1).mark_as(("quadrant", q))
            stretches.append((start, stop))
            start = stop
        if not any(state.odds):
            canvas.write(0, 1, ("no quadrant has room".center(canvas.width), "bold paper on red"))
        if state.r is not None and chosen is not None:
            x = min(max(int(state.r * canvas.width), stretches[chosen][0]), stretches[chosen][1] - 1)
            low = sum(state.odds[:chosen])
            draw_pointer(canvas, x, "r = " + draw_in_words(state.r, low, low + state.odds[chosen])["r"])

        for y, (label, bits) in enumerate(
            (("row", [q // 2 for q in state.path]), ("column", [q % 2 for q in state.path]))
        ):
            spans: list[Span] = [
                (str(bit), f"bold {QUADRANT_COLOURS[q]}") for bit, q in zip(bits, state.path, strict=True)
            ]
            left = self.model.scale - len(bits)
            spans += [("·", "faint")] * left
            low = int("".join(map(str, bits)) or "0", 2) << left
            value = f"  {low} to {low + (1 << left) - 1}" if left else f"  = {low}"
            if 7 + 2 * len(spans) + 12 <= canvas.width:
                spans = [(f"{text} ", ink) for text, ink in spans]
            room = canvas.width - 7
            spans = spans[max(0, min(len(bits) + 1, len(spans)) - room) :]
            x = canvas.write(0, 2 + roomy + y, (f"{label:<7}", "muted"), *spans)
            if x + len(value) <= canvas.width:
                canvas.write(x, 2 + roomy + y, (value, "text"))
        if roomy:
            tally = f"{len(state.edges):,} of {len(self.model.numbers):,}, {state.collisions:,} missed"
            canvas.write(0, 5, (f"{'edges':<7}", "muted"), (tally, "text"))

    def _quadrants(self, canvas: Canvas, step: Step[State]) -> None:
        edges = step.state.edges
        counts = quadrant_counts(edges[:, 0], edges[:, 1], self.model.scale)
        a, b, c, d = self.model.shares
        expected = (a, 0, b + c, d) if self.model.folds else (a, b, c, d)
        digits, total = len(str(self.model.edges)), max(len(edges), 1)
        bars = [
            Bar(
                "abcd"[q],
                count / total,
                f"{count:>{digits}} {count / total:>4.0%}",
                QUADRANT_COLOURS[q],
                expected[q],
            )
            for q, count in enumerate(counts)
        ]
        draw_bars(canvas, bars, 1, digits + 5)


VIEW = RmatView
