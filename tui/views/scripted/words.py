"""The words in a script's picture: its labels, its loops, and the signs on its edges."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from algorithms.scripting.shown import State, Thing
from algorithms.scripting.values import as_text
from tui.figure.cells.canvas import Cell
from tui.figure.cells.lines import head_cells
from tui.figure.geometry import Extent, extent
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along
from tui.figure.labelling import Space
from tui.figure.picture import Viewport
from tui.figure.roles import DONE, NOTE, NOW, group
from tui.figure.shapes import DOT, NORMAL, QUIET, Chip, Figure, Identity, Line, Motion, Point, Shape, Text
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import shortened, shown, text_width
from tui.views.scripted.graph import Arcs
from tui.views.scripted.marks import SIGNS, ends_of, role_of

LABEL = group(3)
"""Its colour is no mark's, so a label is not taken for a weight."""
_LONGEST, _MOST_AMONG_DOTS = 16, 6
_LATE = Motion((0.6, 1))


class Label(NamedTuple):
    thing: Thing
    text: str
    changed: bool
    was: str


def labels_of(state: State, directed: bool) -> list[Label]:
    """In the order of the vertices, and then of the edges."""

    def texts(labels: Mapping[Thing, object]) -> dict[Thing, str]:
        return {
            thing if directed or isinstance(thing, int) else (min(thing), max(thing)): as_text(label)
            for thing, label in labels.items()
        }

    now, before = texts(state.shown.labels), texts(state.before.labels)
    return [
        Label(thing, now[thing], now[thing] != before.get(thing), before.get(thing, ""))
        for thing in sorted(now, key=lambda thing: (isinstance(thing, tuple), ends_of(thing)))
    ]


def label_prefix(arcs: Arcs) -> str:
    """Where there is no colour to tell a label from a weight."""
    return "=" if arcs.weighted and TERMINAL.colours <= 16 else ""


class Words:
    def __init__(
        self, drawing: GraphDrawing, arcs: Arcs, marks: Mapping[Thing, str], viewport: Viewport
    ) -> None:
        self._drawing, self._arcs, self._marks, self._viewport = drawing, arcs, marks, viewport
        self._plates: dict[Cell, int] = {}
        self._heads: set[Cell] = set()

    def added(self, figure: Figure, labels: Collection[Label]) -> tuple[Figure, set[Thing]]:
        """With the things whose labels there was no room to write in full."""
        shapes = [self._as_weight(s) if isinstance(s, Text) and s.id[0] == "weight" else s for s in figure]
        chips = {int(shape.id[1]): shape for shape in shapes if isinstance(shape, Chip)}
        self._plates = {cell: v for v, chip in chips.items() for cell in extent(chip).cells()}
        arrows = [] if self._drawing.crowded else [shape for shape in shapes if isinstance(shape, Line)]
        self._heads = {head[:2] for line in arrows for head in head_cells(line, self._plates)}
        wanted = [label for label in labels if label.text]
        if self._drawing.chip_size == DOT:
            wanted = [label for label in wanted if label.changed][:_MOST_AMONG_DOTS]
        # Labels keep their places best if they choose in the same order, but a change must not be crowded out.
        for order in wanted, sorted(wanted, key=lambda label: not label.changed):
            space = Space(self._viewport.width, self._viewport.height, shapes)
            texts = {label: text for label in order if (text := self._label(label, space, chips))}
            if all(label in texts for label in wanted if label.changed):
                break
        lost = {
            label.thing
            for label in labels
            if label.text and not (label in texts and texts[label].text.endswith(shown(label.text)))
        }
        weighed = {shape.id[1:] for shape in shapes if shape.id[0] == "weight"}
        return (*shapes, *texts.values(), *self._loops(space, chips), *self._signs(space, weighed)), lost

    def _beside(self, chip: Chip, words: str, space: Space) -> Cell | None:
        """Never right over or under another vertex, whose they would seem. They hide an arrow only if they must."""

        def plainly_its(spot: Extent) -> bool:
            around = {self._plates.get((x, y + down)) for x, y in spot.cells() for down in (-1, 1)}
            return around <= {None, chip.id[1]}

        def harmless(spot: Extent) -> bool:
            return plainly_its(spot) and self._heads.isdisjoint(spot.cells())

        return space.beside(extent(chip), words, harmless) or space.beside(extent(chip), words, plainly_its)

    def _sign(self, u: int, v: int) -> tuple[str, str]:
        """Of the edges between u and v: the two characters, and their role."""
        marks = [mark for arc in ((u, v), (v, u)) if (mark := self._marks.get(arc, "")) in SIGNS]
        mark = max(marks, key=lambda mark: mark != DONE, default="")
        if not mark or (mark == DONE and self._drawing.crowded):
            return "", ""
        return SIGNS[mark], role_of(mark)

    def _as_weight(self, weight: Text) -> Shape:
        u, v = int(weight.id[1]), int(weight.id[2])
        if "◁" in (text := weight.text):
            (x0, y0), (x1, y1) = self._drawing.at(u), self._drawing.at(v)
            level = abs(x1 - x0) >= 2 * abs(y1 - y0)
            ends = (u, v) if (x0 < x1 if level else y0 < y1) else (v, u)
            text = text.replace(text.strip(), self._arcs.weight_text(*ends, "◁▷" if level else "△▽"))
        elif (sign := self._sign(u, v)[0]) and not weight.lettered:
            before = sign[0].strip() or (" " if text.startswith(" ") else "")
            x = weight.x + text.startswith(" ") - len(before)
            return weight._replace(x=x, text=before + text.strip() + sign[1])
        return weight._replace(text=text)

    def _on_edge(self, u: int, v: int) -> list[Point]:
        """An opposite arc has the half at its head."""
        shares = (0.7, 0.62, 0.78) if len(self._arcs.between(u, v)) > 1 else (0.5, 0.4, 0.6, 0.3, 0.7)
        points = [along(self._drawing, u, v, share) for share in shares]
        return [*points, *((x, y + down) for x, y in points[:3] for down in (-1, 1))]

    def _label(self, label: Label, space: Space, chips: Mapping[int, Chip]) -> Text | None:
        text, ends = shortened(label.text, _LONGEST), ends_of(label.thing)
        if len(ends) == 2 and ends[0] == ends[1]:
            text = f"loop: {text}"
        choices = [f"▸{text}" if label.changed else label_prefix(self._arcs) + text]
        if label.changed and label.was and text_width(label.was + text) < _LONGEST:
            choices.insert(0, f"{label.was}→{text}")
        for words in choices:
            if len(set(ends)) == 1:
                spot = self._beside(chips[ends[0]], words, space)
            else:
                spot = space.around(self._on_edge(*ends), words)
            if spot:
                target: Identity = ("vertex", *ends) if len(ends) == 1 else ("edge", *sorted(ends))
                return Text(
                    ("note", *ends), spot[0], spot[1] + 0.5, shown(words), role=NOW if label.changed else LABEL,
                    emphasis=NORMAL, layer=55, target=target, motion=_LATE,
                )  # fmt: skip
        return None

    def _loops(self, space: Space, chips: Mapping[int, Chip]) -> Iterator[Text]:
        for v in self._arcs.loops:
            mark = self._marks.get((v, v), "")
            sign = SIGNS.get(mark, "  ")
            text = (
                f"{sign[0]}loop" + (f" {self._arcs.weights[v, v]}" if self._arcs.weighted else "") + sign[1]
            ).strip()
            if (mark or self._drawing.chip_size != DOT) and (spot := self._beside(chips[v], text, space)):
                yield Text(
                    ("note", "loop", v), spot[0], spot[1] + 0.5, text, role=role_of(mark) or NOTE,
                    emphasis=NORMAL if mark else QUIET, layer=55, target=("edge", v, v), motion=_LATE,
                )  # fmt: skip

    def _signs(self, space: Space, weighed: Collection[object]) -> Iterator[Text]:
        """On the edges that show no weight to carry them."""
        pairs = {(min(thing), max(thing)) for thing in self._marks if isinstance(thing, tuple)}
        for u, v in sorted(pair for pair in pairs if pair[0] != pair[1] and pair not in weighed):
            sign, role = self._sign(u, v)
            text = "✓" if role == DONE else "◆"
            if sign and (spot := space.around([along(self._drawing, u, v, 0.5)], text)):
                yield Text(
                    ("note", "sign", u, v), spot[0], spot[1] + 0.5, text, role=role, emphasis=NORMAL,
                    target=("edge", u, v), motion=_LATE,
                )  # fmt: skip
