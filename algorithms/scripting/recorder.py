"""The child's task for a recording: call `run`, and send a step for each `show`."""

from __future__ import annotations

import inspect
import os
import random
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from algorithms.scripting import limits
from algorithms.scripting.failure import Call
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.marks import MarkError, MarkReader
from algorithms.scripting.values import as_text, plain, shortened
from algorithms.stepping.show import listen

if TYPE_CHECKING:
    from algorithms.scripting.child import Host

_LONGEST_SENTENCE, _LONGEST_RESULT, _MOST_CALLS = 1000, 20_000, 30


def record(host: Host, graph: GivenGraph, source: str | None) -> None:
    import networkx

    reader, steps, size = MarkReader(graph), 0, 0
    seen: set[str] = set()

    def send_step(text: object, given: Mapping[str, Any]) -> None:
        nonlocal steps, size
        if (steps := steps + 1) > limits.STEPS:
            host.stop_at(f"limit of {limits.STEPS:,} steps")
        try:
            shown = reader.read(given)
        except MarkError as error:
            host.stop(str(error))
        for key in [key for key in shown["values"] if key not in seen]:
            seen.add(key)
            if words := reader.misspelling(key):
                host.send("printed", f"[{words}]\n")
        everything = host.calls(sys._getframe())
        calls = [call for call in everything if not call.function.startswith("<")]  # No comprehensions.
        shown |= {
            "text": shortened(as_text(text), _LONGEST_SENTENCE),
            "line": everything[-1].line if everything else 0,
            "depth": max(len(calls) - 1, 0),
            "calls": calls[-_MOST_CALLS:],
        }
        if (size := size + host.send("step", shown)) > limits.SHOWN:
            host.stop_at(f"limit of {limits.SHOWN >> 20} MiB of steps", "show less, or try a smaller graph")

    run = host.load()
    listen(send_step)  # Only now, since a file may try itself out as it is imported.
    result = finished(run(*arguments_for(host, run, graph.as_networkx(), source)))
    listen(None)
    if isinstance(result, networkx.Graph):
        result = list(result.edges())
    host.send("returned", {**reader.read_result(result), "returned": plain(result, _LONGEST_RESULT)})


def record_each(host: Host, runs: Sequence[tuple[GivenGraph, str | None]]) -> None:
    """Record several runs. Each has the whole time limit, and loads the file and its neighbours afresh."""
    known, folder = set(sys.modules), os.path.dirname(host.script.path)
    for graph, source in runs:
        host.start_clock()
        random.seed(0)
        record(host, graph, source)
        for name in sys.modules.keys() - known:
            top = os.path.join(folder, name.partition(".")[0])
            if (getattr(sys.modules[name], "__file__", None) or "").startswith((f"{top}.py", top + os.sep)):
                del sys.modules[name]


def arguments_for(host: Host, run: Callable[..., Any], graph: object, source: str | None) -> tuple[Any, ...]:
    """Return the arguments for `run`, or stop the script if `run` cannot take them."""
    place = [Call("run", host.script.run.lineno)] if host.script.run else []
    if inspect.iscoroutinefunction(run):
        host.stop("run must be an ordinary function, without async", place)
    if host.script.takes_source and source is None:
        host.stop("run needs a source, but this graph has no vertices", place)
    choices = [(graph, source)] if host.script.takes_source else [(graph,), (graph, source)]
    for arguments in choices:
        try:
            inspect.signature(run).bind(*arguments)
        except TypeError:
            continue
        return arguments
    host.stop("run must take (G) or (G, source); give any other parameter a default", place)


def finished(result: object) -> object:
    """Return the result, turning an iterator into a list, since a generator does nothing until it is consumed."""
    return list(result) if isinstance(result, Iterator) else result
