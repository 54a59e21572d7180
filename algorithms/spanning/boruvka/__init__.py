"""Minimum spanning forests by Borůvka's algorithm."""

from algorithms.spanning.boruvka import state
from algorithms.stepping.stepper import Stepper

STEPPER = Stepper(state.steps, vertex_facts=frozenset({"root", "other", "edge"}))
