"""Collecting the nodes and edges of a GraphML file's first graph."""

from contextlib import suppress
from typing import ClassVar

from algorithms.formats.documents.markup import Walker
from algorithms.formats.documents.network import Edge, Node
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.text.textfile import TextFile


class Parser(Walker):
    CHILDREN: ClassVar = {
        "graphml": ("desc", "key", "graph", "node", "edge"),
        "graph": ("desc", "key", "node", "edge", "hyperedge"),
        "node": ("desc", "port", "graph"),
    }

    def __init__(self, text: TextFile) -> None:
        super().__init__(text)
        self.network.in_file_order = True
        self._meanings: dict[str, str] = {}
        self._edge_key: str | None = None
        """What the latest <key> means, if edges may have it."""
        self._open: list[tuple[str | None, dict[str, str]]] = []
        """The nodes that we are inside, by id, and the edges, each with its data."""
        self._directed: list[bool | None] = [None]
        """The `edgedefault` of each graph that we are inside."""

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.in_data:
            self.graphs += tag == "graph" and not self._open
        if self.graphs > 1:
            return
        if not self.in_data:
            self._structure(tag, attributes)
        elif self._open:
            self._detail(tag, attributes, self._open[-1][1])

    def _structure(self, tag: str, attributes: dict[str, str]) -> None:
        network = self.network
        if tag == "graph":
            said = attributes.get("edgedefault")
            self._directed.append(self._directed[-1] if said is None else said.strip().lower() == "directed")
            network.directed = self._directed[1]
        elif tag == "key":
            meaning = attributes.get("attr.name", attributes.get("id", "")).strip().lower()
            self._meanings[attributes.get("id", "")] = meaning
            self._edge_key = meaning if attributes.get("for", "all") in ("edge", "all") else None
        elif tag == "default" and self._edge_key:
            self.capture(network.defaults, self._edge_key)
        elif tag == "node":
            network.declare(self.line, id := self.required(tag, attributes, "id"))
            self._open.append((id, {}))
        elif tag == "edge":
            self._open.append((None, self._edge(attributes).data))
        elif tag == "hyperedge":
            self.fail("hyperedges are not read")

    def _edge(self, attributes: dict[str, str]) -> Edge:
        source, target = (self.required("edge", attributes, key) for key in ("source", "target"))
        edge = Edge(self.line, {}, source, target, self._directed[-1])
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
        if self.in_data or self.graphs > 1:
            return
        if tag == "graph":
            self._directed.pop()
        elif tag in ("node", "edge"):
            id, data = self._open.pop()
            if id is not None:
                _describe(self.network.nodes[id], id, data)


def _describe(node: Node, id: str, data: dict[str, str]) -> None:
    labels = (data.get(key, "") for key in ("label", DRAWN_LABEL, "name"))
    node.label = next((label for label in labels if label.strip()), "")
    node.exact = node.label == id
    if "x" in data:
        node.place(data["x"], data.get("y"))
    elif "box x" in data:
        with suppress(KeyError, ValueError):
            x, y, width, height = (float(data[f"box {key}"]) for key in ("x", "y", "width", "height"))
            node.place(x + width / 2, y + height / 2, downwards=True)
