"""Graphviz's DOT, after the grammar at https://graphviz.org/doc/info/lang.html.

pydot takes time exponential in the nesting, prints its errors, and leaves defaults and subgraphs to its caller.
"""

import re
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
from algorithms.text import counted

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
    """A graph or subgraph: its defaults, and the nodes in it."""

    node: Attributes = field(default_factory=dict)
    edge: Attributes = field(default_factory=dict)
    members: dict[str, None] = field(default_factory=dict)


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self._strict = self._keyword("strict")
        directed = self._keyword("digraph")
        if not directed and not self._keyword("graph"):
            tokens.missing("graph or digraph")
        self.network = Network(tokens.text, directed, usual_weight=True)
        self._subgraphs: dict[str, _Scope] = {}
        self._joined: dict[tuple[str, ...], Edge] = {}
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
            return tokens.take()
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "string":
                tokens.missing("a name")
            parts.append(tokens.take()[1:-1])
        return re.sub(
            r"(?s)\\(.)", lambda m: {"\n": "", '"': '"', "\\": "\\"}.get(m[1], m[0]), "".join(parts)
        )

    def _html(self) -> str:
        """Its text, without the tags."""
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
        for word, defaults in (("node", scope.node), ("edge", scope.edge), ("graph", {})):
            if self._keyword(word):
                if tokens.word != "[":
                    tokens.missing("'['")
                defaults |= self._attributes()
                return
        subgraph = tokens.word == "{" or tokens.word.lower() == "subgraph"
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
        for tails, heads in pairwise(ends):
            self.network.expect(line, len(tails) * len(heads))
            for tail, head in product(tails, heads):
                self._edge(line, tail, head, scope.edge, attributes)

    def _end(self, scope: _Scope) -> list[str]:
        """The nodes of a subgraph or of a list. A setting such as rankdir=LR has none."""
        tokens = self.tokens
        if self._keyword("subgraph") or tokens.word == "{":
            inner = _Scope(dict(scope.node), dict(scope.edge))
            if tokens.word != "{":
                inner = self._subgraphs.setdefault(self._id(), inner)
            if tokens.word == "{":
                self._body(inner)
            scope.members |= inner.members
            return list(inner.members)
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

    def _describe(self, id: str, attributes: Attributes) -> None:
        node = self.network.mention(id)
        if "label" in attributes:
            label = attributes["label"]
            node.label = label if label == id else _one_line(label).replace("\\N", id)
        elif "name" in attributes and not node.label:  # As igraph writes it.
            node.label = attributes["name"]
        if len(place := attributes.get("pos", "").rstrip("!").split(",")) > 1:
            node.place(place[0], place[1])

    def _edge(self, line: int, tail: str, head: str, defaults: Attributes, attributes: Attributes) -> None:
        pair = (tail, head) if self.network.directed else tuple(sorted((tail, head)))
        if pair in self._joined:
            self._joined[pair].data |= attributes
            return
        edge = self.network.join(line, tail, head, defaults | attributes)
        if self._strict:
            self._joined[pair] = edge


def _one_line(label: str) -> str:
    return re.sub(r"\\[nlr]", " ", label)


def _as_drawn(edge: Edge) -> Edge:
    """With the direction and the label that Graphviz shows, and without the settings of the drawing."""
    data = {key: value for key, value in edge.data.items() if not _OF_DRAWING.fullmatch(key)}
    if labels := [data.pop(key) for key in ("label", "xlabel", "headlabel", "taillabel") if data.get(key)]:
        data[DRAWN_LABEL] = _one_line(labels[0])
    arrow = data.pop("dir", "none" if data.get("arrowhead") == "none" else None)
    source, target = (edge.target, edge.source) if arrow == "back" else (edge.source, edge.target)
    return Edge(edge.line, data, source, target, arrow in ("forward", "back") if arrow else None)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    tokens = Tokens(text, whole(text), rf"{COMMENT}|```[^\n]*", _KINDS)
    networks: list[Network] = []
    while not networks or tokens.kind != END:
        networks.append(_Parser(tokens).network)
        tokens.accept(";")
    notice_other_graphs(text, len(networks))
    network = networks[0]
    visible = [_as_drawn(edge) for edge in network.edges if "invis" not in edge.data.get("style", "")]
    if hidden := len(network.edges) - len(visible):
        notice(
            f"{text.name}: left out {counted(hidden, 'invisible edge')}, which Graphviz uses only for layout"
        )
    network.edges = visible
    return network.parsed(hints)


FORMAT = Format("dot", "Graphviz DOT", certain_if(lambda text: _START.match(opening(text))), read)
