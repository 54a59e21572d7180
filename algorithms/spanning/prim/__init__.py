"""Minimum spanning forests by Prim's algorithm."""

from algorithms.spanning.prim import state
from algorithms.stepping.algorithm import SOURCE, Algorithm

ALGORITHM = Algorithm(
    "prim", state.steps, (SOURCE,), vertex_facts=frozenset({"v", "parent", "edge", "fell", "stayed"})
)
