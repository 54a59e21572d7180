"""How many calls each variant of Bron–Kerbosch makes on a graph.

The outermost call, with R empty, is not counted: in the degeneracy variant it is the loop over the order.
"""

from collections.abc import Sequence

from algorithms.cliques.neighbours import EMPTY, Vertices, neighbour_sets
from algorithms.cliques.steps import peel
from algorithms.graph import Graph


def calls_by_variant(graph: Graph, limit: int) -> dict[str, int | None]:
    """Count each variant's calls. None stands for more than `limit`."""
    N = neighbour_sets(graph)
    everyone = [(frozenset(range(len(N))), EMPTY)]
    earlier: set[int] = set()
    roots = []
    for v, _ in peel(N):
        roots.append((N[v] - earlier, N[v] & earlier))
        earlier.add(v)
    return {
        "plain": _count(N, everyone, 0, False, limit),
        "pivot": _count(N, everyone, 0, True, limit),
        "degeneracy": _count(N, roots, len(roots), True, limit),
    }


def _count(
    N: Sequence[Vertices], start: list[tuple[Vertices, Vertices]], calls: int, pivoting: bool, limit: int
) -> int | None:
    pending = list(start)
    while pending and calls <= limit:
        P, X = pending.pop()
        if P:
            skipped = max((P & N[u] for u in sorted(X) + sorted(P)), key=len) if pivoting else EMPTY
            for v in sorted(P - skipped):
                pending.append((P & N[v], X & N[v]))
                P, X = P - {v}, X | {v}
                calls += 1
    return calls if calls <= limit else None
