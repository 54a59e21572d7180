"""The lists beside the graph: of the arcs dropped, of the order, and of the cliques found."""

from collections.abc import Iterator, Mapping, Sequence

from algorithms.cliques.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.geometry import Extent, chip_width
from tui.figure.paging import window
from tui.figure.roles import ASIDE, CHOSEN, NOTE, NOW, PLAIN, REJECTED
from tui.figure.shapes import NORMAL, QUIET, SMALL, Box, Chip, Motion, Point, Shape, Text
from tui.terminal.text import shortened, text_width
from tui.views.cliques.moment import LATE, is_ordered
from tui.views.cliques.plan import CHIPS, FRAMES, WORDS

Entry = tuple[str, bool]
"""The words for a clique, and whether it is maximal."""


def _rows(room: Extent, count: int, subject: int) -> dict[int, float]:
    """Return the y of each item that is in view inside a box."""
    pitch = min(max((room.height - 2) // max(count, 1), 1), 3)
    page = window(count, (room.height - 2) // pitch, max(subject, 0))
    return {i: room.top + 1.5 + pitch // 2 + (i - page.start) * pitch for i in page}


def arc_list(
    room: Extent, arcs: Sequence[tuple[int, int]], labels: Sequence[str], gone: int
) -> Iterator[Shape]:
    yield Box(
        ("arcs",),
        *room,
        f"{'one-way arcs ' if room.width >= 36 else ''}dropped: {gone} of {len(arcs)}",
        role=NOTE,
        layer=FRAMES,
    )
    for i, y in _rows(room, len(arcs), gone - 1).items():
        if i < gone:
            u, v = arcs[i]
            text = shortened(f"✕ {labels[u]} → {labels[v]}", room.width - 4)
            yield Text(
                ("dropped", i), room.left + 2, y, text, role=REJECTED, emphasis=NORMAL if i == gone - 1 else QUIET,
                layer=WORDS, motion=LATE,
            )  # fmt: skip


def order_list(room: Extent, step: Step[State], labels: Sequence[str]) -> Iterator[Shape]:
    """Yield a list of the vertices peeled, each with a dot for every neighbour that it had left."""
    order, current = step.state.order.tolist(), step.facts.get("v")
    place = next((i for i, (v, _) in enumerate(order) if v == current), len(order) - 1)
    counted = step.event != ASKING or not is_ordered(step)  # A count would give the size of P away.
    title = "order, and later neighbours" if room.width >= 32 and counted else "order"
    yield Box(("order",), *room, title, role=NOTE, layer=FRAMES)
    left = room.left + 2 + len(str(len(labels)))
    width = max(chip_width(label, SMALL) for label in labels)
    for i, y in _rows(room, len(labels), place).items():
        yield Text(("place", i), left, y, str(i + 1), 1, role=NOTE if i < len(order) else ASIDE, layer=WORDS)
        if i >= len(order):
            continue
        v, degree = order[i]
        is_most = degree == step.facts.get("degeneracy")
        yield Chip(
            ("order", v), left + 1.5 + width // 2, y, labels[v], role=NOW if v == current else PLAIN, layer=CHIPS,
            target=("vertex", v), motion=Motion((0, 0.8), origin=("vertex", v)),
        )  # fmt: skip
        if not counted:
            continue
        x = left + width + 2
        spare = room.left + room.width - 1 - x
        choices = [f"{'●' * degree} {degree}".strip(), str(degree), ""]
        if is_most:
            choices.insert(0, f"{'●' * degree} {degree} = degeneracy")
        text = next((text for text in choices if len(text) <= spare), "")
        role = NOW if v == current or is_most else NOTE
        yield Text(("degree", v), x, y, text, role=role, layer=WORDS, motion=LATE)


def _margin(room: Extent) -> int:
    return 1 + (room.width >= 30)


def latest_that_fit(room: Extent, cliques: Mapping[int, Entry]) -> dict[int, Entry]:
    """Return the latest cliques that fit in one row, so that a new clique pushes the oldest out."""
    spare = room.width - 2 * _margin(room) + 1
    kept: list[int] = []
    for number in reversed(list(cliques)):
        if (spare := spare - text_width(cliques[number][0]) - 3) >= 0 or not kept:
            kept.append(number)
    return {number: cliques[number] for number in reversed(kept)}


def found_list(
    room: Extent,
    title: str,
    cliques: Mapping[int, Entry],
    subject: int,
    lit: bool,
    origin: Point | None,
) -> Iterator[Shape]:
    """Yield the page of the list of cliques that holds the one numbered `subject`."""
    yield Box(("found",), *room, title, role=CHOSEN if cliques else ASIDE, emphasis=QUIET, layer=FRAMES)
    margin = _margin(room)
    inside, rows = room.width - 2 * margin, room.height - 2
    spots, x, row = {}, 0, 0
    for number, (words, _) in cliques.items():
        label = shortened(words, inside - 2)
        width = text_width(label) + 2
        if x + width > inside:
            x, row = 0, row + 1
        spots[number] = label, x + width // 2, row
        x += width + 1
    for number, (label, x, row) in spots.items():
        if row // rows == spots[subject][2] // rows:
            maximal, is_subject = cliques[number][1], number == subject
            yield Chip(
                ("found", number), room.left + margin + x + 0.5, room.top + 1.5 + row % rows, label,
                marks="" if maximal else "✕ ", role=CHOSEN if maximal else REJECTED,
                emphasis=NORMAL if is_subject and lit else QUIET, layer=CHIPS,
                motion=Motion((0.15, 1), origin=origin if is_subject else None),
            )  # fmt: skip
