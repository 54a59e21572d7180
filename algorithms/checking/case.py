"""One input for a script: a small graph, with its source and its sink."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.scripting.given import GivenGraph

Edge = tuple[int, int, float]
_LONGEST_PATH = 14


@dataclass(frozen=True)
class Case:
    graph: GivenGraph
    ends: tuple[int, ...] = ()
    """The source and then the sink, as far as the problem has them."""

    @classmethod
    def of(
        cls, names: Sequence[str], edges: Iterable[Edge], directed: bool, ends: Iterable[int] = ()
    ) -> Case:
        """Make a case just as a script would get it from a file. Loops go, and the first of repeated edges stays."""
        weights: dict[tuple[int, int], float] = {}
        for u, v, weight in edges:
            if u != v:
                weights.setdefault((u, v) if directed or u < v else (v, u), weight)
        kind = int if all(weight == int(weight) for weight in weights.values()) else float
        listed: list[Edge] = [(u, v, kind(weight)) for (u, v), weight in sorted(weights.items())]
        return cls(GivenGraph(list(names), listed, directed), tuple(ends))

    @classmethod
    def from_json(cls, value: Any) -> Case:
        (names, edges, directed), ends = value
        return cls.of(names, edges, directed, ends)

    def as_json(self) -> Any:
        return self.graph, self.ends

    def __reduce__(self) -> tuple[type[Case], tuple[GivenGraph, tuple[int, ...]]]:
        return Case, (self.graph, self.ends)  # Without what has been worked out from it.

    @property
    def size(self) -> tuple[int, int]:
        return len(self.graph.names), len(self.graph.edges)

    @property
    def named_ends(self) -> list[str]:
        return [self.graph.names[v] for v in self.ends]

    @cached_property
    def weights(self) -> Mapping[str, Mapping[str, float]]:
        """For each vertex by name, the weight of the edge to each vertex that it leads to."""
        names, edges, directed = self.graph
        weights: dict[str, dict[str, float]] = {name: {} for name in names}
        for u, v, weight in edges:
            weights[names[u]][names[v]] = weight
            if not directed:
                weights[names[v]][names[u]] = weight
        return weights

    def path(self, vertices: Iterable[str]) -> str:
        """Write a path, without the middle of a long one."""
        names = list(vertices)
        shown = names if len(names) <= _LONGEST_PATH else [*names[:5], "…", *names[-3:]]
        return ("→" if self.graph.directed else "–").join(shown)

    def with_edges(self, edges: Iterable[Edge]) -> Case:
        return Case.of(self.graph.names, edges, self.graph.directed, self.ends)

    def with_names(self, names: Sequence[str]) -> Case:
        return Case(self.graph._replace(names=list(names)), self.ends)

    def keeping(self, vertices: Sequence[int]) -> Case:
        """Return the case with only these vertices, in this order. They must include its ends."""
        (names, edges, directed), place = self.graph, {v: i for i, v in enumerate(vertices)}
        kept = ((place[u], place[v], weight) for u, v, weight in edges if u in place and v in place)
        return Case.of([names[v] for v in vertices], kept, directed, (place[v] for v in self.ends))
