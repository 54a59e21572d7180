"""A matrix with a vector down its side and vectors under it, all aligned by vertex."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, shortened, width_of

NOTHING: Span = ("·", "faint")
_LEAST_PITCH = 3


class Vector(NamedTuple):
    name: str
    entry: Callable[[int], Span]
    active: bool = False


class Tableau(NamedTuple):
    name: str
    entry: Callable[[int, int], Span]
    beside: Vector | None
    under: Sequence[Vector]
    rows: Sequence[int] = ()
    columns: Sequence[int] = ()
    """Kept in view if the whole matrix does not fit, the most important first."""
    lit_rows: frozenset[int] = frozenset()


def window(count: int, room: int, subject: int) -> range:
    """As many as fit, including the subject, turning a page at a time."""
    room = max(room, 1)
    first = max(0, min(subject // room * room, count - room))
    return range(first, min(count, first + room))


def including(count: int, room: int, subjects: Sequence[int]) -> list[int]:
    """The first subject's window, in which the other subjects take the places of those furthest from it."""
    first = subjects[0] if subjects else 0
    page = sorted(window(count, room, first), key=lambda v: abs(v - first))
    return sorted(list(dict.fromkeys([*subjects, *page]))[: len(page)])


def _measure(tableau: Tableau, names: Sequence[str], widest: int) -> tuple[int, int, int]:
    """The widths of the vector beside the matrix, of all that is left of the matrix, and of an entry or a name."""
    name_width = max((width_of([(name, "")]) for name in names), default=1)
    beside = max(name_width, len(tableau.beside.name)) + 1 if tableau.beside else 0
    left = max(
        beside + max(name_width + 1, len(tableau.name)), *(len(vector.name) for vector in tableau.under)
    )
    return beside, left + 1, max(widest, name_width)


def columns_within(width: int, tableau: Tableau, names: Sequence[str], widest: int) -> int:
    _, left, widest = _measure(tableau, names, widest)
    return (width - left) // max(widest + 1, _LEAST_PITCH)


def draw_tableau(canvas: Canvas, tableau: Tableau, names: Sequence[str], widest: int) -> bool:
    """`widest` is the width of the longest entry. Returns whether all of the matrix is in view."""
    n, (beside, left, widest) = len(names), _measure(tableau, names, widest)
    pitch = max(widest + 1, _LEAST_PITCH, min(8, (canvas.width - left - 4) // max(n, 1)))
    lines = n + len(tableau.under)
    spacing = 2 if 2 * lines + 4 <= canvas.height else 1
    columns = including(n, (canvas.width - left) // pitch, tableau.columns)
    rows = including(n, canvas.height - 2 - len(tableau.under), tableau.rows)
    width, height = left + pitch * len(columns), spacing * (len(rows) + len(tableau.under) + 2)
    area = canvas.part(
        (canvas.width - width) // 2, (canvas.height - height + spacing - 1) // 2, width, height
    )

    def line(y: int, entries: Sequence[Span], band: str = "") -> None:
        if band:
            area.fill(left, y, width - left, 1, " ", f"text on {band}")
        for i, (text, ink) in enumerate(entries):
            padding = " " * (pitch > widest + 2)
            ink = ink if " on " in ink or not band else f"{ink} on {band}"
            area.right(
                left + (i + 1) * pitch - (pitch - widest - 2 * len(padding)) // 2,
                y,
                (padding + text + padding, ink),
            )

    area.right(left - 1, 0, (tableau.name, "bold pink"))
    line(0, [(names[v], "bold muted") for v in columns])
    if tableau.beside:
        area.right(
            beside - 1, 0, (tableau.beside.name, "bold yellow" if tableau.beside.active else "bold muted")
        )
    for i, u in enumerate(rows, 1):
        lit = u in tableau.lit_rows
        area.right(left - 1, i * spacing, (names[u], "bold yellow" if lit else "bold muted"))
        if tableau.beside:
            area.right(beside - 1, i * spacing, tableau.beside.entry(u))
        line(i * spacing, [tableau.entry(u, v) for v in columns], "yellow/18" if lit else "panel")
    top = (len(rows) + 1) * spacing
    area.fill(left, top, width - left, 1, "─", "border")
    for i, vector in enumerate(tableau.under, 1):
        area.right(
            left - 1,
            top + i * spacing,
            (shortened(vector.name, left - 1), "bold yellow" if vector.active else "bold muted"),
        )
        line(top + i * spacing, [vector.entry(v) for v in columns])
    return len(rows) == len(columns) == n
