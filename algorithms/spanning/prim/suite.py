"""How Prim's algorithm is benchmarked."""

from collections.abc import Mapping
from typing import Any

from algorithms.bench.suites import OUR_CONTENDERS
from algorithms.spanning.suite import Spanning


class Prim(Spanning):
    most_gpu_vertices = 1 << 20  # On a GPU its steps run one after another, in one block.
    gpu_note = (
        "each of Prim's steps waits for the one before, so the GPU can use only one of its multiprocessors, which "
        "waits far longer for memory than a CPU does: an H100 was about 30 times slower than one core. "
        "Borůvka finds the same forest in parallel"
    )

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        """Return the bound. GraphBLAS reads n entries for each vertex; the rest use a heap, tournament or sort."""
        if contender == "graphblas":
            return "n²"
        return "m log n" if contender in (*OUR_CONTENDERS, *self.peers) else ""


SUITE = Prim("prim", peers_method="prim")
