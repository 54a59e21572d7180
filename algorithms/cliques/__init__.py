"""Maximal cliques by Bron–Kerbosch.

In a directed graph two vertices are linked only if both arcs exist. Loops and repeated edges make no
difference, and a lone vertex is a clique.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from math import inf
from typing import Literal, TypeVar, overload
from weakref import WeakValueDictionary, finalize

import numpy as np

from algorithms.cliques import small
from algorithms.cliques.state import steps
from algorithms.cliques.steps import events
from algorithms.graph import Graph, require_graph
from algorithms.graph.arrays import Ints
from algorithms.reporting import notice
from algorithms.runtime.backends import Backend, choose_backend, if_compiled, thrifty
from algorithms.stepping.parameters import Parameter
from algorithms.stepping.stepper import Stepper

_Result = TypeVar("_Result")

VARIANT = Parameter(
    "variant",
    "The form of Bron–Kerbosch: plain has no pivot, pivot has one, and degeneracy also "
    "takes the first vertex of each clique in degeneracy order.",
    str,
    "degeneracy",
    ("plain", "pivot", "degeneracy"),
)
STEPPER = Stepper(
    steps,
    (VARIANT,),
    vertex_facts=frozenset(
        {"u", "v", "source", "target", "witness", "R", "P", "X", "skipped", "branches", "lost", "remaining"}
    ),
    direction="mutual",
)


@dataclass(frozen=True)
class CliqueCount:
    sizes: dict[int, int]
    """The number of maximal cliques of each size, smallest size first."""
    calls: int = field(default=0, compare=False, repr=False)
    """The number of recursive calls. Back ends break ties in the order and between pivots differently, so it varies."""

    @property
    def count(self) -> int:
        return sum(self.sizes.values())

    @property
    def largest(self) -> int:
        return max(self.sizes, default=0)


def count_cliques(
    graph: Graph,
    *,
    variant: str = "degeneracy",
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> CliqueCount:
    """Count the maximal cliques without keeping them.

    >>> count_cliques(Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3]))
    CliqueCount(sizes={2: 1, 3: 1})
    """
    require_graph(graph)
    warn_if_directed(graph)
    result = _search(graph, variant, choose_backend(backend, threads, device), Search.count)
    _counted[id(result)] = graph
    finalize(result, _counted.pop, id(result), None)
    return result


_counted: WeakValueDictionary[int, Graph] = WeakValueDictionary()
"""The graph of each count, by the count's id. A program that keeps many counts must not thereby keep their graphs."""


def graph_of(count: CliqueCount) -> Graph | None:
    """Return the graph that `count_cliques` gave this count for, if it is still in use."""
    return _counted.get(id(count))


def warn_if_directed(graph: Graph, remedy: str = "graph.with_direction(False)") -> None:
    """Give a notice if the graph is directed. Looking for one-way arcs would take a sort, and a copy from any GPU."""
    if graph.directed:
        notice(f"the graph is directed, so only pairs linked both ways were used; {remedy} uses every arc")


class Search:
    """A search on the back end that suits it. If that choice was left to us, a small one is done at once."""

    def __init__(self, graph: Graph, variant: str, backend: Backend) -> None:
        self._graph, self._variant = graph, variant
        self.found = small.search(graph, variant) if backend.may_interpret else None
        self.backend = backend.for_job(0) if self.found else backend

    def count(self) -> CliqueCount:
        if self.found:
            return CliqueCount(dict(sorted(Counter(map(len, self.found.cliques)).items())), self.found.calls)
        if self.backend.name == "python":
            sizes: Counter[int] = Counter()
            calls = 0
            for name, facts, _ in events(self._graph, self._variant):
                calls += name in ("root", "first", "branch")
                if name == "report":
                    sizes[len(facts["R"])] += 1
            return CliqueCount(dict(sorted(sizes.items())), calls)
        calls, *counts = _count(self._graph, self._variant, self.backend).tolist()
        return CliqueCount({size: count for size, count in enumerate(counts, 1) if count}, calls)

    def batches(self) -> Iterator[Ints]:
        if not self.found:
            yield from batches(self._graph, self.backend, self._variant)
        elif self.found.cliques:
            yield np.array([v for clique in self.found.cliques for v in (*clique, -1)], np.int32)


def _search(graph: Graph, variant: str, backend: Backend, use: Callable[[Search], _Result]) -> _Result:
    """Apply `use` to a search on the back end that suits it, as `thrifty` would. An abandoned try is charged too."""
    variant = VARIANT.check(variant)
    direct = Search(graph, variant, backend._replace(automatic=False))
    if not backend.may_interpret or thrifty.left <= 0 or not small.fits(graph):
        return use(direct)
    if (result := if_compiled(lambda: use(direct))) is not None:
        return result
    search = Search(graph, variant, backend)
    thrifty.left -= search.found.work / small.MOST_WORK if search.found else 1
    return use(search)


def _begun_batches(search: Search) -> Iterator[Ints]:
    """Return the batches with the first already made, since making it shows whether the kernels need compiling."""
    rest = search.batches()
    return chain(list(islice(rest, 1)), rest)


def count_calls(graph: Graph, variant: str, backend: Backend, limit: int) -> int | None:
    """Return how many calls the variant makes, or None if that is over `limit`, as it soon is for the plain one."""
    found = small.search(graph, variant) if backend.name == "python" else None
    calls = found.calls if found else int(_count(graph, variant, backend, limit)[0])
    return calls if calls <= limit else None


def _count(graph: Graph, variant: str, backend: Backend, most_calls: float = inf) -> Ints:
    """Return an array of the number of calls, followed by the number of cliques of each size from 1."""
    if backend.name == "cupy":
        from algorithms.cliques import gpu

        return backend.on_gpu(gpu.count, graph, variant, most_calls)
    from algorithms.cliques import cpu

    return cpu.count(graph, variant, backend.threads, most_calls)


@overload
def find_cliques(
    graph: Graph,
    *,
    variant: str = ...,
    backend: str = ...,
    device: int | None = ...,
    named: Literal[False] = ...,
) -> Iterator[tuple[int, ...]]: ...
@overload
def find_cliques(
    graph: Graph, *, variant: str = ..., backend: str = ..., device: int | None = ..., named: Literal[True]
) -> Iterator[tuple[str, ...]]: ...
def find_cliques(
    graph: Graph,
    *,
    variant: str = "degeneracy",
    backend: str = "auto",
    device: int | None = None,
    named: bool = False,
) -> Iterator[tuple[int, ...]] | Iterator[tuple[str, ...]]:
    """Yield each maximal clique as its vertex indices, ascending. Memory does not grow with their number.

    With `named`, each index is replaced by its vertex's name.

    >>> sorted(find_cliques(Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3])))
    [(0, 1, 2), (2, 3)]
    """
    require_graph(graph)
    warn_if_directed(graph)
    chosen = choose_backend(backend, None, device)
    is_small = chosen.may_interpret and small.fits(graph)
    found = _search(graph, variant, chosen, _begun_batches if is_small else Search.batches)
    cliques = (clique for batch in found for clique in _split(batch))
    if named:
        return (tuple(graph.names[v] for v in clique) for clique in cliques)
    return cliques


def batches(graph: Graph, backend: Backend, variant: str = "degeneracy") -> Iterator[Ints]:
    """Yield the cliques, many to an array, each followed by -1."""
    if backend.name == "python":
        cliques = (facts["R"] for name, facts, _ in events(graph, variant) if name == "report")
        while some := [v for clique in islice(cliques, 256) for v in (*sorted(clique), -1)]:
            yield np.array(some, np.int32)
    elif backend.name == "cupy":
        from algorithms.cliques import gpu

        yield from gpu.batches(backend, graph, variant)
    else:
        from algorithms.cliques import cpu

        yield from cpu.batches(graph, variant)


def _split(batch: Ints) -> Iterator[tuple[int, ...]]:
    vertices, start = tuple(batch.tolist()), 0
    for end in np.flatnonzero(batch < 0).tolist():
        yield vertices[start:end]
        start = end + 1
