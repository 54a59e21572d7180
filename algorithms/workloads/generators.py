"""The table of generators."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from algorithms import barabasi, rmat
from algorithms.backends import Backend
from algorithms.graph import Graph
from algorithms.parameters import Parameter


@dataclass(frozen=True)
class Generator:
    name: str
    summary: str
    parameters: tuple[Parameter, ...]
    configure: Callable[[Mapping[str, Any]], Any]
    """Returns a model, which has at least `vertices`, `edges` and `seed`."""
    generate: Callable[[Any, Backend], Graph]
    verifier: str
    """The module whose `verify(model, graph)` checks the output."""
    suite: str
    """The benchmark suite that runs the same kernels."""
    details: Callable[[Any, Graph], dict[str, Any]] = lambda model, graph: {}
    """What a summary says beyond the graph's size."""

    def verify(self, model: Any, graph: Graph) -> None:
        import_module(self.verifier).verify(model, graph)


GENERATORS = {
    generator.name: generator
    for generator in (
        Generator(
            "rmat",
            "R-MAT: choose quadrants of the adjacency matrix, recursively.",
            rmat.PARAMETERS,
            rmat.configure,
            rmat.generate,
            "algorithms.rmat.verify",
            "rmat",
            lambda model, graph: {
                "quadrants": rmat.quadrant_counts(graph.sources, graph.targets, model.scale)
            },
        ),
        Generator(
            "ba",
            "Barabási–Albert: each new vertex links in proportion to degree.",
            barabasi.PARAMETERS,
            barabasi.configure,
            barabasi.generate,
            "algorithms.barabasi.verify",
            "roll",
        ),
    )
}
