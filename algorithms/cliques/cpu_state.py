"""What each thread of `cpu_search` holds."""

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
    """By vertex, one more than its local number if it is a later neighbour of the root, or 0."""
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


def new_searches(graph: Ordered, variant: str, count: int) -> Search:
    """Returns arrays with a row for each thread. They are zeros, so the system gives only the pages that are used."""
    depths, words, degree = graph.most_depths, graph.most_later // 64 + 1, graph.most_degree
    require_memory(
        8 * words * (degree + 3 * depths), f"the {variant} search around a vertex of degree {degree:,}"
    )

    def rows(length: int, dtype: type) -> np.ndarray:
        # Spare room at the end keeps two threads' small arrays out of one cache line.
        return np.zeros((count, length + 32), dtype)

    searches = Search(
        local=rows(len(graph.original), np.int32),
        sieve=rows(SIEVE, bool),
        rows=rows((degree + 1) * words, np.uint64),
        sets=rows(depths * 3 * words, np.uint64),
        earlier=rows(degree, np.int64),
        earlier_count=rows(depths, np.int64),
        R=rows(depths, np.int64),
        cursor=rows(6, np.int64),
        sizes=rows(depths + 1, np.int64),
    )
    searches.cursor[:, DEPTH], searches.cursor[:, PIVOTING] = -1, variant != "plain"
    return searches


@inline
def at(index: int) -> np.uint64:
    """Make an index unsigned, which spares Numba its test for counting from the end."""
    return np.uint64(index)
