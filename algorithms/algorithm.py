"""How an algorithm presents itself to the player and the command line."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from algorithms.parameters import Parameter
from algorithms.step import Step


@dataclass(frozen=True)
class Algorithm:
    name: str
    steps: Callable[[Any], Iterator[Step[Any]]]
    """The stepper. It takes a problem: a graph, or what `configure` returns."""
    parameters: tuple[Parameter, ...] = ()
    configure: Callable[[Mapping[str, Any]], Any] | None = None
    """For a generator: turns the parameters given into its problem."""
    vertex_facts: frozenset[str] = frozenset()
    """The facts that hold a vertex, an edge (a tuple) or a set of vertices, and so are shown by name."""
    uses_direction: bool = False

    @property
    def takes_graph(self) -> bool:
        return self.configure is None
