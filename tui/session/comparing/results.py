"""What each side of a comparison ended with, in a form that can be set against the other's."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.scrambling import scramble
from algorithms.spanning.forest import lightest_edges, total_weight
from algorithms.text import counted
from lessons.engine.facts import in_words
from tui.session.comparing.meters import built_in
from tui.session.mode import Mode


class Result(NamedTuple):
    kind: str = ""
    """It is "edges" of the input, "cliques", a new "graph", or nothing that we know how to read."""
    words: str = ""
    edges: Counter[tuple[int, ...]] = Counter()  # noqa: RUF012 (a tuple's default, and never changed)
    """By their ends, the smaller first. An arc that a generator made has a third number, so it is no edge."""
    degrees: Mapping[int, int] = {}
    """For a graph, how many vertices have each degree."""


def _forest(mode: Mode, state: Any) -> Result:
    graph, numbers = mode.problem, state.forest[:, 0]
    pairs = np.sort(np.column_stack([graph.sources[numbers], graph.targets[numbers]]))
    weight = f", weight {in_words(total_weight(graph.weights[numbers]))}" * graph.weighted
    return Result("edges", counted(len(pairs), "edge") + weight, Counter(map(tuple, pairs.tolist())))


def _bfs_tree(mode: Mode, state: Any) -> Result:
    graph = mode.problem
    edges: Counter[tuple[int, ...]] = Counter(
        (min(v, p), max(v, p)) for v, p, _ in state.visits.tolist() if v != p
    )
    words = counted(len(edges), "edge")
    if graph.weighted and not graph.directed:
        weights = [e.weight for e in lightest_edges(graph) if (e.u, e.v) in edges]
        words += f", weight {in_words(total_weight(np.array(weights)))}"
    return Result("edges", words, edges)


def _cliques(mode: Mode, state: Any) -> Result:
    return Result("cliques", counted(state.found, "maximal clique"))


def _rmat_graph(mode: Mode, state: Any) -> Result:
    model, edges = mode.problem, state.edges
    if model.scramble:
        edges = np.array([scramble(model, v) for v in edges.ravel().tolist()], np.int64).reshape(-1, 2)
    return _graph(edges, model.vertices, model.directed)


def _graph(edges: Ints, vertices: int, directed: bool) -> Result:
    degrees = Counter(np.unique(edges, return_counts=True)[1].tolist())
    degrees += Counter({0: vertices - degrees.total()})
    ends = np.column_stack([edges, np.ones(len(edges), int)]) if directed else np.sort(edges)
    words = f"{counted(len(edges), 'arc' if directed else 'edge')}, largest degree {max(degrees):,}"
    return Result("graph", words, Counter(map(tuple, ends.tolist())), degrees)


_READERS: dict[str, Callable[[Mode, Any], Result]] = {
    "prim": _forest,
    "boruvka": _forest,
    "bfs": _bfs_tree,
    "cliques": _cliques,
    "rmat": _rmat_graph,
    "roll": lambda mode, state: _graph(state.edges, state.vertices, False),
}


def result_of(mode: Mode, last_state: Any) -> Result:
    reader = _READERS.get(built_in(mode))
    return reader(mode, last_state) if reader else Result()
