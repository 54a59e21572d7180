"""The example graphs, in `examples/<name>.toml`."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from algorithms.graph import Graph
from lessons.engine.narration import Narration


class Example(NamedTuple):
    name: str
    about: str
    graph: Graph


@cache
def examples() -> dict[str, Example]:
    found = {}
    for file in sorted((files("lessons") / "examples").iterdir(), key=lambda file: file.name):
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


def suggestions(narration: Narration) -> dict[str, str]:
    """Return the examples and specs to offer, each with a few words about it. The algorithm's own come first."""
    described = {name: example.about for name, example in examples().items()}
    return {name: described[name] for name in narration.examples} | narration.specs | described
