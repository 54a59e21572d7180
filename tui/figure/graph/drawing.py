"""One step's figure of a graph. A view says how each vertex and edge stands, and this finds room for the words."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tui.figure.camera import Camera
from tui.figure.geometry import extent
from tui.figure.graph.placement import THUMBNAIL
from tui.figure.graph.sized import Course, Pair, SizedLayout
from tui.figure.graph.weights import Spot
from tui.figure.labelling import Space
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import NOTE, PLAIN, REJECTED, nearest
from tui.figure.shapes import (
    DOT,
    NORMAL,
    QUIET,
    SMALL,
    STILL,
    STRONG,
    Chip,
    Identity,
    Line,
    Motion,
    Point,
    Region,
    Shape,
    Text,
)
from tui.terminal.text import shortened

MINOR, USUAL, SPOTLIGHT = range(3)
"""How much a weight matters. A minor one gives way in a crowd, and one in the spotlight displaces others."""
_CROWDED, _DENSE = 20, 8
"""Cells for each edge, below which minor weights are left out, and then plain edges are dimmed."""
_MOST_NAMED = 20


class EdgeStyle(NamedTuple):
    role: str = PLAIN
    emphasis: int = NORMAL
    dashed: bool = False
    weight_role: str = ""
    """Nothing leaves the weight out."""
    weight_emphasis: int = QUIET
    importance: int = USUAL


class GraphDrawing:
    def __init__(
        self, sheet: SizedLayout, viewport: Viewport, camera: Camera, subjects: Sequence[int], corner: Point
    ) -> None:
        """Made by `Network.drawing`. `corner` is where the viewport's top left lies in the figure."""
        self._sheet, self._viewport, self._camera, self._subjects = sheet, viewport, camera, subjects
        left, top = camera.window(viewport.width, viewport.height)[2:]
        self._corner, self._shift = corner, (corner[0] - left, corner[1] - top)
        placement = sheet.placement
        self._x = (placement.x + self._shift[0] + 0.5).tolist()
        self._ports = (placement.ports + self._shift[0] + 0.5).tolist()
        self._y = (placement.y + self._shift[1] + 0.5).tolist()
        self.chip_size = DOT if placement.labels is None else SMALL + int(placement.tall)
        self.reach = sheet.reach
        """The radius at which a region shows clearly around a chip."""
        self.crowded = self.chip_size == DOT or sheet.cells_per_edge < _CROWDED
        """Whether many solid lines would blot each other out."""
        self.caveat = ""
        """Why the layout is not the one that was asked for."""
        self._bowed: set[Pair] = set()
        self._courses: dict[Pair, Course] = {}
        """The lines that are bowed, or have other words than the network's weight. A straight one is listed by pair."""
        self._asides: list[Course] = []
        """Second lines that leave their edge's course, which weights must avoid too."""
        self._shapes: list[Shape] = []
        self._caption: tuple[str, str, int] | None = None
        self._chips: dict[int, Chip] = {}
        self._weights: list[tuple[Pair, EdgeStyle, Motion]] = []
        self._notes: list[tuple[int, Text]] = []

    def at(self, v: int) -> Point:
        return self._x[v], self._y[v]

    def port(self, v: int) -> Point:
        """Return the point in a vertex's chip that its edges aim at."""
        return self._ports[v], self._y[v]

    def part(self, pairs: Iterable[Pair]) -> None:
        """Say that these pairs have an arc each way. From now on, lines between them bow apart."""
        self._bowed.update(arc for u, v in pairs for arc in ((u, v), (v, u)))

    def bow(self, u: int, v: int) -> float:
        """Return the bow of a line from u to v."""
        return self._sheet.bow(u, v) if (u, v) in self._bowed else 0

    def bypass(self, u: int, v: int) -> float:
        """Return the bow of a second line from u to v, which must keep clear of a straight one."""
        return self._sheet.bypass(u, v)

    def add(self, *shapes: Shape) -> None:
        self._shapes += shapes

    def vertex(
        self, v: int, role: str = PLAIN, emphasis: int = NORMAL, *, marks: str = "", dot: str = "",
        motion: Motion = STILL, sign: str = "",
    ) -> None:  # fmt: skip
        labels = self._sheet.placement.labels
        self._chips[v] = Chip(
            ("vertex", v), self._x[v], self._y[v], labels[v] if labels else "", self.chip_size, marks, dot,
            role, emphasis, target=("vertex", v), motion=motion, sign=sign,
        )  # fmt: skip

    def edge(
        self, u: int, v: int, style: EdgeStyle, *, heads: int = 0, motion: Motion = STILL,
        identity: Identity | None = None, opacity: float = 1, text: str | None = None, bow: float | None = None,
    ) -> None:  # fmt: skip
        """From u to v. With an `identity` of its own it is a second line along the edge, and has no weight.

        `text` stands in place of the network's weight. A bowed line and its weight are known by tail and head, and a
        straight one by its lower end and its higher. Either has the straight one's identity as its target.
        """
        pair = (u, v) if u < v else (v, u)
        target, bow = ("edge", *pair), self.bow(u, v) if bow is None else bow
        key = (u, v) if bow else pair
        role, emphasis = style.role, style.emphasis
        if role == PLAIN and emphasis == NORMAL and self._sheet.cells_per_edge < _DENSE:
            emphasis = QUIET
        self._shapes.append(
            Line(
                identity or ("edge", *key), *self.port(u), *self.port(v), heads, style.dashed,
                role=role, emphasis=emphasis, target=target, motion=motion, opacity=opacity, bow=bow,
            )
        )  # fmt: skip
        if identity:
            if bow and (u, v) not in self._bowed:
                self._asides.append(Course(u, v, bow))
            return
        words = self._sheet.weights.get(pair, "") if text is None else text
        if bow or text is not None:
            self._courses[key] = Course(*key, bow, words)
        if style.weight_role and words:
            self._weights.append((key, style, motion))

    def region(
        self, u: int, v: int, area: Identity, role: str, emphasis: int = NORMAL, *, scale: float = 1,
        motion: Motion = STILL, opacity: float = 1,
    ) -> None:  # fmt: skip
        """The ground from u to v, or around u if they are the same vertex."""
        self._shapes.append(
            Region(
                ("ground", min(u, v), max(u, v)), *self.at(u), *self.at(v), self.reach * scale, area, role, emphasis,
                motion=motion, opacity=opacity,
            )
        )  # fmt: skip

    def note(
        self, v: int, text: str, role: str = NOTE, emphasis: int = NORMAL, motion: Motion = STILL,
        boxed: bool = False,
    ) -> None:  # fmt: skip
        """A word beside a vertex, if there is room. The earlier notes have first choice."""
        note = Text(
            ("note", v), 0, 0, text, role=role, emphasis=emphasis, layer=55, motion=motion, boxed=boxed
        )
        self._notes.append((v, note))

    def caption(self, text: str, role: str = NOTE, emphasis: int = NORMAL) -> None:
        """A few words about the whole picture, such as its result, in whichever corner or side is emptiest."""
        self._caption = text, role, emphasis

    def picture(self) -> Picture:
        weights, all_shown = self._weight_texts()
        shapes = [*self._shapes, *weights, *self._chips.values()]
        if self._notes or self.chip_size == DOT:
            shapes += self._labels(shapes)
        if self._caption and self._viewport.height >= THUMBNAIL:
            text, role, emphasis = self._caption
            if spot := self._space(shapes).on_the_rim(text):
                shapes.append(Text(("caption", text), *spot, text, role=role, emphasis=emphasis, layer=55))
        caveat = self.caveat
        if caveat and (spot := self._space(shapes).on_the_rim(caveat)):
            shapes.append(Text(("caveat",), *spot, caveat, role=REJECTED, emphasis=NORMAL, layer=55))
            caveat = ""
        hidden = "names" if self.chip_size == DOT else "" if all_shown else "some weights"
        return Picture(tuple(shapes), self._camera, hidden, caveat)

    def _weight_texts(self) -> tuple[list[Text], bool]:
        """Those that there is room for, and whether that is all."""
        sheet = self._sheet
        if self.chip_size == DOT or not self._weights:
            return [], not self._weights
        usual = (pair for pair in sheet.pairs if pair not in self._bowed)
        courses = {pair: Course(*pair, 0, sheet.weights.get(pair, "")) for pair in usual} | self._courses
        found, lettered = sheet.spots([*courses.values(), *self._asides])
        spots, crowded = dict(zip(courses, found, strict=False)), sheet.cells_per_edge < _CROWDED
        shown: list[tuple[Spot, Pair, EdgeStyle, Motion]] = []
        for key, style, motion in self._weights:
            spot = spots.get(key)
            gives_way = crowded and style.importance == MINOR
            if spot and (style.importance == SPOTLIGHT or (spot.clear and not gives_way)):
                shown.append((spot, key, style, motion))
        intruders: list[Spot] = []
        for spot, *_ in shown:
            if not spot.clear and not any(map(spot.touches, intruders)):
                intruders.append(spot)
        texts = [
            Text(
                ("weight", *key), spot.x + self._shift[0], spot.y + self._shift[1] + 0.5,
                courses[key].text if lettered else sheet.padded(courses[key].text), lettered=lettered,
                role=style.weight_role, emphasis=style.weight_emphasis, target=("edge", *sorted(key)),
                motion=Motion(motion.during),
            )
            for spot, key, style, motion in shown
            if not any(spot is not other and spot.touches(other) for other in intruders)
        ]  # fmt: skip
        return texts, len(shown) == len(self._weights)

    def _space(self, shapes: Sequence[Shape]) -> Space:
        return Space(self._viewport.width, self._viewport.height, shapes, self._corner)

    def _labels(self, shapes: Sequence[Shape]) -> list[Text]:
        """The notes; or, where vertices are only dots, the names of those that the step is about."""
        space = self._space(shapes)
        wanted = self._notes
        if self.chip_size == DOT:
            named = [v for v in dict.fromkeys(self._subjects[:_MOST_NAMED]) if v in self._chips]
            space.keep_clear(cell for v in named for cell in extent(self._chips[v]).cells())
            wanted = [(v, self._name(v)) for v in named]
        elif self._viewport.height < THUMBNAIL:
            return []
        return [
            note._replace(x=spot[0], y=spot[1] + 0.5)
            for v, note in wanted
            if v in self._chips and (spot := space.beside(extent(self._chips[v]), note.text))
        ]

    def _name(self, v: int) -> Text:
        name, role = shortened(self._sheet.names[v], 10), nearest(self._chips[v].role)
        return Text(("name", v), 0, 0, name, role=role, emphasis=STRONG, layer=55)
