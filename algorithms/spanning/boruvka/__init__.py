"""Minimum spanning forests by Borůvka's algorithm."""

from algorithms.spanning.boruvka.steps import steps
from algorithms.stepping.algorithm import Algorithm

ALGORITHM = Algorithm("boruvka", steps, vertex_facts=frozenset({"root", "other", "edge"}))
