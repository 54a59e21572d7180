from heapq import heappop, heappush
from math import inf

import networkx as nx

from algorithms import show


def run(G: nx.Graph, source: str) -> dict[str, float]:
    """Dijkstra's shortest paths.

    Settle the nearest vertex that is not yet settled,
    and offer its neighbours a way through it. Of two
    that are as near, the name that sorts first wins.
    """
    for u, v, w in G.edges(data="weight", default=1):
        if w < 0:
            raise ValueError(
                f"{u}–{v} weighs {w:g}. Dijkstra cannot take a "
                "negative weight: it could shorten a settled path."
            )
    d = dict.fromkeys(G, inf) | {source: 0}
    heap = [(d[source], source)]
    settled: set[str] = set()
    via: dict[str, tuple[str, str]] = {}

    while heap:
        _, u = heappop(heap)
        if u in settled:
            continue  # An older, longer offer.
        settled.add(u)
        show(f"Settle {u}, the nearest, at {d[u]:g}.",
             now=u, done=settled, chosen=via.values(),
             waiting=via.keys() - settled, labels=d)
        for _, v, w in G.edges(u, data="weight", default=1):
            if d[u] + w < d[v]:
                d[v], via[v] = d[u] + w, (u, v)
                heappush(heap, (d[v], v))
                show(f"Through {u}, {v} falls to {d[v]:g}.",
                     now=u, done=settled, chosen=via.values(),
                     waiting=via.keys() - settled, labels=d)
    return d
