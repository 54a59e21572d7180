"""A tableau as shapes."""

from collections.abc import Iterator, Sequence

from tui.figure.paging import including
from tui.figure.roles import ASIDE, NOTE, NOW, PLAIN
from tui.figure.shapes import CORNER, NORMAL, STILL, Bar, Figure, Line, Motion, Point, Shape, Text
from tui.terminal.text import text_width
from tui.views.tableau import EARLY, NAMES, NOTHING, Entry, Move, Place, Tableau, Vector

_LEAST_PITCH, _MOST_PITCH = 3, 8
_TINT = 0.2
"""The emphasis of a lit row."""
_AT_ONCE = Motion((0, 0.2))
"""What is read lights up before anything sets out from it."""
_UNDER_ENTRIES = 39
"""The layer of a value that has arrived. On its way it passes over the entries, as every traveller does."""


def _measure(tableau: Tableau, names: Sequence[str], widest: int) -> tuple[int, int, int]:
    """Return the widths of the vector beside the matrix, of all that is left of the matrix, and of an entry or name."""
    name_width = max(map(text_width, names), default=1)
    beside = max(name_width, len(tableau.beside.name)) + 1 if tableau.beside else 0
    left = max(
        beside + max(name_width + 1, len(tableau.name)), *(len(vector.name) for vector in tableau.under)
    )
    return beside, left + 1, max(widest, name_width)


def columns_within(width: int, tableau: Tableau, names: Sequence[str], widest: int) -> int:
    _, left, widest = _measure(tableau, names, widest)
    return (width - left) // max(widest + 1, _LEAST_PITCH)


class TableauDrawing:
    def __init__(self, tableau: Tableau, names: Sequence[str], widest: int, width: int, height: int) -> None:
        """`widest` is the width of the longest entry. The last row of the room is for the formula."""
        self._tableau, self._names = tableau, names
        n, vectors, room = len(names), len(tableau.under), height - 1
        beside, left, widest = _measure(tableau, names, widest)
        pitch = max(widest + 1, _LEAST_PITCH, min(_MOST_PITCH, (width - left - 4) // max(n, 1)))
        spacing = 2 if 2 * (n + vectors) + 4 <= room else 1
        self._columns = including(n, (width - left) // pitch, tableau.columns)
        self._rows = including(n, room - 2 - vectors, tableau.rows)
        self.whole = len(self._rows) == len(self._columns) == n

        self._pitch, self._padding = pitch, " " if pitch > widest + 2 else ""
        self._width = pitch * len(self._columns)
        margin = max((width - left - self._width) // 2, 0)
        self._left = margin + left
        inset = (pitch - widest - 2 * len(self._padding)) // 2
        # Entries are set flush right, so a column's x is where they end.
        self._x: dict[int | str, int] = {
            v: self._left + i * pitch - inset for i, v in enumerate(self._columns, 1)
        }
        self._x[NAMES] = self._left - 1
        if tableau.beside:
            self._x[tableau.beside.name] = margin + beside - 1

        lines: list[int | str] = [NAMES, *self._rows, "rule", *(vector.name for vector in tableau.under)]
        top = max((room - spacing * (len(lines) - 1) - 1) // 2, 0)
        self._y = {line: top + i * spacing + 0.5 for i, line in enumerate(lines)}
        self._formula_at = width / 2, min(top + spacing * len(lines), room) + 0.5

    def figure(self) -> Figure:
        entries = dict(self._entries())
        moves = [move for move in self._tableau.moves if all(place in entries for place in move.path)]
        # An entry changes just as its value arrives.
        arrivals = {move.path[-1]: Motion((move.during[1] - 0.01, move.during[1])) for move in moves}
        shapes = [*self._bands(), *self._rules()]
        for place, entry in entries.items():
            text = self._text(place, entry, arrivals.get(place, STILL if entry.gone else _AT_ONCE))
            if entry.gone:
                shapes.append(self._text(place, NOTHING)._replace(id=("gap", *place), layer=_UNDER_ENTRIES))
                text = text._replace(y=text.y + 2, opacity=0)
            shapes.append(text)
        shapes += [self._traveller(move, entries[move.path[-1]]) for move in moves]
        formula = self._tableau.formula
        return *shapes, Text(
            ("formula",), *self._formula_at, formula, 0.5, role=NOW, emphasis=NORMAL, motion=_AT_ONCE
        )

    def _entries(self) -> Iterator[tuple[Place, Entry]]:
        tableau = self._tableau

        def heading(vector: Vector) -> Entry:
            return Entry(vector.name, NOW if vector.active else NOTE, NORMAL)

        yield (NAMES, NAMES), Entry(tableau.name, PLAIN, NORMAL)
        for v in self._columns:
            yield (NAMES, v), Entry(self._names[v], NOW if v in tableau.lit_columns else NOTE, NORMAL)
        for u in self._rows:
            yield (u, NAMES), Entry(self._names[u], NOW if u in tableau.lit_rows else NOTE, NORMAL)
            yield from (((u, v), tableau.entry(u, v)) for v in self._columns)
        if beside := tableau.beside:
            yield (NAMES, beside.name), heading(beside)
            yield from (((u, beside.name), beside.entry(u)) for u in self._rows)
        for vector in tableau.under:
            yield (vector.name, NAMES), heading(vector)
            yield from (((vector.name, v), vector.entry(v)) for v in self._columns)

    def _at(self, place: Place) -> Point:
        return self._x[place[1]], self._y[place[0]]

    def _text(self, place: Place, entry: Entry, motion: Motion = STILL) -> Text:
        padding = self._padding if entry.text and isinstance(place[1], int) else ""
        # Spelt out for ASCII, infinity may run into its neighbour.
        text = "oo" if entry.text == "∞" and text_width("∞") >= self._pitch else entry.text
        return Text(
            ("entry", *place), *self._at(place), padding + text + padding, 1,
            role=entry.role, emphasis=max(entry.emphasis, NORMAL) if entry.text == "∞" else entry.emphasis,
            motion=motion,
        )  # fmt: skip

    def _traveller(self, move: Move, entry: Entry) -> Text:
        text = self._text(move.path[-1], move.refused or entry)
        (x, y), *via, _ = map(self._at, move.path)
        return text._replace(
            id=("carried", *move.path[0], *move.path[-1]),
            layer=_UNDER_ENTRIES,
            motion=Motion(move.during, origin=(x - text_width(text.text) / 2, y), via=tuple(via)),
            opacity=float(not move.refused),
        )

    def _bands(self) -> Iterator[Shape]:
        """Yield bands on the lit rows and columns. Each is known by its number, not its vertex, so that it slides."""
        for i, u in enumerate(u for u in self._tableau.lit_rows if u in self._y):
            yield Bar(
                ("lit row", i), self._left, self._y[u] - 0.5, self._width, 1,
                role=NOW, emphasis=_TINT, motion=Motion(EARLY, origin=("lit row", 0)),
            )  # fmt: skip
            slides = Motion(EARLY, origin=("row mark", 0))
            yield Text(("row mark", i), self._left - 1, self._y[u], "▸", role=NOW, motion=slides)
        top, bottom = self._y[NAMES] + 0.5, self._y["rule"] - 0.5
        for i, v in enumerate(v for v in self._tableau.lit_columns if v in self._x):
            x = self._left + self._columns.index(v) * self._pitch
            yield Bar(
                ("lit column", i), x, top, self._pitch, bottom - top,
                role=NOW, emphasis=_TINT, opacity=0.7, motion=Motion(EARLY),
            )  # fmt: skip

    def _rules(self) -> Iterator[Shape]:
        """Yield a line down the matrix's left side and along its foot."""
        if self._rows:
            start, end = self._left - 0.5, self._left + self._width - 0.5
            yield Line(("rule",), start, self._y[NAMES] + 1, end, self._y["rule"], route=CORNER, role=ASIDE)
