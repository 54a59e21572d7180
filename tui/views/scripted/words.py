"""The words in a script's picture: its labels, its loops, and the signs on its edges."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from algorithms.scripting.shown import State, Thing, ends_of
from algorithms.scripting.values import Plain, as_text
from tui.figure.cells.canvas import Cell
from tui.figure.cells.lines import placed_heads
from tui.figure.geometry import Extent, centre, extent
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along
from tui.figure.labelling import Space
from tui.figure.legend import Legend, TextSample
from tui.figure.picture import Viewport
from tui.figure.roles import DONE, NOTE, NOW, PLAIN, group
from tui.figure.shapes import DOT, NORMAL, QUIET, STRONG, Chip, Figure, Identity, Line, Motion, Shape, Text
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import shortened, shown, text_width
from tui.views.scripted.graph import Arcs
from tui.views.scripted.marks import SIGNS, reversed_if, role_of

LABEL = group(3)
"""Its colour is no mark's, so a label is not taken for a weight."""
_LONGEST, _MOST_AMONG_DOTS = 16, 6
_ON_AN_EDGE = 0.5, 0.4, 0.6, 0.3, 0.7
_LATE = Motion((0.6, 1))


class Label(NamedTuple):
    thing: Thing
    text: str
    changed: bool
    was: str

    @property
    def brief(self) -> str:
        """The text as the picture writes it."""
        return shown(shortened(self.text, _LONGEST))


def labels_of(state: State, directed: bool) -> list[Label]:
    """Return the labels of the vertices, and then of the edges. An arc that is turned is named the way it now runs."""
    turned = state.shown.turned_alone

    def key(thing: Thing) -> Thing:
        return reversed_if(thing, turned) if directed or isinstance(thing, int) else (min(thing), max(thing))

    def texts(labels: Mapping[Thing, Plain]) -> dict[Thing, str]:
        return {key(thing): as_text(label) for thing, label in labels.items()}

    now, before = texts(state.shown.labels), texts(state.earlier_labels)
    return [
        Label(thing, now[thing], now[thing] != before.get(thing), before.get(thing, ""))
        for thing in sorted(now, key=lambda thing: (isinstance(thing, tuple), ends_of(thing)))
    ]


def _prefix(arcs: Arcs) -> str:
    """Return what stands before a vertex's label, where there are too few colours for its box to show well."""
    return "=" if arcs.weighted and TERMINAL.colours <= 16 else ""


def label_entries(arcs: Arcs, kinds: Collection[type], captions: Mapping[str, str]) -> Legend:
    """Return the legend's entry for the labels, given the types of the things that have them."""
    entries = {
        "vertex": TextSample(f"{_prefix(arcs) or ' '}x ", LABEL, NORMAL, boxed=True)
        if int in kinds
        else None,
        "edge": TextSample("x", LABEL, NORMAL) if tuple in kinds else None,
    }
    return [
        (sample, captions.get(f"label {noun}", f"{noun} label" if len(kinds) > 1 else "label"))
        for noun, sample in entries.items()
        if sample
    ]


class Words:
    def __init__(
        self, drawing: GraphDrawing, arcs: Arcs, marks: Mapping[Thing, str], viewport: Viewport
    ) -> None:
        self._drawing, self._arcs, self._marks, self._viewport = drawing, arcs, marks, viewport
        self._plates: dict[Cell, int] = {}
        self._heads: set[Cell] = set()
        self.left_out = False
        """Whether `added` found no room at all for some label."""

    def added(self, figure: Figure, labels: Collection[Label]) -> tuple[Figure, set[Thing]]:
        """With the things whose labels there was no room to write in full."""
        lines = {shape.id[1:]: shape for shape in figure if isinstance(shape, Line) and shape.id[0] == "edge"}
        shapes = [
            self._signed(s, lines) if isinstance(s, Text) and s.id[0] == "weight" else s for s in figure
        ]
        chips = {int(shape.id[1]): shape for shape in shapes if isinstance(shape, Chip)}
        self._plates = {cell: v for v, chip in chips.items() for cell in extent(chip).cells()}
        arrows = [] if self._drawing.crowded else [shape for shape in shapes if isinstance(shape, Line)]
        self._heads = {(x, y) for _, x, y, _ in placed_heads(arrows, self._plates)}
        weighed = {shape.id[1:] for shape in shapes if shape.id[0] == "weight"}
        labels = [label for label in labels if label.text]
        on_edges = {label for label in labels if _key(label.thing, lines) in weighed}
        wanted = [label for label in labels if label not in on_edges]
        if self._drawing.chip_size == DOT:
            wanted = [label for label in wanted if label.changed][:_MOST_AMONG_DOTS]
        # Labels keep their places best if they choose in the same order, but a change must not be crowded out.
        for order in wanted, sorted(wanted, key=lambda label: not label.changed):
            space = Space(self._viewport.width, self._viewport.height, shapes)
            texts = {label: text for label in order if (text := self._label(label, space, chips))}
            if all(label in texts for label in wanted if label.changed):
                break
        written = on_edges.union(texts)
        self.left_out = len(written) < len(labels)
        lost = {label.thing for label in labels if label not in written or label.brief != shown(label.text)}
        signs = self._signs(space, {key: line for key, line in lines.items() if key not in weighed})
        return (*shapes, *texts.values(), *self._loops(space, chips), *signs), lost

    def _beside(self, chip: Chip, words: str, space: Space) -> Cell | None:
        """Never right over or under another vertex, whose they would seem. They hide an arrow only if they must."""

        def plainly_its(spot: Extent) -> bool:
            around = {self._plates.get((x, y + down)) for x, y in spot.cells() for down in (-1, 1)}
            return around <= {None, chip.id[1]}

        def harmless(spot: Extent) -> bool:
            return plainly_its(spot) and self._heads.isdisjoint(spot.cells())

        return space.beside(extent(chip), words, harmless) or space.beside(extent(chip), words, plainly_its)

    def _mark_on(self, line: Line) -> str:
        """Return the mark of a line's edge, if it is one that has a sign."""
        u, v = map(int, line.id[1:])
        marks = [self._marks.get(arc, "") for arc in ((u, v), (v, u))[: 1 if line.bow else 2]]
        mark = next((mark for mark in marks if mark in SIGNS and role_of(mark) == line.role), "")
        return "" if mark == DONE and self._drawing.crowded else mark

    def _signed(self, weight: Text, lines: Mapping[Identity, Line]) -> Shape:
        """Return a weight with the signs of its edge's mark around it."""
        text, sign = weight.text, SIGNS.get(self._mark_on(lines[weight.id[1:]]))
        if not sign or weight.lettered:
            return weight
        if self._arcs.directed and weight.emphasis == STRONG and TERMINAL.colours > 16:
            sign = "  "  # It is lit already, and on an arc the signs would read as arrowheads.
        before = "" if sign == SIGNS[DONE] and not text.startswith(" ") else sign[0]
        x = weight.x + text.startswith(" ") - len(before)
        return weight._replace(x=x, text=before + text.strip() + sign[1])

    def _label(self, label: Label, space: Space, chips: Mapping[int, Chip]) -> Text | None:
        """Place a vertex's label, or a loop's, or that of an edge in a picture too crowded for weights."""
        text, ends = label.brief, ends_of(label.thing)
        if len(ends) == 2 and ends[0] == ends[1]:
            text = f"loop: {text}"
        boxed, prefix = len(ends) == 1, "▸" if label.changed else _prefix(self._arcs)
        choices = [f"{prefix or ' '}{text} ", prefix + text] if boxed else [prefix + text]
        if label.changed and label.was and text_width(label.was + text) < _LONGEST:
            choices.insert(0, shown(f"{label.was}→{text}"))
        for words in choices:
            if len(set(ends)) == 1:
                spot = self._beside(chips[ends[0]], words, space)
            else:
                spot = space.around(
                    [along(self._drawing, ends[0], ends[1], share) for share in _ON_AN_EDGE], words
                )
            if spot:
                target: Identity = ("vertex", *ends) if boxed else ("edge", *sorted(ends))
                return Text(
                    ("note", *ends), spot[0], spot[1] + 0.5, words, role=NOW if label.changed else LABEL,
                    emphasis=NORMAL, layer=55, target=target, motion=_LATE, boxed=boxed,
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

    def _signs(self, space: Space, lines: Mapping[Identity, Line]) -> Iterator[Text]:
        """Yield a sign for each of these lines whose mark has one. They show no weight that could carry it."""
        for key, line in lines.items():
            if line.role != PLAIN and (mark := self._mark_on(line)):
                # A bare diamond would be taken for an arrowhead.
                text, emphasis = ("✓", NORMAL) if mark == DONE else ("◆", STRONG)
                x, y = centre(line)  # A solid line is drawn a quarter of a row high.
                if spot := space.around([(x, y - 0.25)], text):
                    yield Text(
                        ("sign", *key), spot[0], spot[1] + 0.5, text, role=line.role, emphasis=emphasis,
                        target=line.target, motion=_LATE,
                    )  # fmt: skip


def _key(thing: Thing, lines: Mapping[Identity, Line]) -> tuple[int, ...]:
    """Return the numbers by which an edge's line and its weight are known."""
    ends = ends_of(thing)
    return ends if ends in lines else tuple(sorted(ends))
