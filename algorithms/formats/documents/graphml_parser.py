"""Collecting the nodes and edges of a GraphML file's first graph."""

from contextlib import suppress

from algorithms.formats.documents.markup import Walker
from algorithms.formats.documents.network import Edge, Node
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.text.textfile import TextFile


class Parser(Walker):
    def __init__(self, text: TextFile) -> None:
        super().__init__(text)
        self.network.in_file_order = True
        self._meanings: dict[str, str] = {}
        self._edge_key: str | None = None
        """What the latest <key> means, if edges may have it."""
        self._open: list[tuple[Node | None, dict[str, str]]] = []
        """The nodes and edges that we are inside, with their data."""

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        network = self.network
        if tag == "graph" and not self._open:
            self.graphs += 1
            if self.graphs == 1 and "edgedefault" in attributes:
                network.directed = attributes["edgedefault"].strip().lower() == "directed"
        if self.graphs > 1:
            return
        if tag == "key":
            meaning = attributes.get("attr.name", attributes.get("id", "")).strip().lower()
            self._meanings[attributes.get("id", "")] = meaning
            self._edge_key = meaning if attributes.get("for", "all") in ("edge", "all") else None
        elif tag == "default" and self._edge_key:
            self.capture(network.defaults, self._edge_key)
        elif tag == "node":
            self._open.append((network.declare(self.line, self.required(tag, attributes, "id")), {}))
        elif tag == "edge":
            self._open.append((None, self._edge(attributes).data))
        elif tag == "hyperedge":
            self.fail("hyperedges are not read")
        elif self._open:
            self._detail(tag, attributes, self._open[-1][1])

    def _edge(self, attributes: dict[str, str]) -> Edge:
        source, target = (self.required("edge", attributes, key) for key in ("source", "target"))
        edge = Edge(self.line, {}, source, target)
        if "directed" in attributes:
            edge.directed = attributes["directed"].strip().lower() in ("true", "1")
        if "weight" in attributes:
            edge.data["weight"] = attributes["weight"]
        self.network.edges.append(edge)
        return edge

    def _detail(self, tag: str, attributes: dict[str, str], data: dict[str, str]) -> None:
        if tag == "data":
            key = attributes.get("key", "")
            self.capture(data, self._meanings.get(key, key.lower()))
        elif tag in ("NodeLabel", "EdgeLabel") and not data.get(DRAWN_LABEL, "").strip():
            self.capture(data, DRAWN_LABEL)
        elif tag == "Geometry":
            data |= {f"box {key}": value for key, value in attributes.items()}

    def leave(self, tag: str) -> None:
        if tag in ("node", "edge") and self.graphs <= 1:
            node, data = self._open.pop()
            if node:
                _describe(node, data)


def _describe(node: Node, data: dict[str, str]) -> None:
    labels = (data.get(key, "") for key in ("label", DRAWN_LABEL, "name"))
    node.label = next((label for label in labels if label.strip()), "")
    if "x" in data:
        node.place(data["x"], data.get("y"))
    elif "box x" in data:
        with suppress(KeyError, ValueError):
            x, y, width, height = (float(data[f"box {key}"]) for key in ("x", "y", "width", "height"))
            node.place(x + width / 2, y + height / 2, downwards=True)
