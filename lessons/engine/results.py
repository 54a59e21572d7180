"""What a run ended with, in a form that can be set against another run's."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.scripting.given import GivenGraph
from algorithms.spanning.forest import total_weight
from algorithms.text import counted
from lessons.engine.facts import in_words


class Result(NamedTuple):
    kind: str
    """The kind of result. The functions below give "edges" and "graph", and a script may give "value" or "failure".

    Any other kind is a plural noun, such as "cliques". Two such results agree if their `words` and `value` do.
    """
    words: str
    """A few words for under the picture, such as "8 edges, weight 39"."""
    value: Hashable = None
    edges: Counter[tuple[int, ...]] = Counter()  # noqa: RUF012 (a tuple's default, and never changed)
    """The edges by their ends, the smaller first. A generated arc has a third number, so it equals no edge."""
    degrees: Mapping[int, int] = {}
    """For a graph, how many vertices have each degree."""
    weights: tuple[float, ...] = ()
    """The edges' weights, ascending."""
    arcs: Counter[tuple[int, ...]] | None = None
    """The edges again, each from its tail to its head, if the run followed a directed graph's arcs."""
    answer: Any = None
    """What a script returned, for the judges of `algorithms.checking`."""

    def taken(self, other: "Result") -> Counter[tuple[int, ...]]:
        """Return the edges to set against the other's. Opposite arcs differ only if both runs followed direction."""
        return self.edges if self.arcs is None or other.arcs is None else self.arcs


def minimum_forest(graph: Graph, numbers: Ints) -> Result:
    """Return the result of a run that took the edges with these numbers, which are a minimum spanning forest."""
    pairs = np.column_stack([graph.sources[numbers], graph.targets[numbers]]).tolist()
    return _edges(graph, pairs, graph.weights[numbers].tolist(), False)


def followed_edges(graph: Graph, pairs: Sequence[tuple[int, ...]]) -> Result:
    """Return the result of a run that took these arcs of a directed graph, or these edges of an undirected one."""
    if not graph.directed:
        pairs = list({(min(pair), max(pair)) for pair in pairs})
    weights = {(u, v): weight for u, v, weight in GivenGraph.of(graph).edges}
    return _edges(graph, pairs, [weights[u, v] for u, v in pairs], graph.directed)


def _edges(graph: Graph, pairs: Sequence[Sequence[int]], weights: Sequence[float], are_arcs: bool) -> Result:
    words = counted(len(pairs), "arc" if are_arcs else "edge")
    if graph.weighted:
        words += f", weight {in_words(total_weight(np.array(weights, float)))}"
    edges = Counter(tuple(sorted(pair)) for pair in pairs)
    arcs = Counter(map(tuple, pairs)) if are_arcs else None
    return Result("edges", words, edges=edges, weights=tuple(sorted(weights)), arcs=arcs)


def generated_graph(edges: Ints, vertices: int, directed: bool) -> Result:
    degrees = Counter(np.unique(edges, return_counts=True)[1].tolist())
    degrees += Counter({0: vertices - degrees.total()})
    ends = np.column_stack([edges, np.ones(len(edges), int)]) if directed else np.sort(edges)
    words = f"{counted(len(edges), 'arc' if directed else 'edge')}, largest degree {max(degrees):,}"
    return Result("graph", words, edges=Counter(map(tuple, ends.tolist())), degrees=degrees)
