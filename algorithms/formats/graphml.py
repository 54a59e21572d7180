"""GraphML, with the labels and positions that Gephi, yEd, igraph and NetworkX write.

It is parsed with expat directly, which streams, knows the line of each element, and lets us refuse entities.
"""

import re
from dataclasses import dataclass, field
from html import escape
from typing import BinaryIO, NoReturn
from xml.parsers import expat

import numpy as np

from algorithms.arrays import Floats
from algorithms.formats.direction import with_reverses
from algorithms.formats.headers import WEIGHT_WORDS
from algorithms.formats.numbers import is_number, parse_weight
from algorithms.formats.reading import Hints, Reading
from algorithms.formats.rows import ORIGIN, batches
from algorithms.formats.textfile import TextFile
from algorithms.graph import Graph
from algorithms.names import WordNames
from algorithms.reporting import notice
from algorithms.text import exact, excerpt

_USED = {"node": ("label", "name", "x", "y"), "edge": ("weight",)}
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class _Item:
    """A node or an edge."""

    tag: str
    line: int
    ends: tuple[str, ...]
    directed: bool = False
    data: dict[str, str] = field(default_factory=dict)


def recognise(text: TextFile) -> bool:
    start = "\n".join(line[:4096] for line in text.head[:60]).lstrip()
    return start.startswith("<") and bool(
        re.search(r"<(\w+:)?graphml\b|<!DOCTYPE\s+graphml|^<graph\b", start)
    )


class _Parser:
    def __init__(self, text: TextFile) -> None:
        self.text = text
        self.nodes: dict[str, _Item] = {}
        self.edges: list[_Item] = []
        self.defaults: dict[str, str] = {}
        self.directed: bool | None = None
        self.graphs = 0
        self._keys: dict[str, tuple[str, str]] = {}
        self._key: tuple[str, str] | None = None
        self._items: list[_Item] = []
        self._depth = self._blank_lines = 0
        self._capture: tuple[dict[str, str], str, int] | None = None
        self._expat = expat.ParserCreate("utf-8")
        self._expat.buffer_text = True
        self._expat.StartElementHandler, self._expat.EndElementHandler = self._start, self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.EntityDeclHandler = self._expat.SkippedEntityHandler = self._entity

    def parse(self) -> None:
        try:
            for first, block in self.text.blocks():
                body = block.lstrip() if first == 1 else block  # XML allows nothing before its declaration.
                self._blank_lines += block.count(b"\n", 0, len(block) - len(body))
                self._expat.Parse(body, False)
            self._expat.Parse(b"", True)
        except expat.ExpatError as error:
            cause = expat.errors.messages[error.code]
            cause = (
                "the file ends before its elements do"
                if cause == expat.errors.XML_ERROR_NO_ELEMENTS
                else cause
            )
            raise self.text.error(
                min(error.lineno + self._blank_lines, self.text.last_line), f"bad XML: {cause}"
            ) from None

    @property
    def _line(self) -> int:
        return self._expat.CurrentLineNumber + self._blank_lines

    def _fail(self, message: str) -> NoReturn:
        raise self.text.error(self._line, message)

    def _entity(self, name: str, *_: object) -> None:
        self._fail(f"XML entities are not read, and this file has {excerpt(name)}")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        if tag == "graph" and not self._items:
            self.graphs += 1
            if self.graphs == 1 and "edgedefault" in attributes:
                self.directed = attributes["edgedefault"].strip().lower() == "directed"
        if self.graphs > 1:
            return
        item = self._items[-1] if self._items else None
        if tag == "key":
            meaning = attributes.get("attr.name", attributes.get("id", "")).strip().lower()
            self._key = self._keys[attributes.get("id", "")] = attributes.get("for", "all"), meaning
        elif tag == "default" and self._key in (("edge", "weight"), ("all", "weight")):
            self._take(self.defaults, "weight")
        elif tag in ("node", "edge"):
            self._items.append(self._item(tag, attributes))
        elif tag == "hyperedge":
            self._fail("hyperedges are not read")
        elif item and tag == "data":
            key = attributes.get("key", "")
            meaning = self._keys.get(key, ("", key.lower()))[1]
            if meaning in _USED[item.tag] or (item.tag == "edge" and re.fullmatch(WEIGHT_WORDS, meaning)):
                self._take(item.data, meaning)
        elif item and tag in ("NodeLabel", "EdgeLabel") and not item.data.get("drawn label", "").strip():
            self._take(item.data, "drawn label")
        elif item and tag == "Geometry":
            item.data |= {f"box {key}": value for key, value in attributes.items()}

    def _item(self, tag: str, attributes: dict[str, str]) -> _Item:
        needed = ("id",) if tag == "node" else ("source", "target")
        if missing := [key for key in needed if key not in attributes]:
            self._fail(f"this {tag} has no {missing[0]}")
        item = _Item(tag, self._line, tuple(attributes[key] for key in needed))
        if tag == "edge":
            said = attributes.get("directed")
            item.directed = bool(self.directed) if said is None else said.strip().lower() in ("true", "1")
            if "weight" in attributes:
                item.data["weight"] = attributes["weight"]
            self.edges.append(item)
        elif self.nodes.setdefault(item.ends[0], item) is not item:
            self._fail(f"there is already a node {excerpt(item.ends[0])}")
        return item

    def _take(self, data: dict[str, str], key: str) -> None:
        data[key], self._capture = "", (data, key, self._depth)

    def _characters(self, characters: str) -> None:
        if self._capture and self._capture[2] == self._depth:
            self._capture[0][self._capture[1]] += characters

    def _end(self, name: str) -> None:
        if self._capture and self._capture[2] == self._depth:
            self._capture = None
        self._depth -= 1
        if name.rpartition(":")[2] in ("node", "edge") and self.graphs <= 1:
            self._items.pop()


def read(text: TextFile, hints: Hints) -> Reading:
    parser = _Parser(text)
    parser.parse()
    if not parser.graphs:
        raise text.error(1, "this XML has no <graph> element")
    if parser.graphs > 1:
        notice(f"{text.name} holds {parser.graphs} graphs, and the first was read")
    index = {node: i for i, node in enumerate(parser.nodes)}
    for edge in parser.edges:
        if unknown := [end for end in edge.ends if end not in index]:
            raise text.error(edge.line, f"this edge ends at {excerpt(unknown[0])}, but there is no such node")
    sources, targets = (
        np.array([index[edge.ends[side]] for edge in parser.edges], np.int32) for side in (0, 1)
    )
    nodes, directed = list(parser.nodes.values()), np.array([edge.directed for edge in parser.edges], bool)
    graph = Graph(sources, targets, _names(text, nodes), False, _weights(parser, hints), _positions(nodes))
    if directed.any() or (parser.directed and not len(directed)):
        return Reading(with_reverses(graph, ~directed))
    return Reading(graph, declared=parser.directed is not None)


def _names(text: TextFile, nodes: list[_Item]) -> WordNames:
    """Labels, if they tell the vertices apart. The ids can still be used to name a vertex."""
    ids = [node.ends[0] for node in nodes]
    labels = [_label(node) for node in nodes]
    if len(set(labels)) == len(labels):
        return WordNames(labels, aliases=ids)
    notice(f"{text.name}: some nodes share a label, so the vertices are named by their ids")
    return WordNames(ids)


def _label(node: _Item) -> str:
    labels = (node.data.get(key, "") for key in ("label", "drawn label", "name"))
    label = next((label for label in labels if label.strip()), node.ends[0])
    return label if label == node.ends[0] else label.strip()


def _weights(parser: _Parser, hints: Hints) -> Floats | None:
    """Gephi leaves out a weight of 1. yEd has no weights, so people write them as the edges' labels."""
    key, edges = "weight", parser.edges
    if not parser.defaults and not any(key in edge.data for edge in edges):
        keys = edges[0].data if edges else ()
        key = next((k for k in keys if all(is_number(edge.data.get(k, "").strip()) for edge in edges)), "")
        if not key:
            return None
    weights = np.empty(len(edges))
    for i, edge in enumerate(edges):
        try:
            weights[i] = parse_weight(
                edge.data.get(key, parser.defaults.get(key, "1")).strip(), hints.decimal
            )
        except ValueError as error:
            raise parser.text.error(edge.line, str(error)) from None
    return weights


def _positions(nodes: list[_Item]) -> Floats | None:
    def centre(data: dict[str, str]) -> tuple[float, float]:
        if "x" in data:
            return float(data["x"]), float(data["y"])
        x, y, width, height = (float(data[f"box {key}"]) for key in ("x", "y", "width", "height"))
        return x + width / 2, -(y + height / 2)  # yEd's y runs downwards.

    try:
        positions = np.array([centre(node.data) for node in nodes])
    except (KeyError, ValueError):
        return None
    return (
        positions
        if nodes and np.isfinite(positions).all() and (positions != positions[0]).any() | (len(nodes) == 1)
        else None
    )


def _escaped(text: str) -> str:
    """A parser would turn a bare line break or tab in an attribute into a space."""
    return escape(text).replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")


def write(graph: Graph, file: BinaryIO) -> None:
    keys = [("label", "node", "string")]
    keys += [("x", "node", "double"), ("y", "node", "double")] * (graph.positions is not None)
    keys += [("weight", "edge", "double")] * graph.weighted
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ]
    lines += [f"  <desc>{ORIGIN}{escape(graph.origin, quote=False)}</desc>"] * bool(graph.origin)
    lines += [
        f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>' for key, owner, kind in keys
    ]
    lines.append(f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">\n')
    file.write("\n".join(lines).encode())

    names = [_escaped(name) for name in graph.names[:]]
    for v, name in enumerate(names):
        place = () if graph.positions is None else zip("xy", graph.positions[v].tolist(), strict=True)
        data = "".join(f'<data key="{axis}">{exact(value)}</data>' for axis, value in place)
        file.write(f'    <node id="{name}"><data key="label">{name}</data>{data}</node>\n'.encode())
    for rows in batches(graph.edge_count):
        edges = zip(
            graph.sources[rows].tolist(),
            graph.targets[rows].tolist(),
            graph.weights[rows].tolist(),
            strict=True,
        )
        for u, v, weight in edges:
            rest = f'><data key="weight">{exact(weight)}</data></edge>' if graph.weighted else "/>"
            file.write(f'    <edge source="{names[u]}" target="{names[v]}"{rest}\n'.encode())
    file.write(b"  </graph>\n</graphml>\n")
