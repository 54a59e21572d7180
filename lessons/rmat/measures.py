"""The figures of a run that only this algorithm has."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from algorithms.rmat.model import Rmat
from algorithms.rmat.report import quadrant_counts
from algorithms.stepping.step import Step


def figures(model: Rmat, steps: Sequence[Step[Any]]) -> dict[str, Any]:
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
