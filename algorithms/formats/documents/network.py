"""Nodes and edges with attributes, as every document has them, and the step from those to a graph."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from algorithms.formats.direction import ParsedGraph, with_reverses
from algorithms.formats.documents.weights import Attributed, described, find_weights
from algorithms.formats.ids import RESPELT, as_whole
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.sizes import check_sizes
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.names import PLAIN_INTEGER, Names, NumberNames, WordNames
from algorithms.reporting import notice
from algorithms.runtime.memory import require_memory
from algorithms.text import counted, excerpt

MOST_UNLISTED = 1 << 20
"""The limit on vertices that are only counted and not listed, where each would take a Python object."""
_EDGE_BYTES = 400


@dataclass(slots=True)
class Node:
    label: str = ""
    position: tuple[float, float] | None = None
    declared: bool = False
    exact: bool = False
    """Whether its id is given as a name, so that 7.0 is not a way of writing 7."""

    def place(self, x: object, y: object, downwards: bool = False) -> None:
        """Set the position, or clear it if x and y are not both numbers."""
        try:
            self.position = float(str(x)), float(str(y)) * (-1 if downwards else 1)
        except ValueError:
            self.position = None


@dataclass(slots=True)
class Edge(Attributed):
    source: str
    target: str
    directed: bool | None = None
    """Whether the edge is an arc, or None to follow the network."""


@dataclass
class Network:
    text: TextFile
    directed: bool | None = None
    """Whether the graph is directed, or None if the file does not say."""
    nodes: dict[str, Node] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    defaults: dict[str, str] = field(default_factory=dict)
    """The values for attributes that an edge lacks."""
    usual_weight: bool = False
    """Whether the format leaves out a weight of 1, so that a missing one is not worth a notice."""
    in_file_order: bool = False
    """Whether even numeric names stay in the order of the file."""
    exact_labels: bool = False
    """Whether spaces round a label are part of it."""
    numbered: range | None = None
    """All the ids, where the file gives a count rather than listing each."""

    def declare(self, line: int, id: str) -> Node:
        if id in self.nodes:
            raise self.text.error(line, f"there is already a node {excerpt(id)}")
        node = self.nodes[id] = Node(declared=True)
        return node

    def mention(self, id: str) -> Node:
        return self.nodes.get(id) or self.nodes.setdefault(id, Node())

    def join(self, line: int, source: str, target: str, data: dict[str, str]) -> Edge:
        """Add an edge, whose ends need not have been declared."""
        self.mention(source)
        self.mention(target)
        self.edges.append(edge := Edge(line, data, source, target))
        return edge

    def expect(self, line: int, edges: int) -> None:
        """Check that there is memory for so many more edges, before a few words are expanded into them."""
        if edges > 1000:
            require_memory(
                _EDGE_BYTES * (len(self.edges) + edges),
                f"{self.text.name}, line {line}: this stands for {edges:,} edges, which",
            )

    def number(self, line: int, first: int, count: int) -> None:
        check_sizes(self.text, line, count, 0)
        self.numbered = range(first, first + count)

    def parsed(self, hints: Hints, weight_is: str = "") -> ParsedGraph:
        """Build the graph. `weight_is` says where the weights were, if the file has no key named "weight"."""
        self._respell()
        index, names = self._vertices()
        for edge in self.edges:
            if edge.source not in index or edge.target not in index:
                end = edge.target if edge.source in index else edge.source
                raise self.text.error(
                    edge.line, f"this edge ends at {excerpt(end)}, but there is no such node"
                )
        sources = np.array([index[edge.source] for edge in self.edges], np.int32)
        targets = np.array([index[edge.target] for edge in self.edges], np.int32)
        weights, origin = find_weights(self.text, hints, self.edges, self.defaults, self.usual_weight)
        if weight_is and origin == described("weight"):
            origin = weight_is
        graph = Graph(sources, targets, names, False, weights, self._positions(index, len(names)))
        arcs = np.array([self.directed if e.directed is None else e.directed for e in self.edges], bool)
        if arcs.any() or (self.directed and not self.edges):
            return ParsedGraph(with_reverses(graph, ~arcs), weights_from=origin)
        return ParsedGraph(graph, declared=self.directed is not None, weights_from=origin)

    def _respell(self) -> None:
        """Read 7.0 as 7, if every id is a whole number and the file does not declare the two as different nodes."""
        ids = dict.fromkeys(
            [*self.nodes, *(end for edge in self.edges for end in (edge.source, edge.target))]
        )
        respelt = {id: plain for id in ids if (plain := as_whole(id)) != id}
        if not respelt:
            return
        declared = [as_whole(id) for id, node in self.nodes.items() if node.declared]
        if (
            len(set(declared)) < len(declared)
            or any(node.exact for id, node in self.nodes.items() if id in respelt)
            or not all(PLAIN_INTEGER.fullmatch(as_whole(id)) for id in ids)
        ):
            if twin := next((id for id in respelt if id in self.nodes and respelt[id] in self.nodes), None):
                notice(f"{self.text.name}: {twin} and {respelt[twin]} were read as different vertices")
            return
        notice(f"{self.text.name}: {RESPELT}")
        nodes: dict[str, Node] = {}
        for id, node in self.nodes.items():
            label = "" if node.label == id else node.label
            merged = nodes.setdefault(as_whole(id), Node())
            merged.label, merged.position = merged.label or label, merged.position or node.position
        self.nodes = nodes
        for edge in self.edges:
            edge.source, edge.target = as_whole(edge.source), as_whole(edge.target)

    def _vertices(self) -> tuple[dict[str, int], Names]:
        """Return each id's index, and the names: the labels if they are distinct, with the ids as aliases."""
        labels = {
            id: label
            for id, node in self.nodes.items()
            if (label := node.label if self.exact_labels else node.label.strip()) and node.label != id
        }
        ids = list(self.nodes)
        if self.numbered is not None:
            if not labels:
                return {id: int(id) - self.numbered.start for id in ids}, NumberNames(self.numbered)
            if len(self.numbered) - len(ids) > MOST_UNLISTED:
                raise self.text.error(
                    1, f"only {len(ids):,} of the {len(self.numbered):,} vertices are listed"
                )
            ids = list(map(str, self.numbered))
        elif not labels and not self.in_file_order and all(map(PLAIN_INTEGER.fullmatch, ids)):
            ids.sort(key=int)
            return {id: v for v, id in enumerate(ids)}, NumberNames(np.array(list(map(int, ids)), np.int64))
        index = {id: v for v, id in enumerate(ids)}
        words = [labels.get(id, id) for id in ids]
        if len(set(words)) == len(words):
            return index, WordNames(words, aliases=ids)
        notice(f"{self.text.name}: some nodes share a label, so the vertices are named by their ids")
        return index, WordNames(ids)

    def _positions(self, index: dict[str, int], vertices: int) -> Floats | None:
        """Return the positions, if every vertex has one and they are not all the same."""
        if not vertices or sum(node.position is not None for node in self.nodes.values()) < vertices:
            return None
        positions = np.array([self.nodes[id].position for id in sorted(index, key=index.__getitem__)])
        spread = vertices == 1 or (positions != positions[0]).any()
        return positions if spread and np.isfinite(positions).all() else None


def notice_other_graphs(text: TextFile, graphs: int) -> None:
    if graphs > 1:
        notice(f"{text.name} holds {graphs} graphs, and the first was read")


def notice_left_out(text: TextFile, parts: Sequence[tuple[int, str]]) -> None:
    """Give a notice of unread parts of a file that may hold vertices or edges. Line 0 means an unknown line."""
    first_lines: dict[str, int] = {}
    for line, what in parts:
        first_lines.setdefault(what, line)
    listed = [f"{what} (line {line})" if line else what for what, line in first_lines.items()]
    if listed:
        more = f" and {len(listed) - 4:,} more" if len(listed) > 4 else ""
        notice(f"{text.name}: left out {', '.join(listed[:4])}{more}")


def notice_miscount(text: TextFile, line: int, stated: str, found: int, noun: str) -> None:
    """Give a notice of a wrong count that the format does not need, and that people forget when they edit."""
    if stated.isdigit() and stated != str(found):
        notice(f"{text.name} has {counted(found, noun)}, though line {line} says {stated[:20]}")
