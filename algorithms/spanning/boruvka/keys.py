"""What the compiled forms of Borůvka share: how an edge's key is made, and which edges go first.

A key has the leading bits of a weight, above the edge's number. Small whole weights tie often, but they end in zero
bits. A key then has room for the edge's smaller end, times a *tie step*, which settles most of those ties.
"""

from collections.abc import Callable

import numpy as np

from algorithms.graph.arrays import Floats

SAMPLE = 2048


def sample_step(count: int) -> int:
    """Returns the step that takes about `SAMPLE` of this many items. It is odd, and so never zero."""
    return count // SAMPLE | 1


def number_mask(edges: int) -> int:
    """Returns the low bits of a key, which hold any edge's number and are never all set."""
    return (1 << edges.bit_length()) - 1


def tie_step(sample: Floats, vertices: int, bits_of_all: Callable[[], int]) -> int:
    """Return the tie step, or 0 if ties are rare or there is no room. `bits_of_all` gives the bits any weight sets."""
    bits = sample.view(np.int64)
    if len(bits) < SAMPLE // 2 or _least_gap(int(np.bitwise_or.reduce(bits))) < vertices:
        return 0
    ordered = np.sort(bits)
    if 2 * np.count_nonzero(ordered[1:] != ordered[:-1]) > len(bits):
        return 0
    return _least_gap(bits_of_all()) // vertices


def _least_gap(used: int) -> int:
    """Returns the lowest bit that is used, so that no two weights are closer. It is never one of the exponent's."""
    used |= 1 << 52
    return used & -used
