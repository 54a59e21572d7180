"""How Prim's algorithm is benchmarked."""

from algorithms.spanning.suite import Spanning

SUITE = Spanning("prim")
SUITE.most_gpu_vertices = 1 << 20  # On a GPU its steps run one after another, in one block.
SUITE.gpu_note = (
    "each of Prim's steps waits for the one before, so the GPU can use only one of its multiprocessors, which "
    "waits far longer for memory than a CPU does: an H100 was about 30 times slower than one core. "
    "Borůvka finds the same forest in parallel"
)
