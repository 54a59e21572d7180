"""Chips as circles, or as pills where the name is long."""

from collections.abc import Iterator, Sequence
from math import hypot
from typing import NamedTuple

import numpy as np

from algorithms.text import printable
from tui.figure.geometry import chip_width
from tui.figure.roles import CANDIDATE, CHOSEN, DONE, NOW, PLAIN, REJECTED, WAITING, nearest
from tui.figure.shapes import DOT, LARGE, LETTERED, NORMAL, QUIET, SMALL, STRUCTURE, Chip
from tui.figure.vector.fonts import fitted, label, width_of
from tui.figure.vector.marks import ACROSS, DOWN, Circle, Font, Mark, Paint, Rect
from tui.figure.vector.theme import Theme, amount, blend

_RADII = {DOT: 2.6, SMALL: 8.6, LARGE: 12.5, LETTERED: 22}
_IN_A_ROW = 5.7
"""The radius of a small chip that must keep to its row."""
_RINGS, _BADGES = ("▸◂", "<>"), ("✕", "+", "★", "✓")
"""The marks that print as a ring, and the first marks or dots that print as a badge."""


class Plate(NamedTuple):
    """All within `radius` of a level segment that runs `reach` to each side of (x, y)."""

    x: float
    y: float
    reach: float
    radius: float
    font: Font
    ring: float
    """The room that an outer ring takes."""

    def distance(self, x: float, y: float) -> float:
        """Return how far a point is from its outside, which is negative within."""
        return hypot(max(abs(x - self.x) - self.reach, 0), y - self.y) - self.radius - self.ring

    def mark(self, paint: Paint, margin: float = 0) -> Mark:
        radius = self.radius + margin
        if self.reach < 0.2:
            return Circle(self.x, self.y, radius, paint)
        half = self.reach + radius
        return Rect(self.x - half, self.y - radius, 2 * half, 2 * radius, paint, radius)


def small_radii(chips: Sequence[Chip]) -> dict[object, float]:
    """Return, by kind of identity, the radius at which its small chips stay clear of each other."""
    radii: dict[object, float] = {}
    small = [chip for chip in chips if chip.size == SMALL and chip.opacity]
    for kind in {chip.id[0] for chip in small}:
        x, y, reach = np.array(
            [
                (ACROSS * c.x, DOWN * c.y, ACROSS * (chip_width(c.label, SMALL) - 3) / 2)
                for c in small
                if c.id[0] == kind
            ]
        ).T
        apart = np.hypot(np.maximum(abs(x - x[:, None]) - reach - reach[:, None], 0), y - y[:, None])
        room = apart[apart > 0].min(initial=np.inf) / 2 - 0.8
        radii[kind] = float(np.clip(room, _IN_A_ROW, _RADII[SMALL] if kind in ("vertex", STRUCTURE) else 6.4))
    return radii


def plate_of(chip: Chip, radii: dict[object, float]) -> Plate:
    radius = radii.get(chip.id[0], _IN_A_ROW) if chip.size == SMALL else _RADII[chip.size]
    ringed = (chip.marks in _RINGS or nearest(chip.role) == NOW) and chip.emphasis > QUIET
    ring = min(0.26 * radius, 3.2) if ringed else 0
    x, y = ACROSS * chip.x, DOWN * chip.y
    if chip.size == DOT:
        radius *= 1 if nearest(chip.role) == PLAIN else 1.3
        return Plate(x, y, 0, radius, Font(), 1.6 if ringed else 0)
    font = Font(max(1.08 * radius, 7.6), bold=nearest(chip.role) in (NOW, CHOSEN))
    room = ACROSS * chip_width(chip.label, chip.size) - 0.9 * radius
    if len(chip.label) <= 2 and chip.label.isascii() and radius > 7:
        room = min(room, 1.55 * radius)
    font = fitted(chip.label, font, room)
    reach = max(width_of(printable(chip.label), font) / 2 - 0.78 * radius, 0)
    return Plate(x, y, reach + 0.2 * radius if reach > 0.2 else reach, radius, font, ring)


def chip_marks(chip: Chip, plate: Plate, theme: Theme) -> Iterator[Mark]:
    role, paper, opacity = nearest(chip.role), theme.colour("paper"), chip.opacity
    fill, rim, ink = (theme.of(chip.role, part) for part in ("plate", "rim", "on_plate"))
    if role.startswith("group") and (chip.marks == "[]" or chip.size == DOT):
        fill, ink = rim, paper
    if chip.emphasis < NORMAL:
        share = NORMAL - chip.emphasis
        fill, rim = blend(fill, paper, 0.75 * share), blend(rim, paper, 0.35 * share)
        ink = blend(ink, theme.of(chip.role, "text"), share)
    width = amount(chip.role, lambda look: look.rim_width) * min(max(plate.radius / 9, 0.6), 1.6)
    if chip.marks == "()" and role not in (WAITING, CANDIDATE, NOW):
        width *= 1.8
    dashes = (2.2 * width, 1.3 * width) if role == REJECTED else ()
    if opacity < 1:  # One that recedes still hides what is under it.
        yield plate.mark(Paint(paper, opacity=min(3 * opacity, 1)))
    if plate.ring:
        yield plate.mark(Paint(paper, rim, 0.6 * width, opacity=opacity), plate.ring)
    yield plate.mark(Paint(fill, rim, width, dashes, opacity))
    if chip.size != DOT and chip.label:
        yield label(plate.x, plate.y, chip.label, plate.font, ink, 0.5, opacity)
    if chip.size == DOT:
        badge = "" if chip.sign else chip.dot.replace("✚", "+")
    else:
        badge = "✓" if role == DONE else chip.marks[:1]
    if badge in _BADGES:
        size, out = max(0.42 * plate.radius, 2.9), 0.8 * plate.radius + (1.5 if chip.size == DOT else 0)
        x, y = plate.x - plate.reach - out, plate.y - out
        yield Circle(x, y, size, Paint(paper, rim, 0.5, opacity=opacity))
        yield label(x, y - 0.05 * size, badge, Font(1.6 * size, bold=True), rim, 0.5, opacity)
