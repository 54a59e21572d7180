"""Prim without lowering d: a vertex keeps the first edge that reached it."""

from collections.abc import Iterator

from algorithms.graph import Graph
from algorithms.spanning.forest import Edge
from algorithms.spanning.prim.steps import State
from algorithms.spanning.prim.steps import steps as grow
from algorithms.stepping.step import Step


def _never(new: Edge, old: Edge) -> bool:
    return False


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    return grow(graph, source, beats=_never)
