"""How Prim's algorithm is benchmarked."""

from algorithms.spanning.suite import Spanning

SUITE = Spanning("prim")
SUITE.most_gpu_vertices = 1 << 20  # On a GPU its steps run one after another, in one block.
