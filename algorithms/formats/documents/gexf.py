"""GEXF, Gephi's own format, in any of its versions."""

from typing import ClassVar

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.markup import Walker, has_element
from algorithms.formats.documents.network import Edge, Node, notice_miscount
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice


class _Parser(Walker):
    CHILDREN: ClassVar = {
        "graph": ("attributes", "nodes", "edges", "node", "edge"),
        "nodes": ("node",),
        "edges": ("edge",),
    }

    def __init__(self, text: TextFile) -> None:
        super().__init__(text)
        self.dynamic = False
        self._titles: dict[str, str] = {}
        """The titles of the edges' attributes, by id."""
        self._of_edges, self._title = False, ""
        self._open: list[Node | Edge] = []
        self._count = 0, ""

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        self.graphs += tag == "graph" and not self._open
        if self.graphs > 1:
            return
        self.dynamic |= tag in ("spell", "slice") or not {"start", "end", "timestamp"}.isdisjoint(attributes)
        if tag == "graph":
            self.network.directed = attributes.get("defaultedgetype", "").lower() == "directed"
        elif tag == "node":
            node = self.network.declare(self.line, self.required(tag, attributes, "id"))
            node.label = attributes.get("label", "")
            self._open.append(node)
        elif tag == "edge":
            self._open.append(self._edge(attributes))
        elif self._open:
            self._detail(tag, attributes, self._open[-1])
        else:
            self._declaration(tag, attributes)

    def _declaration(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("nodes", "edges"):
            self._count = self.line, attributes.get("count", "")
        elif tag == "attributes":
            self._of_edges = attributes.get("class") == "edge"
        elif tag == "attribute" and self._of_edges:
            id = self.required(tag, attributes, "id")
            self._title = self._titles[id] = attributes.get("title", id).strip().lower()
        elif tag == "default" and self._of_edges:
            self.capture(self.network.defaults, self._title)

    def _edge(self, attributes: dict[str, str]) -> Edge:
        source, target = (self.required("edge", attributes, key) for key in ("source", "target"))
        data = {
            key.lower(): value for key, value in attributes.items() if key not in ("source", "target", "id")
        }
        if "cardinal" in data:  # The weight, in version 1.0.
            data.setdefault("weight", data.pop("cardinal"))
        kind = data.pop("type", "").lower()
        edge = Edge(self.line, data, source, target, kind in ("directed", "dir") if kind else None)
        self.network.edges.append(edge)
        return edge

    def _detail(self, tag: str, attributes: dict[str, str], item: Node | Edge) -> None:
        if tag == "position" and isinstance(item, Node):
            item.place(attributes.get("x"), attributes.get("y"))
        elif tag == "attvalue" and isinstance(item, Edge):
            id = attributes.get("for", attributes.get("id", ""))
            item.data[self._titles.get(id, id.lower())] = attributes.get("value", "")

    def leave(self, tag: str) -> None:
        if self.graphs > 1:
            return
        if tag in ("node", "edge"):
            self._open.pop()
        elif tag in ("nodes", "edges") and not self._open:
            found = len(self.network.nodes if tag == "nodes" else self.network.edges)
            notice_miscount(self.text, *self._count, found, tag[:-1])


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    parser = _Parser(text)
    network = parser.walk()
    if parser.dynamic:
        notice(f"{text.name} changes over time. All its edges were read, each with the last weight listed")
    return network.parsed(hints)


FORMAT = Format("gexf", "GEXF", certain_if(lambda text: has_element(text, r"<(\w+:)?gexf\b")), read)
