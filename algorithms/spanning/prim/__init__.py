"""Minimum spanning forests by Prim's algorithm."""

from algorithms.spanning.prim.steps import steps
from algorithms.stepping.algorithm import SOURCE, Algorithm

ALGORITHM = Algorithm(
    "prim", steps, (SOURCE,), vertex_facts=frozenset({"v", "parent", "edge", "fell", "stayed"})
)
