"""Collecting the nodes and edges of a GraphML file's first graph.

It is parsed with expat directly, which streams, knows the line of each element, and lets us refuse entities.
"""

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from algorithms.formats.text.headers import WEIGHT_WORDS
from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt

_USED = {"node": ("label", "name", "x", "y"), "edge": ("weight",)}


@dataclass(slots=True)
class Item:
    """A node or an edge."""

    tag: str
    line: int
    ends: tuple[str, ...]
    directed: bool = False
    data: dict[str, str] = field(default_factory=dict)


class Parser:
    def __init__(self, text: TextFile) -> None:
        self.text = text
        self.nodes: dict[str, Item] = {}
        self.edges: list[Item] = []
        self.defaults: dict[str, str] = {}
        self.directed: bool | None = None
        self.graphs = 0
        self._keys: dict[str, tuple[str, str]] = {}
        self._key: tuple[str, str] | None = None
        self._items: list[Item] = []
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

    def _item(self, tag: str, attributes: dict[str, str]) -> Item:
        needed = ("id",) if tag == "node" else ("source", "target")
        if missing := [key for key in needed if key not in attributes]:
            self._fail(f"this {tag} has no {missing[0]}")
        item = Item(tag, self._line, tuple(attributes[key] for key in needed))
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
