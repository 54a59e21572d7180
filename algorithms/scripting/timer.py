"""The child's task for timing: call `run` on growing graphs, with `show` switched off.

It sends "trying" with a size, "timed" with a size and its times, and "note" with a name for something that the
times include: "show" if the calls had to stay, and "print".
"""

from __future__ import annotations

import ast
import gc
import random
import re
import sys
from collections import deque
from collections.abc import Callable, Mapping, Sequence, Set
from types import FrameType
from typing import TYPE_CHECKING, Any, NamedTuple

from algorithms.scripting.calling import Inputs, prepare_call
from algorithms.scripting.families import Family
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.streams import Discarded
from algorithms.scripting.stripping import without_show
from algorithms.scripting.sweep import Trial, seconds_of, sweep
from algorithms.stepping.show import listen

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_WORTH_COLLECTING = 4000
"""The edges from which garbage is collected after each run. Smaller graphs leave it to the collector."""
_DEEPEST = 50


def time_script(host: Host, family: Family, sizes: Sequence[int], budget: float) -> None:
    sys.stdout = sys.stderr = sink = Discarded()
    tree: ast.Module | None = None

    def trial_at(size: int) -> Trial:
        nonlocal tree
        host.send("trying", size)
        graph = family.graph(size)
        if size == sizes[0]:
            tree = _tree_to_time(host, graph)
        return lambda: trial(graph)

    def trial(graph: GivenGraph) -> float:
        gc.disable()
        work = _prepare_run(host, tree, graph)
        gc.freeze()  # Or the collector would go through the whole graph in the script's time.
        gc.enable()
        sink.written = False
        seconds = seconds_of(work)
        del work
        gc.unfreeze()
        if len(graph.edges) >= _WORTH_COLLECTING:
            gc.collect()
        return seconds

    for size, times in sweep(trial_at, sizes, budget):
        if sink.written:
            host.send("note", "print")
        host.send("timed", [size, times])


def _prepare_run(host: Host, tree: ast.Module | None, graph: GivenGraph) -> Callable[[], object]:
    """Prepare a call of `run`, on a fresh graph and a freshly loaded file, since a run may change a global."""
    random.seed(0)
    return prepare_call(host, host.load(tree), graph.as_networkx(host.script.wants_sides), Inputs(graph))


class _Outcome(NamedTuple):
    result: object
    shows: int
    lines: int


class _TooManyLines(BaseException):
    pass


def _tree_to_time(host: Host, graph: GivenGraph) -> ast.Module | None:
    """Return the tree without `show`, or None if it has none or needs it: an argument may be `stack.pop()`."""
    whole = _outcome(host, None, graph)
    if (stripped := without_show(host.script.text)) is None:
        if whole.shows:  # It calls `show` in a way that its text does not reveal.
            host.send("note", "show")
        return None
    most = 2 * whole.lines + 1000
    try:
        # Comparing the counts of steps also checks a script that returns nothing.
        bare = _outcome(host, without_show(host.script.text, keep_bare_calls=True), graph, most)
        silent = _outcome(host, stripped, graph, most)
        same = silent.result == whole.result and bare.shows == whole.shows
    except (Exception, SystemExit, _TooManyLines):
        same = False
    if not same or silent.shows:
        host.send("note", "show")
    return stripped if same else None


def _outcome(
    host: Host, tree: ast.Module | None, graph: GivenGraph, most_lines: int | None = None
) -> _Outcome:
    shows = lines = 0

    def count_show(*_: object) -> None:
        nonlocal shows
        shows += 1

    def count_line(frame: FrameType, *_: object) -> Any:
        nonlocal lines
        if frame.f_code.co_filename != host.script.name:
            return None
        lines += 1
        if most_lines is not None and lines > most_lines:
            raise _TooManyLines
        return count_line

    sys.settrace(count_line)
    try:
        work = _prepare_run(host, tree, graph)
        listen(count_show)
        result = work()
    finally:
        sys.settrace(None)
        listen(None)
    return _Outcome(_comparable(result, {}), shows, lines)


def _comparable(value: object, seen: dict[int, object], depth: int = 0) -> object:
    """Turn a result into plain data, since graphs, and objects of a class loaded twice, are never equal."""
    import networkx

    parts: Any
    if isinstance(value, networkx.Graph):
        parts = dict(value.nodes(data=True)), networkx.to_dict_of_dicts(value)
    elif isinstance(value, Mapping):
        parts = value.items()
    elif isinstance(value, Set):
        return sorted(repr(_comparable(item, {}, depth + 1)) for item in value) if depth < _DEEPEST else None
    elif isinstance(value, list | tuple | deque):
        parts = value
    elif type(value).__module__ == "__script__" and hasattr(value, "__dict__"):
        parts = vars(value).items()
    else:
        return re.sub(r" at 0x\w+", "", hex(value) if isinstance(value, int) else repr(value))
    if id(value) in seen or depth >= _DEEPEST:
        return None
    if not isinstance(value, tuple):
        seen[id(value)] = value
    return [_comparable(part, seen, depth + 1) for part in parts]
