"""Calling a script's `run`, in the child, with whichever of the inputs it takes."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from algorithms.scripting.given import GivenGraph

if TYPE_CHECKING:
    from algorithms.scripting.child import Host


class Inputs(NamedTuple):
    graph: GivenGraph
    source: int | None = None
    """By default, the first vertex."""
    sink: int | None = None
    """By default, `run`'s own default, or else the last vertex that is not the source."""
    settings: Mapping[str, Any] = {}
    """The values of `run`'s other parameters, where they are not its defaults."""


def usual_sink(vertices: int, source: int | None) -> int:
    return 0 if source == vertices - 1 else vertices - 1


def prepare_call(host: Host, run: Callable[..., Any], graph: object, inputs: Inputs) -> Callable[[], object]:
    """Return a function that calls `run`, or stop the script if `run` cannot take the inputs."""
    script, names = host.script, inputs.graph.names
    if inspect.iscoroutinefunction(run):
        host.stop_at_run("run must be an ordinary function, without async")
    if not names and (script.takes_source or script.needs_sink):
        host.stop_at_run("run needs a source, but this graph has no vertices")
    source = names[inputs.source or 0] if names else None
    keywords = dict(inputs.settings)
    if script.sink_parameter and (inputs.sink is not None or script.needs_sink):
        sink = usual_sink(len(names), inputs.source) if inputs.sink is None else inputs.sink
        keywords[script.sink_parameter] = names[sink]
    for arguments in [(graph, source)] if script.takes_source else [(graph,), (graph, source)]:
        try:
            bound = inspect.signature(run).bind(*arguments, **keywords)
        except TypeError:
            continue
        return lambda: _finished(run(*bound.args, **bound.kwargs))
    host.stop_at_run(
        "run must take (G), (G, source) or (G, source, sink); give any other parameter a default"
    )


def _finished(result: object) -> object:
    """Return the result, turning an iterator into a list, since a generator does nothing until it is consumed."""
    return list(result) if isinstance(result, Iterator) else result
