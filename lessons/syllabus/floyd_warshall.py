from math import inf

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph) -> dict[str, dict[str, float]] | None:
    """Floyd–Warshall shortest paths.

    Start with the table of direct arcs. Allow each vertex k in turn as a stop on the way: go through the table row by
    row, and lower d(i, j) to d(i, k) + d(k, j) where that is less. A negative entry on the diagonal shows a negative
    cycle.
    """
    d = {i: dict.fromkeys(G, inf) | {i: 0} for i in G}
    hop: dict[tuple[str, str], str] = {}
    for i, j, w in G.to_directed().edges(data="weight", default=1):
        d[i][j], hop[i, j] = min(w, d[i][j]), j

    def route(i: str, j: str, most: int) -> list[tuple[str, str]]:
        return [] if i == j or not most else [(i, hop[i, j]), *route(hop[i, j], j, most - 1)]

    def before(k: str) -> list[str]:
        return list(G)[: list(G).index(k)]

    show("The table starts with the direct arcs: a row for each start, and a column for each end.", d=draw.table(d))
    for k in G:
        show(f"Allow {k} as a stop on the way.", now=k, done=before(k), d=draw.table(d))
        for i in G:
            for j in G:
                if d[i][k] + d[k][j] < d[i][j]:
                    ask(f"With {k} allowed, what is the distance from {i} to {j}?", d[i][k] + d[k][j],
                        why=f"{i} to {k} is {d[i][k]:g}, and {k} to {j} is {d[k][j]:g}.")
                    d[i][j] = d[i][k] + d[k][j]
                    hop[i, j] = hop[i, k]
                    show(f"Through {k}, {i} to {j} falls to {d[i][j]:g}.", now=k, done=before(k), waiting=[i, j],
                         chosen=route(i, k, len(G)) + route(k, j, len(G)), d=draw.table(d))
        if any(d[i][i] < 0 for i in G):
            show("An entry on the diagonal is below 0, so there is a negative cycle.",
                 rejected=[i for i in G if d[i][i] < 0], d=draw.table(d))
            return None
    return d
