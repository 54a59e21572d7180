"""The figures of a run that only this algorithm has."""

from collections.abc import Sequence
from typing import Any

from algorithms.graph import Graph
from algorithms.stepping.step import Step


def figures(graph: Graph, steps: Sequence[Step[Any]]) -> dict[str, Any]:
    return {"falls": len(steps[-1].state.offers)}
