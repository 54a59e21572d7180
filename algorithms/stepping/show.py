"""`show`: the one function that an algorithm in a file of its own needs."""

from collections.abc import Callable, Mapping
from typing import Any

Listener = Callable[[object, Mapping[str, Any]], None]
_listener: Listener | None = None


def show(text: object = "", **things: Any) -> None:
    """Make one step of your algorithm, for `graphstep show FILE.py`. Anywhere else this does nothing.

    `text` is the step's sentence. Each step is complete in itself, and copies what it is given.

    - `now`, `chosen`, `waiting`, `done` and `rejected` each take a vertex, an edge, or any other iterable of those.
      A dict gives its keys. An edge is a tuple `(u, v)` or `(u, v, weight)`, so two vertices go in a list or a set.
    - `groups` takes an iterable of sets of vertices, or a dict from vertex to group.
    - `labels` takes a dict from vertex or edge to a value.
    - Any other keyword appears in a panel of values.

    >>> show("Visit B.", now="B", done={"A"}, chosen=[("A", "B")], queue=["C"])
    """
    if _listener:
        _listener(text, things)


def listen(listener: Listener | None) -> None:
    global _listener
    _listener = listener
