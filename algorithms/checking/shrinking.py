"""Making a failing case as small and as plain as it can be while it still fails."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from algorithms.checking.case import Case
from algorithms.checking.cases import LETTERS

_PLAIN_WEIGHTS = (
    1,
    2,
    3,
    4,
    5,
    9,
    0,
    10,
    -1,
    -2,
    11,
    20,
    0.5,
    1.5,
    0.1,
    0.2,
    1.1,
    1.2,
    *(10**k for k in (*range(2, 11), *range(-7, -1))),
)
_FEW_EDGES = 12
"""With no more edges than this, it is affordable to try them in pairs."""


def shrunk(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Return a case that fails, and that no single change can make simpler while it still fails."""
    tried, progressed = set[str](), True
    while progressed:
        progressed = False
        for changes in _fewer_vertices, _fewer_edges, _contracted, _plainer_names, _plainer_weights:
            while True:
                cost = complexity(case)
                fresh = (
                    other for other in changes(case) if complexity(other) < cost and _is_new(other, tried)
                )
                if (simpler := next(filter(fails, fresh), None)) is None:
                    break
                case, progressed = simpler, True
    return case


def complexity(case: Case) -> tuple[float, ...]:
    names = case.graph.names
    weights = sum(_awkwardness(weight) for _, _, weight in case.graph.edges)
    return *case.size, sorted(names) != sorted(LETTERS[: len(names)]), names != sorted(names), weights


def _awkwardness(weight: float) -> float:
    decimals = len(f"{weight:.9f}".rstrip("0").partition(".")[2])
    return abs(weight) + 30 * decimals + (9.5 if weight <= 0 else 0)


def _is_new(case: Case, tried: set[str]) -> bool:
    count = len(tried)
    tried.add(repr(case))
    return len(tried) > count


def _chunks(count: int) -> Iterator[range]:
    """Yield halves of the numbers below `count`, then quarters, and so on down to single ones."""
    size = max(count // 2, 1)
    while size:
        yield from (range(start, start + size) for start in range(0, count, size))
        size //= 2


def _fewer_vertices(case: Case) -> Iterator[Case]:
    n = len(case.graph.names)
    pairs = combinations(range(n), 2) if n <= _FEW_EDGES else ()
    for gone in (*_chunks(n), *pairs):
        if kept := [v for v in range(n) if v not in gone or v in case.ends]:
            yield case.keeping(kept)


def _fewer_edges(case: Case) -> Iterator[Case]:
    edges = case.graph.edges
    for gone in _chunks(len(edges)):
        yield case.with_edges(edge for i, edge in enumerate(edges) if i not in gone)


def _contracted(case: Case) -> Iterator[Case]:
    """Yield the case with a vertex merged into a neighbour, or with both its neighbours, which keeps it bipartite."""
    neighbours = case.graph.neighbours(both_ways=True)
    for v, near in enumerate(neighbours):
        for u in near:
            yield _merged(case, [v], u)
        if len(near) == 2:
            yield _merged(case, [v, near[0]], near[1])


def _merged(case: Case, gone: Sequence[int], into: int) -> Case:
    names, edges, directed = case.graph
    moved = [into if v in gone else v for v in range(len(names))]
    arcs = ((moved[u], moved[v], weight) for u, v, weight in edges)
    merged = Case.of(names, arcs, directed, (moved[v] for v in case.ends))
    return merged.keeping(sorted(set(moved)))


def _plainer_names(case: Case) -> Iterator[Case]:
    names = case.graph.names
    in_order = sorted(range(len(names)), key=names.__getitem__)
    yield case.with_names(LETTERS[: len(names)])
    yield case.with_names([LETTERS[in_order.index(v)] for v in range(len(names))])
    yield case.keeping(in_order)


def _plainer_weights(case: Case) -> Iterator[Case]:
    edges = case.graph.edges
    distinct = sorted({weight for _, _, weight in edges})

    def reweighed(change: Callable[[float], float]) -> Case:
        return case.with_edges((u, v, change(weight)) for u, v, weight in edges)

    yield reweighed(lambda _: 1)
    yield reweighed(lambda weight: distinct.index(weight) + 1)
    yield reweighed(distinct.index)
    yield reweighed(lambda weight: weight // 10)
    yield reweighed(lambda weight: weight // 2)
    yield reweighed(lambda weight: (distinct.index(weight) + 1) / 10)
    for old in reversed(distinct):
        for new in _plainer(old):
            yield case.with_edges((u, v, new if weight == old else weight) for u, v, weight in edges)
    for i, (u, v, old) in enumerate(edges):
        for new in _plainer(old):
            yield case.with_edges([*edges[:i], (u, v, new), *edges[i + 1 :]])


def _plainer(weight: float) -> list[float]:
    nearby = (
        weight // 2,
        round(weight),
        round(weight, 1),
        float(f"{weight:.1g}"),
        *([round(weight - 1, 9)] if weight < 30 else []),
    )
    return [new for new in (*_PLAIN_WEIGHTS, *nearby) if _awkwardness(new) < _awkwardness(weight)]
