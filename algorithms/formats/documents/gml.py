"""GML, as Newman's collection, NetworkX, igraph, Gephi and yEd write it.

NetworkX's reader refuses repeated edges, text that is not ASCII and numbers such as 1e3, all of which occur.
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.network import Edge, Network, notice_left_out, notice_other_graphs
from algorithms.formats.documents.tokens import END, Tokens, opening, whole
from algorithms.formats.documents.weights import DRAWN_LABEL
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import LineError, TextFile

_START = re.compile(
    r'(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++)*?graph\s*+\[(?:\s|#.*+)*+(?:[a-z]\w*+[\s\["]|\]|\Z)', re.I
)
_KINDS = r'(?P<string>"[^"]*+")|(?P<word>[^\s\[\]"]+)'
_WITH_ESCAPES = r'(?P<string>"(?:\\"(?![ \t]*[\n\]])|[^"])*+")|(?P<word>[^\s\[\]"]+)'
_KEY = re.compile(r"[^\W\d][^\\]*")
_OF_STRUCTURE = re.compile(r"(sub)?graph|nodes?|vertex|(hyper)?edges?|arcs?|links?")
_ENTITY = re.compile(r"&(\w{1,30}|#\d{1,7}|#[xX][\da-fA-F]{1,6});")


class _Block(NamedTuple):
    """The values and inner blocks between a pair of brackets."""

    line: int
    values: dict[str, str]
    blocks: dict[str, list["_Block"]]

    def inner(self, key: str) -> dict[str, str]:
        return self.blocks[key][0].values if key in self.blocks else {}


def _block(tokens: Tokens, line: int, of_edge: bool = False) -> _Block:
    block = _Block(line, {}, {})
    while tokens.kind != END and tokens.word != "]":
        if tokens.kind != "word" or not _KEY.fullmatch(tokens.word):
            tokens.missing("a key")
        line, key = tokens.line, tokens.take().lower()
        if tokens.accept("["):
            with tokens.nested():
                block.blocks.setdefault(key, []).append(_block(tokens, line, key == "edge"))
            tokens.expect("]")
        elif key in block.values and key in ("source", "target", "weight") and of_edge:
            tokens.fail(f"this edge already has a {key}")
        elif tokens.kind == "string":
            block.values[key] = _ENTITY.sub(_character, tokens.take()[1:-1].replace('\\"', '"'))
        elif tokens.kind == "word":
            block.values[key] = tokens.take()
        else:
            tokens.missing(f"the value of {key[:60]}")
    return block


def _character(entity: re.Match[str]) -> str:
    """Decode an entity. Control characters are decoded here, since `html.unescape` drops or replaces them."""
    number = entity[1][1:]
    return (
        chr(int(number))
        if entity[1][0] == "#" and number.isdigit() and int(number) < 160
        else html.unescape(entity[0])
    )


def _parsed(text: TextFile, source: str, kinds: str) -> _Block:
    tokens = Tokens(text, source, r"#[^\n]*", kinds)
    top = _block(tokens, 1)
    if tokens.kind != END:
        tokens.fail("this ] closes nothing")
    return top


def _unread(block: _Block, read: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Yield the blocks at any depth that hold vertices or edges, except this block's own of the kinds `read`."""
    for key, blocks in block.blocks.items():
        for inner in blocks:
            if key not in read and (
                _OF_STRUCTURE.fullmatch(key) or {"source", "target"} <= inner.values.keys()
            ):
                yield inner.line, f"the inner {key[:60]} [ … ]"
            else:
                yield from _unread(inner)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    source = whole(text)
    try:
        top = _parsed(text, source, _KINDS)
    except LineError:
        # In GML a backslash is an ordinary character, but some programs put one before a quotation mark.
        if '\\"' not in source:
            raise
        top = _parsed(text, source, _WITH_ESCAPES)
    if "graph" not in top.blocks:
        raise text.error(1, "this GML has no graph [ … ]")
    if strays := top.blocks.get("node", []) + top.blocks.get("edge", []):
        raise text.error(strays[0].line, "this comes after the ] that closes the graph")
    notice_other_graphs(text, len(top.blocks["graph"]))
    graph, yed = top.blocks["graph"][0], "yfiles" in top.values.get("creator", "").lower()
    notice_left_out(text, list(_unread(graph, ("node", "edge"))))
    network = Network(text, exact_labels=not yed)
    if "directed" in graph.values or "multigraph" in graph.values:
        network.directed = graph.values.get("directed", "").lower() in ("1", "true")
    for block in graph.blocks.get("node", []):
        node = network.declare(block.line, _required(text, block, "node", "id"))
        node.label = block.values.get("label") or block.values.get("name", "")
        place = block.inner("graphics") | block.values
        node.place(place.get("x"), place.get("y"), downwards=yed)
    for block in graph.blocks.get("edge", []):
        source, target = (_required(text, block, "edge", key) for key in ("source", "target"))
        if yed and "label" in block.values:
            block.values[DRAWN_LABEL] = block.values.pop("label")
        directed = {"0": False, "1": True}.get(block.values.get("directed", ""))  # As in a mixed graph.
        network.edges.append(Edge(block.line, block.values, source, target, directed))
    return network.parsed(hints)


def _required(text: TextFile, block: _Block, what: str, key: str) -> str:
    if inside := block.blocks.get("node") or block.blocks.get("edge"):
        raise text.error(inside[0].line, f"the {what} of line {block.line} has not been closed with ]")
    if key not in block.values:
        raise text.error(block.line, f"this {what} has no {key}")
    return block.values.pop(key)


FORMAT = Format("gml", "GML", certain_if(lambda text: _START.match(opening(text))), read)
