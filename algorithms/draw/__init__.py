"""Data structures to draw beside the graph, as in `show("Push B.", heap=draw.heap(heap))`.

The keyword is the picture's title. An item that is a vertex, or a tuple that ends in one, shares that vertex's mark
and moves from step to step. These functions only note what they are given, so they cost nothing outside graphstep.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

__all__ = ["forest", "graph", "heap", "queue", "stack", "table"]


class ToDraw(NamedTuple):
    """What each function here returns, for `show` to read. It is internal."""

    kind: str
    content: Any
    marks: Mapping[str, Any] = {}


def queue(items: Iterable[Any]) -> ToDraw:
    """Draw a row of items. The first is the front."""
    return ToDraw("queue", items)


def stack(items: Iterable[Any]) -> ToDraw:
    """Draw a pile of items. The last is the top."""
    return ToDraw("stack", items)


def heap(items: Iterable[Any]) -> ToDraw:
    """Draw a list in `heapq`'s order as a binary tree."""
    return ToDraw("heap", items)


def forest(parent: Mapping[Any, Any]) -> ToDraw:
    """Draw rooted trees, from a dict of each item's parent. A root's parent is itself or None."""
    return ToDraw("forest", parent)


def table(rows: Mapping[Any, Mapping[Any, Any]]) -> ToDraw:
    """Draw a grid, from a dict of rows that are each a dict from column to value. Cells that change are lit."""
    return ToDraw("table", rows)


def graph(H: Any, **marks: Any) -> ToDraw:
    """Draw a second NetworkX graph, with the marks that `show` takes. Vertices that it shares keep their places."""
    return ToDraw("graph", H, marks)
