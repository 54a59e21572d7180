"""R-MAT: a random graph made by recursively choosing quadrants of the adjacency matrix."""

from collections.abc import Iterator, Sequence

import numpy as np

from algorithms.algorithm import Algorithm
from algorithms.arrays import Ints
from algorithms.backends import Backend, choose_backend
from algorithms.graph import Graph, numbered_graph
from algorithms.memory import require_memory
from algorithms.parameters import command
from algorithms.rmat.model import PARAMETERS, Rmat, configure
from algorithms.rmat.scrambling import scramble as scrambled
from algorithms.rmat.steps import steps
from algorithms.step import final_state

__all__ = ["ALGORITHM", "PARAMETERS", "batches", "configure", "generate", "generate_rmat"]

ALGORITHM = Algorithm("rmat", steps, PARAMETERS, configure)
_BATCH = 1 << 20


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
    scramble: bool | None = None,
    preset: str | None = None,
    part: str | tuple[int, int] | None = None,
    seed: int | None = None,
    backend: str = "auto",
    threads: int | None = None,
) -> Graph:
    """An R-MAT graph. The keywords are the flags of `graphstep generate rmat`.

    Edges come in the order drawn, so a smaller `edges` gives a prefix of a larger.

    >>> generate_rmat(scale=10, edges=5000, seed=7)
    <Graph: undirected, 1,024 vertices, 5,000 edges>
    """
    given = locals()
    return generate(configure({p.name: given[p.name] for p in PARAMETERS}), choose_backend(backend, threads))


def generate(model: Rmat, backend: Backend) -> Graph:
    if backend.name == "python":
        require_memory(300 * len(model.numbers), f"{len(model.numbers):,} edges on the python back end")
        return _graph(model, *final_state(steps(model)).edges.T.astype(np.int32))
    from algorithms.rmat import cpu

    return _graph(model, *cpu.generate(model, model.numbers, backend.threads))


def batches(model: Rmat, backend: Backend) -> Iterator[Graph]:
    """The edges of a graph that keeps its repeats, a bounded number at a time."""
    from algorithms.rmat import cpu

    for start in range(0, max(len(model.numbers), 1), _BATCH):
        yield _graph(model, *cpu.generate(model, model.numbers[start : start + _BATCH], backend.threads))


def _graph(model: Rmat, rows: Ints, columns: Ints) -> Graph:
    for ends in (rows, columns) if model.scramble else ():
        for start in range(0, len(ends), 1 << 16):
            piece = ends[start : start + (1 << 16)]
            piece[:] = scrambled(model, piece.astype(np.int64))
    return numbered_graph(rows, columns, model.vertices, command("rmat", model._asdict()), model.directed)
