"""Graphviz's DOT, after the grammar at https://graphviz.org/doc/info/lang.html.

pydot takes time exponential in the nesting, prints its errors, and leaves defaults and subgraphs to its caller.
"""

import re
from collections import ChainMap
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.markup import plain
from algorithms.formats.documents.network import Edge, Network, notice_other_graphs
from algorithms.formats.documents.tokens import COMMENT, END, Tokens, opening, whole
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

_STRING = r'"(?:[^"\\]|\\(?s:.))*+"'
_GAP = rf"(?:\s|{COMMENT})*+"
_START = re.compile(rf"(strict\s+)?(di)?graph\b{_GAP}([\w.]++|{_STRING})?{_GAP}\{{", re.IGNORECASE)
_LETTER = r"[^\x00-/:-@\[-^`{-\x7f\s]"
_KINDS = (
    rf"(?P<string>{_STRING})|(?P<link>--|->)"
    rf"|(?P<word>-?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?!{_LETTER})|{_LETTER}+)"
)
_KEYWORDS = ("graph", "digraph", "subgraph", "node", "edge", "strict")
_ANGLES = re.compile("[<>]")
_OF_DRAWING = re.compile(
    r"penwidth|minlen|constraint|\w*(size|color|angle|port)|labeldistance|same\w+|l?pos|lp"
)

Attributes = dict[str, str]


@dataclass
class _Scope:
    """A graph or subgraph. One that is reopened keeps its own defaults, on top of its parent's current ones."""

    node: ChainMap[str, str] = field(default_factory=ChainMap)
    edge: ChainMap[str, str] = field(default_factory=ChainMap)
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)
    """The subgraphs by name. Two of one name are the same only if they have the same parent."""


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.cut = ""
        """The first word that is two names to Graphviz, as v-1 and 10.0.0.1 are."""
        self._strict = self._keyword("strict")
        directed = self._keyword("digraph")
        if not directed and not self._keyword("graph"):
            tokens.missing("graph or digraph")
        self.network = Network(tokens.text, directed, usual_weight=True)
        self._joined: dict[tuple[tuple[str, ...], str | None], Edge] = {}
        """The edges that a later statement can name again, by their ends and their key."""
        if tokens.word != "{":
            self._id()
        self._body(_Scope())

    def _keyword(self, word: str) -> bool:
        return self.tokens.word.lower() == word and bool(self.tokens.take())

    def _id(self) -> str:
        tokens = self.tokens
        if tokens.word == "<":
            return self._html()
        if tokens.kind == "word":
            end, word = tokens.end, tokens.take()
            if tokens.kind == "word" and tokens.start == end:
                self.cut = self.cut or f"line {tokens.line}: {excerpt(word + tokens.word)}"
            return word
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "string":
                tokens.missing("a name")
            parts.append(tokens.take()[1:-1])
        return re.sub(
            r"(?s)\\(.)", lambda m: {"\n": "", '"': '"', "\\": "\\"}.get(m[1], m[0]), "".join(parts)
        )

    def _html(self) -> str:
        """Take an HTML string, and return its text without the tags."""
        tokens, depth = self.tokens, 0
        for angle in _ANGLES.finditer(tokens.source, tokens.start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                inside, tokens.end = tokens.source[tokens.start + 1 : angle.start()], angle.end()
                tokens.take()
                return plain(inside)
        tokens.fail("this < is never closed")

    def _body(self, scope: _Scope) -> None:
        self.tokens.expect("{")
        with self.tokens.nested():
            while not self.tokens.accept("}"):
                if self.tokens.kind == END:
                    self.tokens.missing("'}'")
                if not self.tokens.accept(";"):
                    self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        tokens, line = self.tokens, self.tokens.line
        for word, defaults in (("node", scope.node), ("edge", scope.edge), ("graph", ChainMap[str, str]())):
            if self._keyword(word):
                if tokens.word != "[":
                    tokens.missing("'['")
                defaults.update(self._attributes())
                return
        subgraph = tokens.word == "{" or tokens.word.lower() == "subgraph"
        quoted = tokens.kind == "string"
        ends = [self._end(scope)]
        while tokens.kind == "link":
            if (tokens.word == "->") != self.network.directed:
                kind, link = ("digraph", "->") if self.network.directed else ("graph", "--")
                tokens.fail(f"the edges of a {kind} are written {link}, and this is {tokens.word}")
            tokens.take()
            ends.append(self._end(scope))
        attributes = self._attributes()
        if len(ends) == 1 and not subgraph:
            for id in ends[0]:
                self._describe(id, attributes)
                self.network.nodes[id].exact |= quoted
        key = attributes.pop("key", None)
        for tails, heads in pairwise(ends):
            self.network.expect(line, len(tails) * len(heads))
            for tail, head in product(tails, heads):
                self._edge(line, tail, head, key, scope.edge).data.update(attributes)

    def _end(self, scope: _Scope) -> Collection[str]:
        """Parse one end of an edge and return its nodes: those of a list or a subgraph, or none for a setting."""
        tokens = self.tokens
        if self._keyword("subgraph") or tokens.word == "{":
            inner = _Scope(scope.node.new_child(), scope.edge.new_child())
            if tokens.word != "{":
                inner = scope.subgraphs.setdefault(self._id(), inner)
            if tokens.word == "{":
                self._body(inner)
            scope.members |= inner.members
            return inner.members
        ids: list[str] = []
        while not ids or tokens.accept(","):
            if tokens.word.lower() in _KEYWORDS:
                tokens.missing("a name")
            ids.append(id := self._id())
            if tokens.accept("="):
                self._id()
                tokens.accept(",")
                return []
            while tokens.accept(":"):
                self._id()  # A port, or a point of the compass.
            if id not in self.network.nodes:
                self._describe(id, scope.node)
            scope.members[id] = None
        return ids

    def _attributes(self) -> Attributes:
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = self._id().lower()
                attributes[key] = self._id() if tokens.accept("=") else "true"
                if tokens.word in (",", ";"):
                    tokens.take()
        return attributes

    def _describe(self, id: str, attributes: Mapping[str, str]) -> None:
        node = self.network.mention(id)
        if "label" in attributes:
            label = attributes["label"]
            node.label = id if label.split() == id.split() else _one_line(label).replace("\\N", id)
        elif "name" in attributes and not node.label:  # As igraph writes it.
            node.label = attributes["name"]
        if len(place := attributes.get("pos", "").rstrip("!").split(",")) > 1:
            node.place(place[0], place[1])

    def _edge(self, line: int, tail: str, head: str, key: str | None, defaults: Mapping[str, str]) -> Edge:
        """Add an edge, or return an earlier one between these ends if it has this key or the graph is strict."""
        pair = (tail, head) if self.network.directed else tuple(sorted((tail, head)))
        if (pair, key) in self._joined and (self._strict or key is not None):
            return self._joined[pair, key]
        if self._strict and (pair, None) in self._joined:
            return Edge(line, {}, tail, head)  # Graphviz drops a second edge that has another key.
        edge = self._joined[pair, key] = self.network.join(line, tail, head, dict(defaults))
        if self._strict:
            self._joined[pair, None] = edge
        return edge


def _one_line(label: str) -> str:
    return re.sub(r"\\[nlr]", " ", label)


def _as_drawn(edge: Edge) -> Edge:
    """Return the edge with the direction and label that Graphviz shows, and no drawing settings.

    An empty value is how DOT takes back a default.
    """
    data = {key: value for key, value in edge.data.items() if value and not _OF_DRAWING.fullmatch(key)}
    if labels := [data.pop(key) for key in ("label", "xlabel", "headlabel", "taillabel") if data.get(key)]:
        data[DRAWN_LABEL] = _one_line(labels[0])
    arrow = data.pop("dir", "none" if data.get("arrowhead") == "none" else None)
    source, target = (edge.target, edge.source) if arrow == "back" else (edge.source, edge.target)
    return Edge(edge.line, data, source, target, arrow in ("forward", "back") if arrow else None)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    tokens = Tokens(text, whole(text), rf"{COMMENT}|```[^\n]*", _KINDS)
    parsers: list[_Parser] = []
    while not parsers or tokens.kind != END:
        parsers.append(_Parser(tokens))
        tokens.accept(";")
    notice_other_graphs(text, len(parsers))
    if cut := parsers[0].cut:
        notice(f"{text.name}, {cut} was read as two names, as Graphviz reads it; double quotes keep it whole")
    network = parsers[0].network
    visible = [_as_drawn(edge) for edge in network.edges if "invis" not in edge.data.get("style", "")]
    if hidden := len(network.edges) - len(visible):
        notice(
            f"{text.name}: left out {counted(hidden, 'invisible edge')}, which Graphviz uses only for layout"
        )
    network.edges = visible
    return network.parsed(hints)


FORMAT = Format("dot", "Graphviz DOT", certain_if(lambda text: _START.match(opening(text))), read)
