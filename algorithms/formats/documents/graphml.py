"""GraphML, with the labels and positions that Gephi, yEd, igraph and NetworkX write."""

import re
from html import escape
from typing import BinaryIO

import numpy as np

from algorithms.formats.direction import ParsedGraph, with_reverses
from algorithms.formats.documents.graphml_parser import Item, Parser
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number, parse_weight
from algorithms.formats.text.rows import ORIGIN, batches
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.names import WordNames
from algorithms.reporting import notice
from algorithms.text import exact, excerpt

ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def recognise(text: TextFile) -> bool:
    start = "\n".join(line[:4096] for line in text.head[:60]).lstrip()
    return start.startswith("<") and bool(
        re.search(r"<(\w+:)?graphml\b|<!DOCTYPE\s+graphml|^<graph\b", start)
    )


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    parser = Parser(text)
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
        return ParsedGraph(with_reverses(graph, ~directed))
    return ParsedGraph(graph, declared=parser.directed is not None)


def _names(text: TextFile, nodes: list[Item]) -> WordNames:
    """Labels, if they tell the vertices apart. The ids can still be used to name a vertex."""
    ids = [node.ends[0] for node in nodes]
    labels = [_label(node) for node in nodes]
    if len(set(labels)) == len(labels):
        return WordNames(labels, aliases=ids)
    notice(f"{text.name}: some nodes share a label, so the vertices are named by their ids")
    return WordNames(ids)


def _label(node: Item) -> str:
    labels = (node.data.get(key, "") for key in ("label", "drawn label", "name"))
    label = next((label for label in labels if label.strip()), node.ends[0])
    return label if label == node.ends[0] else label.strip()


def _weights(parser: Parser, hints: Hints) -> Floats | None:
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


def _positions(nodes: list[Item]) -> Floats | None:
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


FORMAT = Format("graphml", "GraphML", certain_if(recognise), read)
