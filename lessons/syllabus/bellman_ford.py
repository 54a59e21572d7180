from math import inf
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> dict[str, float] | None:
    """Bellman–Ford shortest paths.

    In each round, go through the arcs in the order of their ends. Lower the distance of an arc's head if the way
    through its tail is shorter. Stop after a round that changes nothing. If round n still changes something, where n
    is the number of vertices, the source reaches a negative cycle.
    """
    arcs = G.to_directed().edges(data="weight", default=1)
    d = dict.fromkeys(G, inf) | {source: 0}
    via: dict[str, tuple[str, str]] = {}
    rounds = [dict(d)]

    def picture() -> dict[str, Any]:
        return dict(chosen=via.values(), labels=d, rounds=draw.table(dict(enumerate(rounds))))

    show(f"{source} is at 0. No way to any other vertex is known.", **picture())
    for k in range(1, len(G) + 1):
        d = dict(d)
        rounds.append(d)
        show(f"Round {k} goes through every arc.", **picture())
        for u, v, w in arcs:
            if d[u] + w < d[v]:
                ask(f"In round {k}, whose distance falls next?", v, why=f"{u}→{v} is the next arc that helps.")
                d[v], via[v] = d[u] + w, (u, v)
                ask(f"To what does {v} fall?", d[v], why=f"It is the distance of {u}, plus {w:g}.")
                show(f"Through {u}, {v} falls to {d[v]:g}.", now=[(u, v), v], **picture())
        if d == rounds[k - 1]:
            show(f"Round {k} changed nothing, so no later one would.", **picture())
            return d
    show(f"Round {len(G)} still lowered a distance, so there is a negative cycle.", **picture())
    return None
