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
    """Return a read-only view, or the array itself if it is read-only already."""
    if not array.flags.writeable:
        return array
    view = array.view()
    view.flags.writeable = False
    return view


def pair_keys(first: Ints, second: Ints) -> Ints:
    """Pack each pair of vertices into one integer. The integers sort as the pairs do."""
    return first.astype(np.int64) << 32 | second


def unordered_keys(first: Ints, second: Ints) -> Ints:
    """Pack each pair as `pair_keys` does, with the smaller vertex first."""
    return pair_keys(np.minimum(first, second), np.maximum(first, second))


def split_keys(keys: Ints) -> tuple[Ints, Ints]:
    return (keys >> 32).astype(np.int32), (keys & 0xFFFFFFFF).astype(np.int32)


def distinct(values: Ints) -> Ints:
    """Return the values sorted, without repeats. `np.unique` hashes, which is many times slower on long arrays."""
    ordered = np.sort(values)
    first = np.ones(len(ordered), bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]
