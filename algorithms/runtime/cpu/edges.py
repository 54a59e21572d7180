"""A list of weighted edges as kernels see it, with the order that makes a spanning forest unique."""

from typing import NamedTuple

from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.cpu import inline


class Edges(NamedTuple):
    first: Ints
    second: Ints
    weight: Floats


@inline
def tie_rank(given: Edges, number: int) -> tuple[int, int, int]:
    """Return the key that decides between edges of equal weight."""
    u, v = given.first[number], given.second[number]
    return min(u, v), max(u, v), number
