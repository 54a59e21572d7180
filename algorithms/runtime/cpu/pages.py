"""Having many threads fetch a new array's memory from the system, which clears each page when it is first written."""

from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu.parallel import Part, Split, parallel

_PAGE = 4096
_WORTH_SHARING = 1 << 21
"""In bytes."""


def touch_pages(threads: int, *arrays: Ints) -> None:
    """For arrays that hold nothing yet, and that one thread, or all in one place, would otherwise write first."""
    for array in arrays:
        if threads > 2 and array.nbytes >= _WORTH_SHARING:
            _touch(Split.evenly(len(array), threads), array)


@parallel
def _touch(part: Part, array: Ints) -> None:
    for i in range(part.start, part.stop, _PAGE // array.itemsize):
        array[i] = 0
