from collections.abc import Iterator
from math import inf

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph) -> dict[str, dict[str, float]] | None:
    """Floyd–Warshall shortest paths.

    Start with the table of direct arcs. Allow each vertex k as a stop on the way, in the order of the table's rows. For
    each k, go through the table row by row, and lower d(i, j) to d(i, k) + d(k, j) where that is strictly less. If an
    entry on the diagonal falls, stop: there is a negative cycle.
    """
    d = {i: dict.fromkeys(G, inf) | {i: 0} for i in G}
    hop = {}  # The first hop from i towards j.
    for i, j, w in G.to_directed().edges(data="weight", default=1):
        d[i][j], hop[i, j] = min(w, d[i][j]), j

    def hops(i: str, j: str) -> Iterator[tuple[str, str]]:
        for _ in G:  # With a negative cycle about, they might never get to j.
            if i != j:
                yield i, hop[i, j]
                i = hop[i, j]

    def route(i: str, k: str, j: str) -> list[tuple[str, str]]:
        return [*hops(i, k), *hops(k, j)] or [(k, k)]

    def before(k: str) -> list[str]:
        return list(G)[: list(G).index(k)]

    def worked_out(i: str, k: str, j: str) -> str:
        if k in (i, j):  # By a negative loop, the sum has replaced one of its own terms.
            return f"{d[i][j]:g}"
        return f"{d[i][k]:g} {'-' if d[k][j] < 0 else '+'} {abs(d[k][j]):g} = {d[i][j]:g}"

    show("The table starts with the direct ways: a row for each start, and a column for each end.", d=draw.table(d))
    for k in G:
        ask(f"How many entries can be beaten by a way through {k}, when its turn comes?",
            sum(d[i][k] + d[k][j] < d[i][j] for i in G for j in G),
            why=f"Add each entry of column {k} to each of row {k}, and compare.")
        show(f"Allow {k} as a stop on the way.", now=k, done=before(k), d=draw.table(d))
        for i in G:
            for j in G:
                if d[i][k] + d[k][j] < d[i][j]:
                    ask(f"With {k} allowed, what is the distance from {i} to {j}?", d[i][k] + d[k][j],
                        why=f"{i} to {k} is {d[i][k]:g}, and {k} to {j} is {d[k][j]:g}.")
                    hop[i, j] = hop[i, k]
                    d[i][j] = d[i][k] + d[k][j]
                    show(f"Through {k}, {i} to {j} falls to {worked_out(i, k, j)}.", now=k, done=before(k),
                         waiting=[i, j], chosen=route(i, k, j), d=draw.table(d))
                    if i == j:
                        show(f"A round trip from {i} costs less than nothing, so there is a negative cycle.",
                             rejected=i, chosen=route(i, k, i), d=draw.table(d))
                        return None
    show("Every vertex has had its turn.", done=G, d=draw.table(d))
    return d
