"""Bron–Kerbosch on CuPy."""

from collections.abc import Iterator
from math import inf, isqrt

import numpy as np

from algorithms.cliques.gpu_order import order_for
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.backends import Backend
from algorithms.runtime.gpu.device import Gpu

_KERNELS = "cliques/kernels.cu"
_WARP = 32
_MOST_WARPS = 4096
_EFFORT = 1 << 15
_BUFFER = 1 << 22
_SPLITS_A_LAUNCH = 32
_TASKS_A_WARP = 32
_STACK_CALLS = 192
_NARROW, _CURSOR = 64, 5  # As in the kernels.


def count(gpu: Gpu, graph: Graph, variant: str, most_calls: float = inf) -> Ints:
    """Count the maximal cliques by size, with the calls in place of size 0. Give up past `most_calls`."""
    search = _Search(gpu, graph, variant, listing=False)
    while not search.finished and (most_calls == inf or search.sizes()[0] <= most_calls):
        search.resume()
    return search.sizes()


def batches(backend: Backend, graph: Graph, variant: str) -> Iterator[Ints]:
    """Yield batches of cliques, in an order that depends on timing. The device is not selected between yields.

    The search keeps its memory until it ends, even beyond the block of `on_gpu` in which it began.
    """
    gpu, search = backend.on_gpu(lambda gpu: (gpu, _Search(gpu, graph, variant, listing=True)))
    try:
        while not search.finished:
            with gpu.selected():
                batch = search.resume()
            if len(batch):
                yield batch
    finally:
        with gpu.selected():
            del search


class _Search:
    def __init__(self, gpu: Gpu, graph: Graph, variant: str, listing: bool) -> None:
        ordered = order_for(gpu, variant, graph)
        entries, most_degree = len(ordered.neighbours), ordered.most_degree

        # Every warp has room for the most demanding root, so there are only as many warps as fit.
        # A clique of k vertices needs k(k - 1) entries, which bounds the depth whatever the order.
        depths, most_width = min(ordered.most_later, isqrt(entries)) + 2, -(-ordered.most_later // 64)
        row_words, set_words = ordered.most_row_words, 3 * depths * most_width
        task_words, out_length = 1 + 2 * most_width, (_BUFFER + _WARP * (depths + 1)) * listing
        scratch = (
            (row_words, np.uint64), (set_words, np.uint64), (most_degree, np.int32), (depths, np.int32),
            (2 * _STACK_CALLS, np.uint64), (_NARROW, np.uint64), (_NARROW, np.int32), (_WARP + depths, np.int32),
        )  # fmt: skip
        a_warp = sum(length * np.dtype(dtype).itemsize for length, dtype in scratch)
        a_warp += 8 * (_CURSOR + depths + 1 + _TASKS_A_WARP * task_words)
        fixed = 4 * out_length
        gpu.require(fixed + a_warp, f"the {variant} search on {graph.edge_count:,} edges")
        # Tasks can outnumber the roots, but a small graph still needs few warps.
        useful = ordered.roots + entries
        warps = max(1, min(_MOST_WARPS, useful, (gpu.free_bytes() - fixed) // 2 // a_warp))

        self._gpu, self._warps, self.finished = gpu, warps, False
        self._capacity, self._first, self._waiting = _TASKS_A_WARP * warps, 0, 0
        self._sizes, self._shared = gpu.full(warps * (depths + 1), 0, np.int64), gpu.full(6, 0, np.int64)
        self._out = gpu.empty(out_length, np.int32)
        self._arguments = (
            ordered.start, ordered.split, ordered.neighbours, ordered.original, ordered.roots, variant != "plain",
            warps, row_words, set_words, most_degree, depths, _STACK_CALLS,
            *(gpu.empty(warps * length, dtype) for length, dtype in scratch),
            gpu.full(_CURSOR * warps, 0, np.int64), self._sizes,
            _EFFORT, _EFFORT // _SPLITS_A_LAUNCH, _BUFFER * listing, self._out, self._shared,
            gpu.empty(self._capacity * task_words, np.uint64), task_words, self._capacity,
        )  # fmt: skip

    def resume(self) -> Ints:
        """Search on for a while. Returns the cliques found, if listing, each ascending and followed by -1."""
        self._shared[1:] = 0
        self._gpu.launch(
            _KERNELS, "search", _WARP * self._warps, *self._arguments, self._first, self._waiting
        )
        _, taken, given, _, written, unfinished = self._gpu.read(self._shared)
        # Those two count tries, which fail once the work list is empty or full.
        taken, given = min(taken, self._waiting), min(given, self._capacity - self._waiting)
        self._first, self._waiting = (self._first + taken) % self._capacity, self._waiting - taken + given
        self.finished = not (unfinished or self._waiting)
        return self._gpu.download(self._out[:written])

    def sizes(self) -> Ints:
        totals: Ints = self._gpu.download(self._sizes).reshape(self._warps, -1).sum(axis=0)
        return totals
