"""R-MAT: a random graph made by recursively choosing quadrants of the adjacency matrix."""

from collections.abc import Sequence

import numpy as np

from algorithms.algorithm import Algorithm
from algorithms.arrays import Ints
from algorithms.backends import Backend, choose_backend
from algorithms.graph import Graph, numbered_graph
from algorithms.memory import require_memory
from algorithms.parameters import command
from algorithms.rmat.model import PARAMETERS, Rmat, configure
from algorithms.rmat.steps import steps
from algorithms.step import final_state

__all__ = ["ALGORITHM", "PARAMETERS", "configure", "generate", "generate_rmat", "quadrant_counts"]

ALGORITHM = Algorithm("rmat", steps, PARAMETERS, configure)


def generate_rmat(
    *,
    scale: int | None = None,
    vertices: int | None = None,
    edges: int | None = None,
    edge_factor: float | None = None,
    density: float | None = None,
    probabilities: Sequence[float] | str | None = None,
    directed: bool | None = None,
    loops: bool | None = None,
    collisions: str | None = None,
    seed: int | None = None,
    backend: str = "auto",
    threads: int | None = None,
) -> Graph:
    """An R-MAT graph without repeated edges. The keywords are the flags of `graphstep generate rmat`.

    Edges come in the order drawn, so a smaller `edges` gives a prefix of a larger.

    >>> generate_rmat(scale=10, edges=5000, seed=7)
    <Graph: undirected, 1,024 vertices, 5,000 edges>
    """
    given = locals()
    return generate(configure({p.name: given[p.name] for p in PARAMETERS}), choose_backend(backend, threads))


def generate(model: Rmat, backend: Backend) -> Graph:
    if backend.name == "python":
        require_memory(300 * model.edges, f"{model.edges:,} edges on the python back end")
        rows, columns = final_state(steps(model)).edges.T.astype(np.int32)
    else:
        from algorithms.rmat import cpu

        rows, columns = cpu.generate(model, backend.threads)
    return numbered_graph(rows, columns, model.vertices, command("rmat", model._asdict()), model.directed)


def quadrant_counts(rows: Ints, columns: Ints, scale: int) -> list[int]:
    """How many edges were drawn in each of the matrix's four quadrants."""
    bottom, right = rows >= 1 << scale - 1, columns >= 1 << scale - 1
    quadrants = ~bottom & ~right, ~bottom & right, bottom & ~right, bottom & right
    return [int(np.count_nonzero(inside)) for inside in quadrants]
