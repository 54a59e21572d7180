"""What one thread of `cpu_search` holds."""

from typing import NamedTuple

import numpy as np

from algorithms.cliques.cpu_order import Ordered
from algorithms.graph.arrays import Flags, Ints, Words
from algorithms.runtime.cpu import inline
from algorithms.runtime.memory import require_memory

SIEVE = 1 << 13
P, X, BRANCHES = range(3)
DEPTH, ROOT, LAST_ROOT, WIDTH, FINISHED, PIVOTING = range(6)
CALLS = 0


class Search(NamedTuple):
    """One thread's state. Local numbers count the root's later neighbours first, then its earlier ones."""

    local: Ints
    """By vertex, its local number if it is a later neighbour of the root, or -1."""
    sieve: Flags
    """Whether any later neighbour has these low bits. It stays in the cache, and spares most looks at `local`."""
    rows: Words
    """By local number, the bitset of its neighbours among the root's later neighbours."""
    sets: Words
    """By depth, the bitsets P, X and BRANCHES."""
    earlier: Ints
    """Where in `rows` the earlier neighbours are. At each depth, those still in X are a prefix."""
    earlier_count: Ints
    R: Ints
    cursor: Ints
    sizes: Ints


def new_search(graph: Ordered, variant: str) -> Search:
    depths, words = graph.most_depths, graph.most_later // 64 + 1
    degree = int(np.diff(graph.start).max(initial=0))
    require_memory(
        8 * words * (degree + 3 * depths), f"the {variant} search around a vertex of degree {degree:,}"
    )

    def private(length: int, dtype: type) -> np.ndarray:
        # Spare room at the end keeps two threads' small arrays out of one cache line.
        return np.zeros(length + 32, dtype)[:length]

    search = Search(
        local=np.full(len(graph.original), -1, np.int32),
        sieve=private(SIEVE, bool),
        rows=private((degree + 1) * words, np.uint64),
        sets=private(depths * 3 * words, np.uint64),
        earlier=private(degree, np.int64),
        earlier_count=private(depths, np.int64),
        R=private(depths, np.int64),
        cursor=private(6, np.int64),
        sizes=private(depths + 1, np.int64),
    )
    search.cursor[DEPTH], search.cursor[PIVOTING] = -1, variant != "plain"
    return search


@inline
def at(index: int) -> np.uint64:
    """An unsigned index spares Numba its test for counting from the end."""
    return np.uint64(index)
