"""How an algorithm presents itself to the player and the command line."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from algorithms.graph import Graph
from algorithms.stepping.parameters import Parameter, resolve
from algorithms.stepping.step import Step

SOURCE = Parameter(
    "source", "The name of the vertex to start from. By default, the first.", str, metavar="NAME"
)


@dataclass(frozen=True)
class Algorithm:
    name: str
    """The registry replaces it with the name that commands use."""
    steps: Callable[..., Iterator[Step[Any]]]
    """The stepper. It takes what `configure` returns, or else a graph and `options`."""
    parameters: tuple[Parameter, ...] = ()
    configure: Callable[[Mapping[str, Any]], Any] | None = None
    """For a generator: turns the parameters given into its problem."""
    vertex_facts: frozenset[str] = frozenset()
    """The facts that hold a vertex, an edge (a tuple) or a set of vertices, and so are shown by name."""
    uses_direction: bool = False

    @property
    def takes_graph(self) -> bool:
        return self.configure is None

    def options(self, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        """The stepper's keywords for this graph."""
        values = resolve(self.parameters, given)
        if values.get("source") is not None:
            values["source"] = graph.names.find(values["source"])
        return values
