"""An algorithm's step-by-step form, with what it takes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from algorithms.graph import Graph
from algorithms.stepping.parameters import Parameter, resolve
from algorithms.stepping.step import Step

SOURCE = Parameter(
    "source", "The name of the vertex to start from. By default, the first.", str, metavar="NAME"
)
SINK = Parameter(
    "sink",
    "The name of the vertex to end at. By default, the last, unless run has a default.",
    str,
    metavar="NAME",
)


@dataclass(frozen=True)
class Stepper:
    steps: Callable[..., Iterator[Step[Any]]]
    """The function that yields the steps. It takes what `configure` returns, or else a graph and `options`."""
    parameters: tuple[Parameter, ...] = ()
    configure: Callable[[Mapping[str, Any]], Any] | None = None
    """The function that turns a generator's parameters into its problem. Only generators have one."""
    vertex_facts: frozenset[str] = frozenset()
    """The facts that hold a vertex, an edge (a tuple) or a set of vertices, and so are shown by name."""
    direction: Literal["ignored", "followed", "mutual"] = "ignored"
    """How it treats a directed graph. With "mutual", two vertices are linked if they have arcs both ways."""

    @property
    def takes_graph(self) -> bool:
        return self.configure is None

    def options(self, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return the keywords of `steps` for this graph."""
        values = resolve(self.parameters, given)
        for end in (SOURCE, SINK):
            if end in self.parameters and values[end.name] is not None:
                values[end.name] = graph.names.find(values[end.name])
        return values
