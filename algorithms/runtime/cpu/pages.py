"""Having many threads fetch a new array's memory from the system, which clears each page when it is first written."""

from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu.parallel import Part, Split, parallel

_PAGE = 4096
_WORTH_SHARING = 1 << 21
"""The bytes from which an array's pages are worth sharing among threads."""


def touch_pages(threads: int, *arrays: Ints) -> None:
    """Have several threads write first to each page of new arrays. The arrays must hold nothing yet."""
    for array in arrays:
        if threads > 2 and array.nbytes >= _WORTH_SHARING:
            _touch(Split.evenly(len(array), threads), array)


@parallel
def _touch(part: Part, array: Ints) -> None:
    for i in range(part.start, part.stop, _PAGE // array.itemsize):
        array[i] = 0
