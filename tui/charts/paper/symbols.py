"""The terminal's marks, as shapes."""

from math import cos, radians, sin

from tui.figure.vector.marks import Circle, Mark, Paint, Path
from tui.figure.vector.theme import LIGHT

RADIUS = 2.8
_Outline = tuple[tuple[float, float], ...]


def _star(corners: int, turn: float, *radii: float) -> _Outline:
    """A polygon whose corners take the radii in turn. The first is `turn` degrees clockwise from the top."""
    angles = (radians(turn + 360 * i / corners) for i in range(corners))
    return tuple(
        (sin(a) * radii[i % len(radii)], -cos(a) * radii[i % len(radii)]) for i, a in enumerate(angles)
    )


def _cross(turn: float) -> _Outline:
    tips = zip(_star(4, turn - 16, 1.35), _star(4, turn + 16, 1.35), _star(4, turn + 45, 0.53), strict=True)
    return tuple(corner for arm in tips for corner in arm)


_OUTLINES = {
    "◆◇": _star(4, 0, 1.3),
    "■□": _star(4, 45, 1.25),
    "★☆": _star(10, 0, 1.5, 0.65),
    "✦✧": _star(8, 0, 1.55, 0.55),
    "✶✲": _star(12, 0, 1.55, 0.75),
    "✚+": _cross(0),
    "✕×": _cross(45),
    **{marks: _star(3, 90 * i, 1.35) for i, marks in enumerate(("▲△", "▶▷", "▼▽", "◀◁"))},
    **{marks: _star(4, 90 * i - 45, 1.45)[:3] for i, marks in enumerate(("◥◹", "◢◿", "◣◺", "◤◸"))},
}


def ink(role: str) -> str:
    return LIGHT.colour("gold" if role == "yellow" else role)


def symbol(mark: str, role: str, x: float, y: float, scale: float = 1) -> Mark:
    if mark in "◉◦":
        radius = RADIUS * scale * (0.85 if mark == "◉" else 0.5)
        return Circle(x, y, radius, Paint(ink("paper"), ink(role), 0.7 * radius))
    marks = next((marks for marks in _OUTLINES if mark in marks), "●○")
    paint, radius = Paint(ink("paper" if mark == marks[1] else role), ink(role), 0.7), RADIUS * scale
    if marks not in _OUTLINES:
        return Circle(x, y, radius, paint)
    return Path((tuple((x + a * radius, y + b * radius) for a, b in _OUTLINES[marks]),), paint, closed=True)
