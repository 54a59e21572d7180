"""Bron–Kerbosch on CuPy. The order of the roots is found on the CPU, since peeling is sequential."""

from collections.abc import Iterator
from math import inf

import numpy as np

from algorithms.cliques.cpu_order import order_for
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, pair_keys, split_keys
from algorithms.graph.structure import linked_pairs
from algorithms.runtime.gpu.device import Gpu

_KERNELS = "cliques/kernels.cu"
_WARP = 32
_MOST_WARPS = 4096
_EFFORT = 1 << 15
_BUFFER = 1 << 22


def count(gpu: Gpu, graph: Graph, variant: str, most_calls: float = inf) -> Ints:
    """By size, the number of maximal cliques; in place of size 0, the calls. It gives up past `most_calls`."""
    search = _Search(gpu, graph, variant, listing=False)
    while not search.finished and (most_calls == inf or search.sizes()[0] <= most_calls):
        search.resume()
    return search.sizes()


def batches(device: int, graph: Graph, variant: str) -> Iterator[Ints]:
    """In an order that depends on timing. The device is selected only while the search runs, not between yields."""
    gpu = Gpu(device)
    with gpu.selected():
        search = _Search(gpu, graph, variant, listing=True)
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
        with gpu.phase("host"):
            ordered = order_for(variant, graph.vertex_count, *linked_pairs(graph, mutual=True))
            degrees, later = np.diff(ordered.start), ordered.start[1:] - ordered.split
            owners = np.repeat(np.arange(len(degrees), dtype=np.int32), degrees)
            ascending = split_keys(np.sort(pair_keys(owners, ordered.neighbours)))[1]
        arrays = ordered.start, ordered.split, ascending, ordered.original

        # Every warp has room for the most demanding root, so there are only as many warps as fit.
        depths, widths = ordered.most_depths, -(-later // 64)
        row_words, set_words = int((degrees * widths).max(initial=0)), 3 * depths * int(widths.max(initial=0))
        most_earlier = int((degrees - later).max(initial=0))
        a_warp = 8 * (row_words + set_words) + 4 * most_earlier + 16 * depths + 32
        fixed = sum(array.nbytes for array in arrays) + 4 * _BUFFER * listing
        gpu.require(fixed + a_warp, f"the {variant} search on {graph.edge_count:,} edges")
        warps = max(1, min(_MOST_WARPS, ordered.roots, (gpu.free_bytes() - fixed) // 2 // a_warp))

        self._gpu, self._warps, self.finished = gpu, warps, False
        self._sizes, self._shared = gpu.full(warps * (depths + 1), 0, np.int64), gpu.full(3, 0, np.int64)
        self._out = gpu.empty((_BUFFER + warps * (depths + 1)) * listing, np.int32)
        self._arguments = (
            *map(gpu.upload, arrays), ordered.roots, variant != "plain",
            warps, row_words, set_words, most_earlier, depths,
            gpu.empty(warps * row_words, np.uint64), gpu.empty(warps * set_words, np.uint64),
            gpu.empty(warps * most_earlier, np.int32), gpu.empty(warps * depths, np.int32),
            gpu.full(2 * warps, -1, np.int64), self._sizes, _EFFORT, _BUFFER * listing, self._out, self._shared,
        )  # fmt: skip

    def resume(self) -> Ints:
        """Search on for a while. Returns the cliques found, if listing, each ascending and followed by -1."""
        self._shared[1:] = 0
        self._gpu.launch(_KERNELS, "search", _WARP * self._warps, *self._arguments)
        _, written, unfinished = self._gpu.read(self._shared)
        self.finished = not unfinished
        return self._gpu.download(self._out[:written])

    def sizes(self) -> Ints:
        totals: Ints = self._gpu.download(self._sizes).reshape(self._warps, -1).sum(axis=0)
        return totals
