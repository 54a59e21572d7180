"""Minimum spanning forests by Prim's algorithm."""

from algorithms.spanning.prim import state
from algorithms.stepping.stepper import SOURCE, Stepper

STEPPER = Stepper(state.steps, (SOURCE,), vertex_facts=frozenset({"v", "parent", "edge", "fell", "stayed"}))
