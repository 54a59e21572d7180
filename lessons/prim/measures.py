"""The figures of a run that only this algorithm has."""

from typing import Any

from algorithms.graph import Graph
from lessons.engine.measures import Steps


def figures(graph: Graph, steps: Steps) -> dict[str, Any]:
    return {"falls": len(steps[-1].state.offers)}
