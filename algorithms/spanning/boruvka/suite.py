"""How Borůvka's algorithm is benchmarked."""

from algorithms.spanning.suite import Spanning

SUITE = Spanning("boruvka")
