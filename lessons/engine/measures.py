"""The figures of a whole run, which lessons quote and challenges are judged by.

An algorithm adds its own with a function `figures(problem, steps)` in `<algorithm>/measures.py`.
"""

from collections.abc import Sequence
from typing import Any

from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.folder import import_optional

Steps = Sequence[Step[Any]]


def run_figures(algorithm: str, problem: Any, steps: Steps) -> dict[str, Any]:
    """The facts of the last step, and more. `links` leaves out loops and repeats."""
    figures = {**steps[-1].facts, "steps": len(steps)}
    if isinstance(problem, Graph):
        arcs = zip(problem.sources.tolist(), problem.targets.tolist(), strict=True)
        links = {(u, v) if problem.directed else (min(u, v), max(u, v)) for u, v in arcs if u != v}
        figures |= {"vertices": problem.vertex_count, "links": len(links)}
    own = import_optional(algorithm, "measures", "figures")
    return figures | (own(problem, steps) if own else {})
