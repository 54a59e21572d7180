"""Two runs of Bron–Kerbosch: their call trees on one scale, under the graph where there is room for it.

Trees too large to draw call by call become outlines, with a bar for the calls at each depth.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from tui.figure.labels import labels_within
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, CHOSEN, NOTE, NOW, PLAIN
from tui.figure.shapes import ELBOW, NORMAL, QUIET, STRONG, Bar, Line, Motion, Point, Shape, Text
from tui.session.comparing.beats import Beat
from tui.session.mode import Mode
from tui.terminal.text import text_width
from tui.views.cliques.tree import MARKS, Path
from tui.views.comparing.board import ROLES, on_side
from tui.views.comparing.own import Pictures

_LEAST_FOR_GRAPH, _USUAL_DEPTH = 6, 10
"""The fewest rows for the graph, and the depth assumed for a tree that is too large to foresee."""


class Call(NamedTuple):
    path: Path
    column: int
    """The call's column, counted from the first of its branch."""
    outcome: str = ""


def _calls_of(mode: Mode) -> list[Call]:
    """Return a run's calls in the order made. A call stands over its first tip, and each tip takes a column."""
    calls: list[Call] = []
    tips: Counter[int] = Counter()
    for step in mode.steps():
        R = step.state.R
        if step.state.calls > len(calls):
            if calls and calls[-1].path != R[:-1]:
                tips[calls[-1].path[0]] += 1
            calls.append(Call(R, tips[R[0]]))
        elif step.event in ("report", "dead_end") and calls:
            calls[-1] = calls[-1]._replace(outcome=step.event)
    return calls


class CallTrees(Pictures):
    @property
    def key(self) -> str:
        return "In a call tree, ✓ is a maximal clique, ✕ a dead end, and ✂ a skipped branch."

    @property
    def zoomable(self) -> bool:
        return False

    @cached_property
    def _trees(self) -> list[list[Call]]:
        """Each side's calls, or empty lists if the runs are long."""
        return [_calls_of(mode) if self.comparison.ending else [] for mode in self.comparison.modes]

    @cached_property
    def _starts(self) -> tuple[list[dict[int, int]], int]:
        """For each side, the first column of each branch; and the columns in all. Like branches line up."""
        widths = [{call.path[0]: call.column + 1 for call in calls} for calls in self._trees]
        if self.comparison.is_aligned:
            vertices = sorted({*widths[0], *widths[1]})
            widths = [{v: max(each.get(v, 1) for each in widths) for v in vertices}] * 2
        starts = [dict(zip(each, accumulate(each.values(), initial=0), strict=False)) for each in widths]
        return starts, max(sum(each.values()) for each in widths)

    @cached_property
    def _depth(self) -> int:
        return max((len(call.path) for calls in self._trees for call in calls), default=0)

    @cached_property
    def _labels(self) -> list[str]:
        return labels_within(self.comparison.modes[0].problem.names[:], 3)

    def _fits(self, width: int, height: int) -> bool:
        least = max(map(text_width, self._labels), default=1) + 1
        return 0 < self._starts[1] * least <= width - 1 and self._depth < height

    def stacks(self, viewport: Viewport) -> bool:
        width, height = viewport[:2]
        return not self._fits((width - 2) // 2, height - 4) and self._fits(width, (height - 2) // 2 - 1)

    def during(self, i: int, beat: Beat, viewport: Viewport) -> Iterator[Shape]:
        width, height = viewport[:2]
        depth = self._depth or _USUAL_DEPTH
        least = 2 * depth + 1 if self._fits(width, height) else depth + 1
        rows = max(least, min(3 * depth + 1, height * 2 // 5))
        if height - rows >= max(_LEAST_FOR_GRAPH, self.comparison.modes[i].problem.vertex_count // 2):
            yield from super().during(i, beat, viewport._replace(height=height - rows))
        else:
            rows = height
        draw = self._tree if self._fits(width, rows) else self._outline
        yield from on_side("calls", draw(i, beat, width, rows), 0, height - rows)

    def _tree(self, i: int, beat: Beat, width: int, height: int) -> Iterator[Shape]:
        side, (starts, columns) = beat.sides[i], self._starts
        pitch, drop = min((width - 1) // columns, 6), min(height // self._depth, 3)
        left, spare = (width - pitch * columns) // 2 + pitch // 2 + 0.5, height > drop * self._depth
        places: dict[Path, Point] = {(): (left, 0.5)} if drop > 1 else {}
        if places:
            yield Text(("first call",), left - 0.5, 0.5, "●", role=ROLES[i])
        made, first_new = self._trees[i][: side.work], side.work - side.gained
        for number, (path, column, outcome) in enumerate(made):
            x, y = places[path] = (
                left + (starts[i][path[0]] + column) * pitch,
                (len(path) - 1) * drop + 0.5 + (drop > 1),
            )
            is_new, begins = number >= first_new, 0.7 * max(number - first_new, 0) / max(side.gained, 1)
            motion = Motion((begins, begins + 0.3), grows=is_new)
            role = NOW if is_new else PLAIN
            if drop > 1:
                look = NOW if is_new else NOTE
                yield Line(("branch", *path), *places[path[:-1]], x, y, route=ELBOW, role=look, motion=motion)
            label, found = self._labels[path[-1]], outcome == "report"
            yield Text(
                ("call", *path), x - 0.5 - (text_width(label) - 1) // 2, y, label, 0, False,
                CHOSEN if found else role, STRONG if found else NORMAL, motion=motion,
            )  # fmt: skip
            if outcome and (spare or y + 1 < height):
                mark, look = MARKS[outcome]
                yield Text(("outcome", *path), x - 0.5, y + 1, mark, role=look, motion=motion)
        yield from self._skipped(i, beat, left, pitch, drop > 1)

    def _skipped(self, i: int, beat: Beat, left: float, pitch: int, top: int) -> Iterator[Shape]:
        """Yield a mark for each branch that only the other side has made."""
        own = {call.path[0] for call in self._trees[i]}
        other = beat.sides[1 - i]
        for number, (path, _, _) in enumerate(self._trees[1 - i][: other.work]):
            if len(path) == 1 and path[0] not in own and self.comparison.is_aligned:
                x, label = left + self._starts[0][i][path[0]] * pitch - 0.5, self._labels[path[0]]
                is_new = number >= other.work - other.gained
                yield Text(
                    ("call", *path),
                    x - (text_width(label) - 1) // 2,
                    top + 0.5,
                    label,
                    role=NOW if is_new else ASIDE,
                )
                yield Text(("outcome", *path), x, top + 1.5, MARKS["cut"][0], role=NOW if is_new else NOTE)

    def _outline(self, i: int, beat: Beat, width: int, height: int) -> Iterator[Shape]:
        profiles = [side.by_depth for side in (self.comparison.ending or beat).sides]
        stride = max(-(-max(map(len, profiles)) // max(height - 1, 1)), 1)

        def grouped(counts: tuple[int, ...]) -> list[int]:
            return [sum(counts[start : start + stride]) for start in range(0, len(counts), stride)]

        top = max([1, *grouped(profiles[0]), *grouped(profiles[1])])
        length = max(width - len(f"{top:,}") - 11, 1)
        yield Text(("depths",), 1, 0.5, "calls by the size of R"[: width - 1], role=NOTE)
        for row, count in enumerate(grouped(beat.sides[i].by_depth), 1):
            size, across = (row - 1) * stride + 1, max(length * count / top, 1)
            sizes = f"{size}–{size + stride - 1}" if stride > 1 else str(size)
            yield Text(("depth", size, "label"), 7, row + 0.5, sizes, 1, role=NOTE)
            yield Bar(("depth", size), 8, row, across, 1, role=ROLES[i], motion=Motion(grows=True))
            yield Text(
                ("depth", size, "count"), int(across + 0.5) + 9, row + 0.5, f"{count:,}", emphasis=QUIET
            )
