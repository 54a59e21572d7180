"""A graph as it is, with no algorithm on it."""

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle, GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.labels import weight_label
from tui.figure.picture import Viewport
from tui.figure.roles import NOTE, NOW, PLAIN, WAITING
from tui.figure.shapes import NORMAL, QUIET, STRONG, Identity

_EDGE = EdgeStyle(NOTE, NORMAL, False, PLAIN, QUIET, MINOR)
_CHOSEN_EDGE = EdgeStyle(NOW, STRONG, False, NOW, STRONG, SPOTLIGHT)
_MOST_ARROWS = 240


class BareGraph:
    def __init__(self, graph: Graph, pins: Floats | None = None) -> None:
        links = list(zip(graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist(), strict=True))
        weights: dict[tuple[int, int], dict[str, None]] = {}
        for u, v, weight in links:
            if u != v:
                weights.setdefault((min(u, v), max(u, v)), {})[weight_label(weight)] = None
        texts = ["/".join(list(weights[pair])[:2]) for pair in sorted(weights)]
        self.network = Network(graph, texts if graph.weighted else None, pins)
        self._loops = sorted({u for u, v, _ in links if u == v})
        self._arcs = {(u, v) for u, v, _ in links} if graph.directed else set()

    def drawing(self, viewport: Viewport, chosen: Identity | None = None) -> GraphDrawing:
        """Return a drawing of the graph, in which the `chosen` vertex or edge stands out."""
        drawing, arcs = self.network.drawing(viewport, [int(v) for v in (chosen or ())[1:]]), self._arcs
        for u, v in self.network.pairs:
            is_chosen = chosen == ("edge", u, v)
            heads = ((u, v) in arcs) + ((v, u) in arcs) if is_chosen or len(arcs) <= _MOST_ARROWS else 0
            tail, head = (v, u) if (v, u) in arcs else (u, v)
            drawing.edge(tail, head, _CHOSEN_EDGE if is_chosen else _EDGE, heads=heads)
        for v in range(len(self.network.names)):
            if chosen == ("vertex", v):
                drawing.vertex(v, NOW, marks="[]", dot="■")
            else:
                drawing.vertex(v, WAITING, marks="  ")
        for v in self._loops:
            drawing.note(v, "loop", emphasis=QUIET)
        return drawing
