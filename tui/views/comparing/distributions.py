"""The degrees of a finished graph, as columns on the same axes as the other side's."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from tui.figure.picture import Viewport
from tui.figure.roles import NOTE
from tui.figure.shapes import STRONG, Bar, Motion, Shape, Text
from tui.terminal.units import short


def distribution(
    own: Mapping[int, int], other: Mapping[int, int], role: str, viewport: Viewport
) -> Iterator[Shape]:
    """Each maps a degree to the number of vertices that have it."""
    width, height = viewport[:2]
    low, high = min(*own, *other), max(*own, *other)
    least = len(short(high)) + 1
    stride = (high - low) // max((width - 2) // least, 1) + 1
    starts = range(low, high + stride + 1, stride)
    counts, rivals = (
        [
            sum(n for degree, n in degrees.items() if start <= degree < stop)
            for start, stop in pairwise(starts)
        ]
        for degrees in (own, other)
    )
    pitch, top = min((width - 2) // len(counts), 8), max(*counts, *rivals)
    left, rows = (width - pitch * len(counts) + 1) // 2, max(height - 3, 1)
    title = "vertices by degree" + (f", {stride:,} to a column" if stride > 1 and width >= 36 else "")
    yield Text(("degrees",), width // 2, 0.5, title, 0.5, role=NOTE)
    for i, count in enumerate(counts):
        x, name = left + i * pitch, ("degree", starts[i])
        middle, tall = x + (pitch - 1) / 2, max(round(2 * rows * count / top), count > 0) / 2
        yield Text((*name, "label"), middle, height - 0.5, short(starts[i]), 0.5, role=NOTE)
        if count:
            y = height - 1 - tall
            rises = Motion((0.4, 1))
            yield Bar(name, x, y, max(pitch - 1, 1), tall, "", role, STRONG, target=name, motion=rises)
            if len(short(count)) < pitch or not any(counts[max(i - 1, 0) : i] + counts[i + 1 : i + 2]):
                yield Text((*name, "count"), middle, int(y) - 0.5, short(count), 0.5, motion=rises)
