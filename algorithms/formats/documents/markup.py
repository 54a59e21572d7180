"""Walking through XML.

It is parsed with expat directly, which streams, knows the line of each element, and lets us refuse entities.
"""

import html
import re
from abc import ABC, abstractmethod
from typing import ClassVar, NoReturn
from xml.parsers import expat

from algorithms.formats.documents.network import Network, notice_left_out, notice_other_graphs
from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt


def has_element(text: TextFile, pattern: str) -> bool:
    start = "\n".join(line[:4096] for line in text.head[:60]).lstrip()
    return start.startswith("<") and bool(re.search(pattern, start))


def plain(markup: str) -> str:
    """Return the words of a label that is written in HTML."""
    spaced = re.sub(r"(?i)<(br|/td)\b[^<>]*>", " ", markup)
    return " ".join(html.unescape(re.sub(r"</?[a-zA-Z][^<>]*>|(?<=&#\d{8})\d+", "", spaced)).split())


class Walker(ABC):
    """A parser that collects the nodes and edges of an XML file's first graph."""

    CHILDREN: ClassVar[dict[str, tuple[str, ...]]]
    """What the elements that hold nodes and edges may have in them. Anything else there gets a notice."""

    def __init__(self, text: TextFile) -> None:
        self.text = text
        self.network = Network(text, usual_weight=True)
        self.graphs = 0
        self.path: list[str] = []
        """The elements around the one that is being entered or left."""
        self._left_out: list[tuple[int, str]] = []
        self._blank_lines = self._data_depth = 0
        self._capture: tuple[dict[str, str], str, int] | None = None
        self._expat = expat.ParserCreate("utf-8")
        self._expat.buffer_text = True
        self._expat.StartElementHandler, self._expat.EndElementHandler = self._start, self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.EntityDeclHandler = self._expat.SkippedEntityHandler = self._entity

    @abstractmethod
    def enter(self, tag: str, attributes: dict[str, str]) -> None: ...

    @abstractmethod
    def leave(self, tag: str) -> None: ...

    def walk(self) -> Network:
        self._parse()
        if not self.graphs:
            raise self.text.error(1, "this XML has no <graph> element")
        notice_other_graphs(self.text, self.graphs)
        notice_left_out(self.text, self._left_out)
        return self.network

    def _parse(self) -> None:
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
    def line(self) -> int:
        return self._expat.CurrentLineNumber + self._blank_lines

    @property
    def in_data(self) -> bool:
        """Whether the parser is in a <data>, where another vocabulary may have a <node> of its own."""
        return self._data_depth > 0

    def fail(self, message: str) -> NoReturn:
        raise self.text.error(self.line, message)

    def _entity(self, name: str, *_: object) -> None:
        self.fail(f"XML entities are not read, and this file has {excerpt(name)}")

    def required(self, tag: str, attributes: dict[str, str], key: str) -> str:
        if key not in attributes:
            self.fail(f"this {tag} has no {key}")
        return attributes[key]

    def capture(self, data: dict[str, str], key: str) -> None:
        """Collect the text of the element just entered in `data[key]`."""
        data[key], self._capture = "", (data, key, len(self.path) + 1)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._data_depth += tag == "data"
        if self.path and not self.in_data and tag not in self.CHILDREN.get(self.path[-1], [tag]):
            self._left_out.append((self.line, f"the element <{tag[:60]}>"))
        self.enter(tag, attributes)
        self.path.append(tag)

    def _characters(self, characters: str) -> None:
        if self._capture and self._capture[2] == len(self.path):
            self._capture[0][self._capture[1]] += characters

    def _end(self, name: str) -> None:
        if self._capture and self._capture[2] == len(self.path):
            self._capture = None
        self.leave(tag := self.path.pop())
        self._data_depth -= tag == "data"
