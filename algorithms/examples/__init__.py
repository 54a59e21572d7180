"""The example graphs, each in a `<name>.toml` of this folder."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from algorithms.graph import Graph


class Example(NamedTuple):
    name: str
    about: str
    graph: Graph


@cache
def examples() -> dict[str, Example]:
    found = {}
    for file in sorted(files(__name__).iterdir(), key=lambda file: file.name):
        if not file.name.endswith(".toml"):
            continue
        data = tomllib.loads(file.read_text("utf-8"))
        index = {name: i for i, name in enumerate(data["vertices"])}
        rows = [edge.split() for edge in data["edges"]]
        graph = Graph.from_edges(
            [index[row[0]] for row in rows],
            [index[row[1]] for row in rows],
            [float(row[2]) for row in rows] if len(rows[0]) > 2 else None,
            directed=data.get("directed", False),
            names=index,
            positions=list(data["vertices"].values()),
        )
        name = file.name.removesuffix(".toml")
        found[name] = Example(name, data["about"], graph)
    return found
