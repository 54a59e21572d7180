"""`show` and `ask`, through which an algorithm in a file of its own makes its steps and its questions."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

Listener = Callable[[object, Mapping[str, Any]], None]
Examiner = Callable[[object, Any, Iterable[Any], Iterable[Any], object], None]
_listener: Listener | None = None
_examiner: Examiner | None = None


def show(text: object = "", **things: Any) -> None:
    """Make one step of your algorithm, for `graphstep show FILE.py`. Anywhere else this does nothing.

    `text` is the step's sentence. Each step is complete in itself, and copies what it is given.

    - `now`, `chosen`, `waiting`, `done` and `rejected` each take a vertex, an edge, or any other iterable of those.
      A dict gives its keys. An edge is a tuple `(u, v)` or `(u, v, weight)`, so two vertices go in a list or a set.
    - `groups` takes an iterable of sets of vertices, or a dict from vertex to group.
    - `labels` takes a dict from vertex or edge to a value.
    - A keyword whose value comes from `draw` is a picture beside the graph.
    - Any other keyword appears in a panel of values.

    >>> show("Visit B.", now="B", done={"A"}, chosen=[("A", "B")], queue=["C"])
    """
    if _listener:
        _listener(text, things)


def ask(
    text: object, answer: Any, *, also: Iterable[Any] = (), among: Iterable[Any] = (), why: object = ""
) -> None:
    """Put a question that the next `show` answers, for predict, lessons and worksheets. Elsewhere this does nothing.

    The answer is a vertex, an edge, a number, a truth value, a set of vertices, or one of `among`. Whatever is in
    `also` is right too, and `why` is the reason that a student is given.

    >>> ask("Which vertex is settled next?", "B", also=["C"], why="No other is nearer than 4.")
    """
    if _examiner:
        _examiner(text, answer, also, among, why)


def listen(listener: Listener | None, examiner: Examiner | None = None) -> None:
    """Pass the calls of `show` to the listener from now on, and those of `ask` to the examiner."""
    global _listener, _examiner
    _listener, _examiner = listener, examiner
