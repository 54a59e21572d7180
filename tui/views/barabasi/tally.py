"""The line under the picture: the newcomer with a place for each of its targets, or at the end the hubs."""

from collections.abc import Iterator

from algorithms.barabasi.state import State
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from tui.figure.geometry import chip_width
from tui.figure.roles import ASIDE, NOTE, WAITING
from tui.figure.shapes import NORMAL, QUIET, SMALL, Chip, Motion, Point, Shape, Text
from tui.views.barabasi.cast import HUB, NEWCOMER, TARGET, Cast, newcomer

_LATE = Motion((0.6, 1))


def target_line(
    step: Step[State], m: int, cast: Cast, width: int, y: float, source: Point | None
) -> Iterator[Shape]:
    """A target that has just been picked flies in from `source`."""
    if (v := newcomer(step)) is None:
        return
    targets, pitch = step.state.targets, chip_width(str(v), SMALL) + 1
    words = "links to"
    start = pitch + len(words) + 1
    yield Chip(
        ("newcomer", v), (pitch - 1) // 2 + 0.5, y, str(v), marks=NEWCOMER.marks, role=NEWCOMER.role,
        motion=Motion((0.3, 1), origin=(-pitch, y)),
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
            part, flight = cast.get(targets[i], TARGET), Motion((0.55, 1), origin=source)
            yield Chip(
                ("target", v, i), x, y, str(targets[i]), marks=part.marks, role=part.role, motion=flight
            )
        else:
            yield Chip(("place", v, i), x, y, "?", marks="()", role=ASIDE, emphasis=QUIET, motion=_LATE)


def hub_line(hubs: list[int], degrees: Ints, width: int, y: float) -> Iterator[Shape]:
    x = 0
    for v in hubs:
        size, words = chip_width(str(v), SMALL), f"degree {degrees[v]:,}"
        if x and x + size + 1 + len(words) > width:
            return
        flight = Motion(origin=("vertex", v))
        yield Chip(("hub", v), x + size // 2 + 0.5, y, str(v), marks=HUB.marks, role=HUB.role, motion=flight)
        yield Text(("hub degree", v), x + size + 1, y, words, role=WAITING, emphasis=NORMAL, motion=_LATE)
        x += size + len(words) + 3
