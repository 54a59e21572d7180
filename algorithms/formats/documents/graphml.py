"""GraphML, with the labels and positions that Gephi, yEd, igraph and NetworkX write."""

import re
from html import escape
from typing import BinaryIO

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.graphml_parser import Parser
from algorithms.formats.documents.markup import has_element
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.rows import ORIGIN, batches
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.text import exact

ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def recognise(text: TextFile) -> bool:
    return has_element(text, r"<(\w+:)?graphml\b|<!DOCTYPE\s+graphml|^<graph\b")


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    return Parser(text).walk().parsed(hints)


def _escaped(text: str) -> str:
    """Escape text for XML, including the line breaks and tabs that a parser would turn into spaces."""
    return escape(text).replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")


def write(graph: Graph, file: BinaryIO) -> None:
    keys = [("label", "node", "string")]
    if graph.positions is not None:
        keys += [("x", "node", "double"), ("y", "node", "double")]
    if graph.weighted:
        keys.append(("weight", "edge", "double"))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ]
    if graph.origin:
        lines.append(f"  <desc>{ORIGIN}{escape(graph.origin, quote=False)}</desc>")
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
