"""Barabási–Albert: a random graph grown by preferential attachment."""

from functools import partial

import numpy as np

from algorithms.barabasi.model import PARAMETERS, BarabasiAlbert, configure
from algorithms.barabasi.state import STEPPERS, steps
from algorithms.errors import InputError
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import Deferred
from algorithms.runtime.backends import Backend, choose_backend, thrifty
from algorithms.runtime.memory import require_memory
from algorithms.runtime.weights import WEIGHTS, with_random_weights
from algorithms.stepping.parameters import command
from algorithms.stepping.stepper import Stepper

__all__ = ["ALGORITHM", "PARAMETERS", "configure", "effort", "generate", "generate_barabasi_albert"]

STEPPER = Stepper(steps, PARAMETERS, configure)


def generate_barabasi_albert(
    *,
    vertices: int | None = None,
    m: int | None = None,
    n0: int | None = None,
    method: str | None = None,
    weights: int | None = None,
    seed: int | None = None,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> Graph:
    """Return a simple graph of C(n0, 2) + (vertices - n0) m edges, each from a newer vertex to an older.

    The keywords are the flags of `graphstep generate ba`.

    >>> generate_barabasi_albert(vertices=1000, m=3, seed=7)
    <Graph: undirected, 1,000 vertices, 2,994 edges>
    """
    given = locals()
    model = configure({p.name: given[p.name] for p in PARAMETERS})
    most, chosen = WEIGHTS.value(weights), choose_backend(backend, threads, device)
    graph = thrifty(chosen, effort(model), partial(generate, model))
    return with_random_weights(graph, most, model.seed, chosen)


def effort(model: BarabasiAlbert) -> float:
    """Estimate the work in plain Python, for `thrifty`. The roulette goes through the vertices for each edge."""
    return model.edges * max(1, model.vertices / 100 if model.method == "roulette" else 1) / 5000


def generate(model: BarabasiAlbert, backend: Backend) -> Graph:
    if model.method != "copy":
        backend = backend.or_numba()
    sources: Ints | Deferred
    targets: Ints | Deferred
    if backend.name == "python":
        require_memory(
            50 * model.edges + 100 * model.vertices, f"{model.edges:,} edges on the python back end"
        )
        events = STEPPERS[model.method](model)
        picks = ((facts["v"], facts["u"]) for name, facts, _ in events if name == "pick")
        added = np.fromiter(picks, np.dtype((np.int32, 2)))
        sources, targets = np.concatenate([model.complete_graph(), added], dtype=np.int32).T
    elif backend.name == "cupy":
        from algorithms.barabasi import gpu

        if model.method != "copy":
            raise InputError(
                f"the method {model.method} is sequential, so it has no GPU form; "
                "--method copy draws from the same distribution in parallel"
            )
        sources, targets = backend.on_gpu(gpu.generate, model)
    else:
        from algorithms.barabasi import cpu

        sources, targets = cpu.generate(model, backend.threads)
    return numbered_graph(sources, targets, model.vertices, command("ba", model._asdict()))
