"""The figures of a run that only this algorithm has."""

from collections.abc import Sequence
from typing import Any

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.stepping.step import Step


def figures(model: BarabasiAlbert, steps: Sequence[Step[Any]]) -> dict[str, Any]:
    done = steps[-1].facts
    return {"m": model.m, "n0": model.n0, "saving": done["scanned"] / max(done["comparisons"], 1)}
