from functools import cache
from heapq import heappop, heappush
from math import inf
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str, allow_negative: bool = False) -> dict[str, float]:
    """Dijkstra's shortest paths.

    Settle the nearest vertex that is not yet settled, and offer its neighbours a way through it. Of two that are as
    near, the name that sorts first wins.
    """
    for u, v, w in G.edges(data="weight", default=1):
        if w < 0 and not allow_negative:
            raise ValueError(f"{u}–{v} weighs {w:g}. Dijkstra cannot take a negative weight.")
    d = dict.fromkeys(G, inf) | {source: 0}
    heap = [(d[source], source)]
    settled: set[str] = set()
    via: dict[str, tuple[str, str]] = {}

    @cache
    def crossed_out(entry: tuple[float, str]) -> str:
        return f"×{entry[0]:g},{entry[1]}"  # As text, it does not take its vertex's mark.

    def picture() -> dict[str, Any]:
        waiting = {v for _, v in heap} - settled
        entries = [entry if entry[0] == d[entry[1]] else crossed_out(entry) for entry in heap]
        return dict(done=settled, waiting=waiting, chosen=via.values(), labels=d, heap=draw.heap(entries))

    def note_on(v: str) -> str:
        return " Its old offer stays in the heap, marked ×." if [u for _, u in heap].count(v) > 1 else ""

    show(f"{source} is at 0, and waits in the heap. No way to any other vertex is known.", **picture())
    while heap:
        _, u = heappop(heap)
        if u in settled:
            show(f"Drop an older, longer offer to {u}, which is settled already.", rejected=u, **picture())
            continue
        settled.add(u)
        ask("Which vertex is settled next?", u, also=[v for x, v in heap if x == d[u] and v not in settled],
            why=f"No unsettled vertex is nearer than {d[u]:g}.")
        show(f"Settle {u}, the nearest, at {d[u]:g}.", now=u, **picture())
        for _, v, w in G.edges(u, data="weight", default=1):
            if v in settled:
                continue
            offer = d[u] + w
            ask(f"What is the distance of {v} after the offer from {u}?", min(d[v], offer),
                why=f"The offer is {d[u]:g} + {w:g} = {offer:g}, and the shorter way is kept.")
            if offer < d[v]:
                d[v], via[v] = offer, (u, v)
                heappush(heap, (d[v], v))
                show(f"Through {u}, {v} falls to {d[u]:g} + {w:g} = {offer:g}.{note_on(v)}",
                     now=[u, (u, v)], **picture())
            else:
                show(f"Through {u}, {v} would be at {offer:g}, which is no better than {d[v]:g}.",
                     now=u, rejected=(u, v), **picture())
    return d
