"""Names for the array types that the package passes around."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Words = NDArray[np.uint64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_Scalar = TypeVar("_Scalar", bound=np.generic)


def frozen(array: NDArray[_Scalar]) -> NDArray[_Scalar]:
    """Returns a read-only view, or the array itself if it is read-only already."""
    if not array.flags.writeable:
        return array
    view = array.view()
    view.flags.writeable = False
    return view


def pair_keys(first: Ints, second: Ints) -> Ints:
    """One integer a pair of vertices, sorting as the pairs do."""
    return first.astype(np.int64) << 32 | second


def unordered_keys(first: Ints, second: Ints) -> Ints:
    """Like `pair_keys`, with the smaller vertex first."""
    return pair_keys(np.minimum(first, second), np.maximum(first, second))


def split_keys(keys: Ints) -> tuple[Ints, Ints]:
    """The inverse of `pair_keys`."""
    return (keys >> 32).astype(np.int32), (keys & 0xFFFFFFFF).astype(np.int32)


def distinct(values: Ints) -> Ints:
    """Sorted, without repeats. `np.unique` hashes first, which is many times slower on long arrays."""
    ordered = np.sort(values)
    first = np.ones(len(ordered), bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]
