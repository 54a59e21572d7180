"""Writing GML, in ASCII as its specification asks and NetworkX insists."""

import re
from typing import BinaryIO

from algorithms.formats.losses import count_repeats
from algorithms.formats.text.rows import comment_lines, edge_rows
from algorithms.graph import Graph

_ENTITIES = {'"': "&quot;", "&": "&amp;"}


def _string(text: str) -> str:
    return (
        '"' + re.sub(r'[^ -~]|["&]', lambda match: _ENTITIES.get(match[0], f"&#{ord(match[0])};"), text) + '"'
    )


def _number(value: float) -> str:
    """Spell a number for GML, where an integer has 32 bits and a real must have a point."""
    if value.is_integer() and abs(value) < 2**31:
        return str(int(value))
    return repr(value) if "." in repr(value) else repr(value).replace("e", ".0e")


def write(graph: Graph, file: BinaryIO) -> None:
    file.write(comment_lines("#", graph) + f"graph [\n  directed {int(graph.directed)}\n".encode())
    if count_repeats(graph):
        file.write(b"  multigraph 1\n")
    for v, name in enumerate(graph.names[:]):
        place = ""
        if graph.positions is not None:
            x, y = map(_number, graph.positions[v].tolist())
            place = f" graphics [ x {x} y {y} ]"
        file.write(f"  node [ id {v} label {_string(name)}{place} ]\n".encode())
    for u, v, weight in edge_rows(graph):
        rest = f" weight {_number(weight)}" if graph.weighted else ""
        file.write(f"  edge [ source {u} target {v}{rest} ]\n".encode())
    file.write(b"]\n")
