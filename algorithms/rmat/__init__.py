"""R-MAT: a random graph made by recursively choosing quadrants of the adjacency matrix."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import Deferred
from algorithms.rmat.model import PARAMETERS, Rmat, configure
from algorithms.rmat.scrambling import scramble_in_place
from algorithms.rmat.state import STEPPERS, steps
from algorithms.runtime.backends import Backend, choose_backend, thrifty
from algorithms.runtime.memory import require_memory
from algorithms.runtime.weights import WEIGHTS, with_random_weights
from algorithms.stepping.parameters import command
from algorithms.stepping.stepper import Stepper

__all__ = ["ALGORITHM", "PARAMETERS", "batches", "configure", "effort", "generate", "generate_rmat"]

STEPPER = Stepper(steps, PARAMETERS, configure)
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
    weights: int | None = None,
    seed: int | None = None,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> Graph:
    """Return an R-MAT graph. The keywords are the flags of `graphstep generate rmat`.

    Edges come in the order drawn, so a smaller `edges` gives a prefix of a larger.

    >>> generate_rmat(scale=10, edges=5000, seed=7)
    <Graph: undirected, 1,024 vertices, 5,000 edges>
    """
    given = locals()
    model = configure({p.name: given[p.name] for p in PARAMETERS})
    most, chosen = WEIGHTS.value(weights), choose_backend(backend, threads, device)
    graph = thrifty(chosen, effort(model), partial(generate, model))
    return with_random_weights(graph, most, model.seed, chosen)


def effort(model: Rmat) -> float:
    """Estimate the work in plain Python, for `thrifty`: a step for each level of each edge, and a few more."""
    return len(model.numbers) * (model.scale + 3) / 60_000


def generate(model: Rmat, backend: Backend) -> Graph:
    if model.collisions == "backtrack":
        backend = backend.or_numba()
    return _make(model, model.numbers, backend)


def batches(model: Rmat, backend: Backend) -> Iterator[Graph]:
    """Yield the edges of a graph that keeps its repeats, a bounded number at a time. The stepper cannot do this."""
    size = _BATCH * (16 if backend.name == "cupy" else 1)
    for start in range(0, max(len(model.numbers), 1), size):
        yield _make(model, model.numbers[start : start + size], backend)


def _make(model: Rmat, numbers: range, backend: Backend) -> Graph:
    rows: Ints | Deferred
    columns: Ints | Deferred
    if backend.name == "python":
        require_memory(300 * len(numbers), f"{len(numbers):,} edges on the python back end")
        events = STEPPERS[model.collisions](model)
        cells = ((facts["row"], facts["column"]) for name, facts, _ in events if name == "place")
        rows, columns = np.fromiter(cells, np.dtype((np.int32, 2))).T
        scramble_in_place(model, rows, columns)
    elif backend.name == "cupy":
        from algorithms.rmat import gpu

        if model.collisions == "backtrack":
            raise InputError(
                "backtrack is sequential, so it has no GPU form; --collisions redraw and keep run in parallel"
            )
        rows, columns = backend.on_gpu(gpu.generate, model, numbers, backend.threads)
    else:
        from algorithms.rmat import cpu

        rows, columns = cpu.generate(model, numbers, backend.threads)
    return numbered_graph(rows, columns, model.vertices, command("rmat", model._asdict()), model.directed)
