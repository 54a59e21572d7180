"""Every vertex's degree, counted a batch of edges at a time."""

from collections.abc import Iterator

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints

_BLOCK = 1 << 16


class DegreeTally:
    """A running count of the edge ends at each vertex. A repeated edge counts again, and a loop twice."""

    def __init__(self, vertices: int, directed: bool) -> None:
        self.vertices, self.directed = vertices, directed
        self._out = np.zeros(vertices, np.int64)
        self._in = np.zeros(vertices, np.int64) if directed else self._out

    def add(self, batch: Graph) -> None:
        np.add.at(self._out, batch.sources, 1)
        np.add.at(self._in, batch.targets, 1)

    def blocks(self) -> Iterator[dict[str, Ints]]:
        """Yield the degrees as named columns, a block of vertices at a time, so as to need little more memory."""
        for start in range(0, self.vertices, _BLOCK):
            inward, outward = self._in[start : start + _BLOCK], self._out[start : start + _BLOCK]
            vertex = np.arange(start, start + len(outward))
            if self.directed:
                yield {
                    "vertex": vertex,
                    "degree": inward + outward,
                    "in_degree": inward,
                    "out_degree": outward,
                }
            else:
                yield {"vertex": vertex, "degree": outward}

    def extremes(self, column: str) -> tuple[int, int]:
        least, most = zip(
            *((block[column].min(), block[column].max()) for block in self.blocks()), strict=True
        )
        return int(min(least)), int(max(most))
