"""The figures of a whole run, which lessons quote and challenges are judged by."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph import Graph
from algorithms.rmat.model import Rmat
from algorithms.rmat.report import quadrant_counts
from algorithms.stepping.step import Step

Steps = Sequence[Step[Any]]


def _rmat(model: Rmat, steps: Steps) -> dict[str, Any]:
    edges = steps[-1].state.edges
    ends = np.concatenate([edges[:, 0], edges[edges[:, 0] != edges[:, 1], 1]])
    hubs, degrees = np.unique(ends, return_counts=True) if len(ends) else ([0], np.zeros(1, int))
    figures = {
        "vertices": model.vertices,
        "hub": int(hubs[degrees.argmax()]),
        "degree": int(degrees.max()),
        "hub_share": int(degrees.max()) / max(len(edges), 1),
    }
    mirrored = edges if model.directed else np.concatenate([edges, edges[:, ::-1]])
    for name, cells in (("drawn", edges), ("filled", mirrored)):
        counts = quadrant_counts(cells[:, 0], cells[:, 1], model.scale)
        figures |= {
            f"{name}_{q}": count / max(len(cells), 1) for q, count in zip("abcd", counts, strict=True)
        }
    return figures


def _roll(model: BarabasiAlbert, steps: Steps) -> dict[str, Any]:
    done = steps[-1].facts
    return {"m": model.m, "n0": model.n0, "saving": done["scanned"] / max(done["comparisons"], 1)}


def _prim(graph: Graph, steps: Steps) -> dict[str, Any]:
    return {"falls": len(steps[-1].state.offers)}


_OWN: dict[str, Callable[[Any, Steps], dict[str, Any]]] = {"rmat": _rmat, "roll": _roll, "prim": _prim}


def run_figures(algorithm: str, problem: Any, steps: Steps) -> dict[str, Any]:
    """The facts of the last step, and more. `links` leaves out loops and repeats."""
    figures = {**steps[-1].facts, "steps": len(steps)}
    if isinstance(problem, Graph):
        arcs = zip(problem.sources.tolist(), problem.targets.tolist(), strict=True)
        links = {(u, v) if problem.directed else (min(u, v), max(u, v)) for u, v in arcs if u != v}
        figures |= {"vertices": problem.vertex_count, "links": len(links)}
    return figures | (_OWN[algorithm](problem, steps) if algorithm in _OWN else {})
