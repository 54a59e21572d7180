"""What each side of a comparison ended with, in a form that can be set against the other's."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.scrambling import scramble
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.values import as_text
from algorithms.spanning.forest import total_weight
from algorithms.stepping.step import Step
from algorithms.text import counted, printable
from lessons.engine.facts import in_words
from tui.session.comparing.meters import built_in
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode


class Result(NamedTuple):
    kind: str = ""
    """It is "edges" of the input, "cliques", a new "graph", a script's "value" or "failure", or nothing known."""
    words: str = ""
    edges: Counter[tuple[int, ...]] = Counter()  # noqa: RUF012 (a tuple's default, and never changed)
    """By their ends, the smaller first. An arc that a generator made has a third number, so it is no edge."""
    degrees: Mapping[int, int] = {}
    """For a graph, how many vertices have each degree."""
    weights: tuple[float, ...] = ()
    """Of the edges, in order."""
    is_minimum: bool = False
    """Whether the edges are known to be a minimum spanning forest."""
    arcs: Counter[tuple[int, ...]] | None = None
    """The edges again, each from its tail to its head, if the run followed a directed graph's arcs."""

    def taken(self, other: "Result") -> Counter[tuple[int, ...]]:
        """What to set against the other's. Opposite arcs differ only if both runs followed direction."""
        return self.edges if self.arcs is None or other.arcs is None else self.arcs

    @property
    def has_cycle(self) -> bool:
        from scipy.cluster.hierarchy import DisjointSet

        trees = DisjointSet(v for edge in self.edges for v in edge)
        return not all(trees.merge(*edge) for edge in self.edges.elements())


def _forest(mode: Mode, state: Any) -> Result:
    graph, numbers = mode.problem, state.forest[:, 0]
    pairs = np.sort(np.column_stack([graph.sources[numbers], graph.targets[numbers]]))
    return _edges(mode, pairs.tolist(), graph.weights[numbers].tolist())._replace(is_minimum=True)


def _edges(mode: Mode, pairs: Sequence[Sequence[int]], weights: Sequence[float]) -> Result:
    weight = f", weight {in_words(total_weight(np.array(weights, float)))}" * mode.problem.weighted
    edges = Counter(tuple(sorted(pair)) for pair in pairs)
    is_directed = mode.problem.directed and mode.algorithm.uses_direction
    words = counted(len(pairs), "arc" if is_directed else "edge") + weight
    arcs = Counter(map(tuple, pairs)) if is_directed else None
    return Result("edges", words, edges, weights=tuple(sorted(weights)), arcs=arcs)


def _followed(mode: Mode, pairs: Sequence[tuple[int, ...]]) -> Result:
    """Each pair is an arc of a directed graph, or an edge of any other from either end."""
    if not mode.problem.directed:
        pairs = list({(min(pair), max(pair)) for pair in pairs})
    weights = {(u, v): weight for u, v, weight in GivenGraph.of(mode.problem).edges}
    return _edges(mode, pairs, [weights[u, v] for u, v in pairs])


def _script(mode: ScriptMode, last: Step[Any]) -> Result:
    """The edges that it returned, or else those that were `chosen` last."""
    if failure := mode.recording.failure:
        return Result("failure", printable(failure.summary(mode.script)))
    chosen, returned = last.state.shown.marks.get("chosen"), last.facts["returned"]
    pairs = [thing for thing in chosen or () if isinstance(thing, tuple)]
    if not pairs and chosen != []:
        return Result("value", "returns " + ("nothing" if returned is None else printable(as_text(returned))))
    return _followed(mode, pairs)


def _bfs_tree(mode: Mode, state: Any) -> Result:
    return _followed(mode, [(p, v) for v, p, _ in state.visits.tolist() if v != p])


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


def result_of(mode: Mode, last: Step[Any]) -> Result:
    if isinstance(mode, ScriptMode):
        return _script(mode, last)
    reader = _READERS.get(built_in(mode))
    return reader(mode, last.state) if reader else Result()
