"""The vertices in the buckets. Each is as long as its degree, and its name hangs under it."""

from collections.abc import Iterator
from math import ceil, floor
from typing import NamedTuple

from algorithms.barabasi.state import State
from algorithms.barabasi.tree import Bucket, buckets
from algorithms.stepping.step import Step
from tui.figure.roles import PLAIN, WAITING
from tui.figure.shapes import QUIET, STILL, STRONG, Bar, Motion, Shape, Text
from tui.views.barabasi.cast import Cast, linked_targets
from tui.views.barabasi.icicle import Stretch

STRIPES = 0.55, 1.25
"""The emphases of neighbours on a bar, which differ in pattern too where there are few colours."""
_LATE = Motion((0.5, 0.7))


class Member(NamedTuple):
    v: int
    left: float
    width: float
    place: int
    """Its index among all vertices by falling degree, which stays the same until the vertex is moved."""
    tray: Stretch


class Shelf(NamedTuple):
    """The rows that members take."""

    y: int
    thickness: int
    name_rows: int
    width: int


def members_of(step: Step[State], trays: list[Stretch], cast: Cast) -> list[Member]:
    """Return the members to draw: a whole bucket if each can have a column, or else those with a part to play."""
    state, facts = step.state, step.facts
    seats = dict(zip(state.targets, state.seats, strict=True))
    if "index" in facts:
        seats[facts["u"]] = facts["degree"], facts["index"]
    linked = linked_targets(state)
    ahead, count = {}, 0
    for bucket in sorted((bucket for _, bucket in buckets(state.root)), reverse=True):
        ahead[bucket.degree], count = count, count + bucket.size
    members = []
    for tray in trays:
        if not isinstance(bucket_here := tray.node, Bucket) or not bucket_here.size:
            continue
        degree, size, known = bucket_here
        places = {v: min(i, size - 1) for v, (k, i) in seats.items() if k == degree and v not in linked}
        places |= {v: i for i, v in enumerate(known, size - len(known))}
        members += [
            Member(v, tray.at(i / size), tray.width / size, ahead[degree] + i, tray)
            for v, i in places.items()
            if v in cast or is_divided(tray)
        ]
    return members


def is_divided(tray: Stretch) -> bool:
    bucket = tray.node
    return isinstance(bucket, Bucket) and 0 < bucket.size <= min(len(bucket.members), tray.width)


def member_shapes(step: Step[State], members: list[Member], cast: Cast, shelf: Shelf) -> Iterator[Shape]:
    mover = {"promote": step.facts.get("u"), "join": step.facts.get("v")}.get(step.event)
    taken: set[tuple[int, int]] = set()
    order = {v: i for i, v in enumerate(cast)}
    for member in sorted(members, key=lambda member: (order.get(member.v, len(order)), member.place)):
        v, part = member.v, cast.get(member.v)
        motion = _LATE if v == step.facts.get("u") else STILL
        if v == mover:
            source = ("newcomer", v) if step.event == "join" else None
            motion = Motion((0.15, 1), origin=source, hop=shelf.thickness + 3)
        yield _piece(
            member, cast, shelf, motion._replace(origin=None, grows=step.event == "join" and v == mover)
        )
        text = part.around(v) if part else str(v)
        if spot := _spot(member, len(text), bool(part), shelf, taken):
            yield Text(
                ("member", v), *spot, text, 0.5, role=part.role if part else PLAIN,
                emphasis=STRONG if part else QUIET, layer=45 + bool(part), target=("vertex", v), motion=motion,
            )  # fmt: skip


def _piece(member: Member, cast: Cast, shelf: Shelf, motion: Motion) -> Bar:
    part, tray = cast.get(member.v), member.tray
    width = max(member.width, 1)
    left = member.left if member.width >= 1 else floor(member.left + member.width / 2)
    return Bar(
        ("length", member.v), min(left, tray.left + tray.width - width), shelf.y, width, shelf.thickness,
        role=part.role if part else WAITING, emphasis=STRONG if part else STRIPES[member.place % 2],
        layer=13 + bool(part), target=("vertex", member.v), motion=motion,
    )  # fmt: skip


def _spot(
    member: Member, size: int, is_lit: bool, shelf: Shelf, taken: set[tuple[int, int]]
) -> tuple[float, float] | None:
    """Take a spot for a member's name. Crowded names take turns among the rows, but a lit one stays by its length."""
    tray = member.tray
    left = floor(member.left + (member.width - size) / 2 + 0.5)
    if size <= tray.width:
        left = min(max(left, tray.left), tray.left + tray.width - size)
    left = max(min(left, shelf.width - size), 0)
    turns = 1 if is_lit else max(min(ceil(3 / member.width), shelf.name_rows), 1)
    for i in range(shelf.name_rows):
        row = (member.place % turns + i) % shelf.name_rows
        if taken.isdisjoint((x, row) for x in range(left - 1, left + size + 1)):
            taken.update((x, row) for x in range(left, left + size))
            return left + size / 2, shelf.y + shelf.thickness + row + 0.5
    return None
