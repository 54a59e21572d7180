"""The figures of a run that only this algorithm has."""

from typing import Any

from algorithms.barabasi.model import BarabasiAlbert
from lessons.engine.measures import Steps


def figures(model: BarabasiAlbert, steps: Steps) -> dict[str, Any]:
    done = steps[-1].facts
    return {"m": model.m, "n0": model.n0, "saving": done["scanned"] / max(done["comparisons"], 1)}
