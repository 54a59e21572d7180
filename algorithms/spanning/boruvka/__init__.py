"""Minimum spanning forests by Borůvka's algorithm."""

from algorithms.spanning.boruvka import state
from algorithms.stepping.algorithm import Algorithm

ALGORITHM = Algorithm("boruvka", state.steps, vertex_facts=frozenset({"root", "other", "edge"}))
