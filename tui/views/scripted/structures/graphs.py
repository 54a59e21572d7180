"""A script's second graph. Its vertices are numbered once for the whole run, so that they keep their identities."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from math import isfinite
from typing import Any

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.scripting.shown import Group, SecondGraph, Shown, State, Thing
from algorithms.scripting.values import as_text
from tui.figure.camera import Camera
from tui.figure.cropping import cropped
from tui.figure.graph.network import Network
from tui.figure.picture import Viewport
from tui.figure.shapes import SMALL, Identity, Shape
from tui.figure.structures.graphs import Bulk, graph_form, inset, pins_for
from tui.figure.structures.tray import Form, Tray
from tui.views.scripted.drawn import drawn
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Groups
from tui.views.scripted.structures.members import Stage, label_of, target_of
from tui.views.scripted.structures.run import Parts, Run

_LASTING = "chosen", "done"
"""The marks that the last step keeps."""


class GraphRun(Run):
    def __init__(self, keyword: str, title: str, arcs: Arcs) -> None:
        super().__init__(keyword, title, arcs)
        self.vertex_marks, self.edge_marks = set[str](), set[str]()
        self._numbers: dict[Any, int] = {}
        self._pairs: set[tuple[int, int]] = set()
        self._latest, self._most_edges, self._worded = SecondGraph((), (), False, Shown()), 0, False
        self._grouped: list[Shown] = []
        self._pins, self._network = lru_cache(4)(self._find_pins), lru_cache(4)(self._make_network)

    def survey(self, structure: SecondGraph, number: int) -> None:
        if structure[:2] != self._latest[:2]:
            self._items |= dict.fromkeys(structure.nodes)
            numbers = [self._numbers.setdefault(node, len(self._numbers)) for node in structure.nodes]
            self._pairs |= {(numbers[u], numbers[v]) for u, v, _ in structure.edges}
            self._most_edges = max(self._most_edges, len(structure.edges))
            self._worded |= any(weight is not None for _, _, weight in structure.edges)
        for mark, things in structure.shown.marks.items():
            for kind in set(map(type, things)):
                (self.vertex_marks if kind is int else self.edge_marks).add(mark)
        if structure.shown.groups:
            self._grouped.append(self._renumbered(structure))
        self._latest = structure

    def _renumbered(self, structure: SecondGraph | None) -> Shown:
        if structure is None:
            return Shown()
        numbers, shown = [self._numbers[node] for node in structure.nodes], structure.shown

        def own(thing: Thing) -> Any:
            return numbers[thing] if isinstance(thing, int) else (numbers[thing[0]], numbers[thing[1]])

        return Shown(
            {mark: list(map(own, things)) for mark, things in shown.marks.items()},
            [Group(name, list(map(own, vertices))) for name, vertices in shown.groups],
            {own(thing): label for thing, label in shown.labels.items()},
            backwards={mark: list(map(own, arcs)) for mark, arcs in shown.backwards.items()},
        )

    @cached_property
    def _names(self) -> list[str]:
        """Two nodes that read alike, such as 1 and "1", are told apart by a prime."""
        names: dict[str, None] = {}
        for node in self._numbers:
            name = label_of(node, self._arcs)
            while name in names:
                name += "'"
            names[name] = None
        return list(names)

    @cached_property
    def _groups(self) -> Groups:
        groups = Groups(len(self._numbers), sorted({(min(p), max(p)) for p in self._pairs if p[0] != p[1]}))
        for shown in self._grouped:
            groups.at(shown)
        return groups

    @cached_property
    def _shared(self) -> dict[int, int]:
        """The vertex of the first graph that each of its own is, where there is one."""
        return {v: thing for (thing, text), v in self._numbers.items() if isinstance(thing, int) and not text}

    def forms(self, viewport: Viewport, width: int, height: int) -> Iterator[Form]:
        return filter(None, self._forms(SMALL, self._widest, width, height))

    def _forms(self, size: int, label_width: int, width: int, height: int) -> list[Form | None]:
        edges = min(self._most_edges, len({frozenset(pair) for pair in self._pairs}))
        return [graph_form(Bulk(len(self._numbers), edges, label_width, self._worded), width, height)]

    def _find_pins(self, first: Network, room: Viewport, own: Viewport) -> Floats:
        """Return the vertices' places: those that they have in the first graph, or if none has, a layout's."""
        shared, pairs = self._shared, sorted(self._pairs)
        if not shared:
            graph = Graph.from_edges([u for u, _ in pairs], [v for _, v in pairs], names=self._names)
            first, room, shared = Network(graph), own, {v: v for v in range(len(self._names))}
        drawing, width, height = first.drawing(room), max(room.width - 1, 1), max(room.height - 1, 1)
        points = {v: drawing.at(vertex) for v, vertex in shared.items()}
        shares = {v: ((x - 0.5) / width, (y - 0.5) / height) for v, (x, y) in points.items()}
        return pins_for(len(self._names), pairs, shares)

    def _make_network(
        self, nodes: Sequence[Any], edges: Sequence[tuple[int, int, float | None]], directed: bool,
        *places: Any,
    ) -> tuple[Network, Arcs]:  # fmt: skip
        """Return one step's graph, ready to draw. `places` are the arguments of `_find_pins`."""
        numbers = [self._numbers[node] for node in nodes]
        ends = [(numbers[u], numbers[v]) for u, v, _ in edges]
        weights = [weight for _, _, weight in edges]
        finite = [weight if weight is not None and isfinite(weight) else 0 for weight in weights]
        graph = Graph.from_edges(
            [u for u, _ in ends], [v for _, v in ends], finite if self._worded else None,
            directed=directed, names=self._names,
        )  # fmt: skip
        arcs = Arcs(graph)
        for (u, v), weight, stand_in in zip(ends, weights, finite, strict=True):
            if weight != stand_in:  # A graph holds only finite weights, and has one on every edge or on none.
                arcs.weights[(u, v) if directed or u < v else (v, u)] = (
                    "" if weight is None else as_text(weight)
                )
        return Network(graph, arcs.weight_texts(), self._pins(*places)), arcs

    def shapes(
        self, tray: Tray, structure: SecondGraph, before: SecondGraph | None, stage: Stage
    ) -> Iterator[Shape]:
        if not structure.nodes:
            yield tray.emptiness()
            return
        room = stage.viewport._replace(camera=Camera(), leaf=0, leafable=False)
        own = room._replace(width=tray.inside.width, height=tray.inside.height)
        network, arcs = self._network(*structure[:3], stage.network, room, own)
        shown = self._renumbered(structure)
        if stage.step.event == "done":
            shown = shown._replace(
                marks={mark: shown.marks[mark] for mark in _LASTING if mark in shown.marks}
            )
        step = stage.step._replace(event="show", facts={}, state=State(shown, self._renumbered(before)))
        viewport = own._replace(camera=stage.camera, layout="auto")  # Its pins have the layout already.
        picture = drawn(network, arcs, step, viewport, self._groups, self.vertex_marks).picture
        stage.hidden = stage.hidden or picture.hidden
        absent = {("vertex", v) for node, v in self._numbers.items()} - {
            ("vertex", self._numbers[node]) for node in structure.nodes
        }
        shapes = [shape for shape in picture.figure if shape.id not in absent]
        yield from inset(
            tray, cropped(shapes, *own[:2]) if stage.camera.zoom > 1 else shapes, self._targets(arcs)
        )

    def _targets(self, arcs: Arcs) -> dict[Identity, Identity]:
        """Return the first graph's vertex or edge that a click means, for each of its own that is one."""
        shared = self._shared
        targets: dict[Identity, Identity] = {("vertex", v): ("vertex", first) for v, first in shared.items()}
        for u, v in arcs.weights:
            if u in shared and v in shared and self._arcs.between(shared[u], shared[v]):
                targets[target_of((u, v))] = target_of((shared[u], shared[v]))
        return targets

    def parts(self, structure: SecondGraph, number: int, shapes: Sequence[Shape]) -> Parts:
        parts: dict[str, list[Identity]] = {}
        turned: dict[str, list[Identity]] = {}
        for shape in shapes:
            ends = [self._names[part] for part in shape.id[2:] if isinstance(part, int)]
            if ends and shape.id[2] != "ground":
                parts.setdefault("-".join(ends), []).append(shape.id)
                turned.setdefault("-".join(ends[::-1]), []).append(shape.id)
        return (
            turned | parts
        )  # An edge goes by either order of its ends, unless the opposite arc has that name.
