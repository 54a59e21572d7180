"""The table of generators."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

from algorithms import barabasi, rmat
from algorithms.generators import (
    coauthor,
    complete,
    degenerate,
    delaunay,
    digraph,
    erdos_renyi,
    geometric,
    moon_moser,
    road,
)
from algorithms.graph import Graph
from algorithms.runtime.backends import Backend
from algorithms.runtime.memory import require_memory
from algorithms.runtime.weights import WEIGHTS
from algorithms.stepping.parameters import Parameter


@dataclass(frozen=True)
class Generator:
    name: str
    summary: str
    parameters: tuple[Parameter, ...]
    """The model's parameters, and `WEIGHTS` unless it has weights of its own."""
    configure: Callable[[Mapping[str, Any]], Any]
    """A function that checks the parameters and returns a model, which has at least `vertices` and `edges`."""
    generate: Callable[[Any, Backend], Graph]
    verifier: str
    """The module whose `verify(model, graph)` checks the output."""
    compiled: bool = True
    """Whether it has a stepper and a Numba form. If not, it runs on NumPy whatever the back end."""
    memory: Callable[[Any], int] = lambda model: int(32 * model.edges)
    """A function that estimates the most bytes that making a model's graph takes."""
    effort: Callable[[Any], float] = lambda model: 0
    """A function that gives the effort of making a model's graph without Numba, as `Backend.for_job` counts it."""

    def verify(self, model: Any, graph: Graph) -> None:
        import_module(self.verifier).verify(model, graph)


def _algorithm(name: str, summary: str, module: ModuleType) -> Generator:
    parameters = (*module.PARAMETERS, WEIGHTS)
    return Generator(
        name,
        summary,
        parameters,
        module.configure,
        module.generate,
        f"{module.__name__}.verify",
        effort=module.effort,
    )


def _workload(name: str, summary: str, module: ModuleType, weighted: bool = False) -> Generator:
    def memory(model: Any) -> int:
        return int(64 * model.edges + getattr(module, "BYTES_PER_VERTEX", 64 * weighted) * model.vertices)

    def generate(model: Any, _: Backend) -> Graph:
        require_memory(memory(model), f"{model.vertices:,} vertices and about {model.edges:,} edges")
        graph: Graph = module.generate(model)
        return graph

    parameters = module.PARAMETERS if weighted else (*module.PARAMETERS, WEIGHTS)
    return Generator(
        name, summary, parameters, module.configure, generate, module.__name__, compiled=False, memory=memory
    )


BARABASI = _algorithm("ba", "Barabási–Albert: link in proportion to degree.", barabasi)
GENERATORS = {
    generator.name: generator
    for generator in (
        _algorithm("rmat", "R-MAT: choose quadrants of the matrix, recursively.", rmat),
        BARABASI,
        _workload("er", "Erdős–Rényi: every edge equally likely.", erdos_renyi),
        _workload("degenerate", "A random graph of given degeneracy.", degenerate),
        _workload("digraph", "A random digraph with mutual and one-way arcs.", digraph),
        _workload("coauthor", "Small cliques among neighbours, like co-authorship.", coauthor),
        _workload("complete", "Every two vertices linked.", complete),
        _workload("moon-moser", "The graph with the most maximal cliques.", moon_moser),
        _workload("geometric", "Random points, linked within a radius.", geometric, weighted=True),
        _workload("delaunay", "The Delaunay triangulation of random points.", delaunay, weighted=True),
        _workload("road", "A sparse, jittered grid, like a road map.", road, weighted=True),
    )
}
