"""The line under the picture: the newcomer with a place for each of its targets, or at the end the hubs."""

from collections.abc import Iterator

from algorithms.barabasi.state import State
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from tui.figure.geometry import chip_width
from tui.figure.roles import ASIDE, NOTE, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, SMALL, Chip, Motion, Point, Shape, Text
from tui.views.barabasi.cast import HUB, NEWCOMER, PICKED, TARGET, Cast, newcomer

_LATE = Motion((0.6, 1))
_DONE = "Done."


def target_line(
    step: Step[State], m: int, cast: Cast, width: int, y: float, source: Point | None
) -> Iterator[Shape]:
    """Yield the newcomer and a place for each of its targets. One that has just been picked flies in from `source`."""
    if (v := newcomer(step)) is None:
        return
    targets, pitch = step.state.targets, chip_width(str(v), SMALL) + 1
    words = "links to"
    start = pitch + len(words) + 1
    yield Chip(
        ("newcomer", v), (pitch - 1) // 2 + 0.5, y, str(v), marks=NEWCOMER.marks, role=NEWCOMER.role,
        target=("vertex", v), motion=Motion((0.3, 1), origin=(-pitch, y)),
    )  # fmt: skip
    yield Text(("links",), pitch, y, words, role=NOTE)
    places = range(m)
    if start + m * pitch > width + 1:
        count = f"{len(targets):,} of {m:,}"
        room = max((width - start - len(count)) // pitch, 0)
        places = range(len(targets))[max(len(targets) - room, 0) :]
        if start + len(count) <= width:
            yield Text(("count",), width, y, count, 1, role=NOTE)
    for i in places:
        x = start + (i - places.start) * pitch + (pitch - 1) // 2 + 0.5
        if i < len(targets):
            u = targets[i]
            part = PICKED if cast[u] is PICKED else TARGET
            yield Chip(
                ("target", v, i), x, y, str(u), marks=part.marks, role=part.role, target=("vertex", u),
                motion=Motion((0.55, 1), origin=source),
            )  # fmt: skip
        else:
            yield Chip(("place", v, i), x, y, "?", marks="()", role=ASIDE, emphasis=QUIET, motion=_LATE)
    if step.event == "repeat":
        x, taken = start + m * pitch, f"{step.facts['u']} is taken"
        if words := next((text for text in (f"{taken}: draw again", taken) if x + len(text) <= width), ""):
            yield Text(("again",), x, y, words, role=REJECTED, emphasis=NORMAL, motion=_LATE)


def hub_line(hubs: list[int], degrees: Ints, width: int, y: float) -> Iterator[Shape]:
    x = len(_DONE) + 1
    yield Text(("done",), 0, y, _DONE, role=PLAIN, emphasis=NORMAL, motion=_LATE)
    for v in hubs:
        size, words = chip_width(str(v), SMALL), f"degree {degrees[v]:,}"
        if v != hubs[0] and x + size + 1 + len(words) > width:
            return
        yield Chip(
            ("hub", v),
            x + size // 2 + 0.5,
            y,
            str(v),
            marks=HUB.marks,
            role=HUB.role,
            target=("vertex", v),
            motion=_LATE,
        )
        yield Text(("hub degree", v), x + size + 1, y, words, role=WAITING, emphasis=NORMAL, motion=_LATE)
        x += size + len(words) + 3
