"""Writing Graphviz's DOT, so that a drawing shows the names and the weights."""

import re
from html import escape
from typing import BinaryIO

import numpy as np

from algorithms.formats.text.rows import comment_lines, edge_rows
from algorithms.graph import Graph
from algorithms.text import exact


def _quoted(name: str) -> str:
    """Quote a name. Its backslashes are doubled, since Graphviz draws two as one."""
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _can_lay_out(graph: Graph) -> bool:
    """Whether the weights are small enough for `dot`, which crashes if its 32-bit sums and products overflow."""
    sizes = np.abs(graph.weights)
    largest = sizes.max(initial=0)
    return bool(largest <= 1000 or (largest <= 10**6 and sizes.sum() <= 10**6))


def write(graph: Graph, file: BinaryIO) -> None:
    kind, link = ("digraph", "->") if graph.directed else ("graph", "--")
    file.write(comment_lines("#", graph) + f"{kind} {{\n".encode())
    names = [_quoted(name) for name in graph.names[:]]
    for v, name in enumerate(graph.names[:]):
        attributes = []
        if re.search(r"&#?\w+;", name):  # A drawing would show the character that this stands for.
            attributes.append(f"label=<{escape(name, quote=False)}>")
        if graph.positions is not None:
            x, y = map(exact, graph.positions[v].tolist())
            attributes.append(f'pos="{x},{y}"')
        listed = f" [{', '.join(attributes)}]" if attributes else ""
        file.write(f"  {names[v]}{listed};\n".encode())
    keys = ["weight", "label"]
    if not _can_lay_out(graph):
        keys = ["label"]
        file.write(b"  // The labels are the weights, which are too large for Graphviz's own attribute.\n")
    for u, v, weight in edge_rows(graph):
        attributes = [f'{key}="{exact(weight)}"' for key in keys]
        listed = f" [{', '.join(attributes)}]" if graph.weighted else ""
        file.write(f"  {names[u]} {link} {names[v]}{listed};\n".encode())
    file.write(b"}\n")
