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
            ends = (u, v) if graph.directed else (min(u, v), max(u, v))
            weights.setdefault(ends, {})[weight_label(weight) if graph.weighted else ""] = None
        self._texts = {(u, v): "/".join(list(texts)[:2]) for (u, v), texts in weights.items() if u != v}
        by_pair = {(min(arc), max(arc)): text for arc, text in self._texts.items()}
        self.network = Network(
            graph, [by_pair[pair] for pair in sorted(by_pair)] if graph.weighted else None, pins
        )
        self._loops, self._directed = sorted(u for u, v in weights if u == v), graph.directed

    def drawing(self, viewport: Viewport, chosen: Identity | None = None) -> GraphDrawing:
        """Return a drawing of the graph, in which the `chosen` vertex or edge stands out."""
        drawing, texts = self.network.drawing(viewport, [int(v) for v in (chosen or ())[1:]]), self._texts
        drawing.part((u, v) for u, v in texts if (v, u) in texts)
        for (u, v), text in sorted(texts.items()):
            is_chosen = chosen == ("edge", min(u, v), max(u, v))
            heads = int(self._directed and (is_chosen or len(texts) <= _MOST_ARROWS))
            drawing.edge(u, v, _CHOSEN_EDGE if is_chosen else _EDGE, heads=heads, text=text)
        for v in range(len(self.network.names)):
            if chosen == ("vertex", v):
                drawing.vertex(v, NOW, marks="[]", dot="■")
            else:
                drawing.vertex(v, WAITING, marks="  ")
        for v in self._loops:
            drawing.note(v, "loop", emphasis=QUIET)
        return drawing
