from math import inf
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> dict[str, float] | None:
    """Bellman–Ford shortest paths.

    In each round, go through the arcs by tail and then by head, with the vertices in the order of the table's columns.
    If the way through an arc's tail is strictly shorter, lower the distance of its head at once. An edge counts as two
    arcs. Stop after a round that changes nothing. If round n still changes something, where n is the number of
    vertices, there is a negative cycle: to find it, walk back from the first vertex in the table that fell.
    """
    arcs = G.to_directed().edges(data="weight", default=1)
    d = dict.fromkeys(G, inf) | {source: 0}
    parent: dict[str, str] = {}
    rounds = {0: d}

    def into(vertices: Any) -> list[tuple[str, str]]:
        return [(parent[v], v) for v in vertices]

    def written(*vertices: str) -> str:
        return ("→" if G.is_directed() else "–").join(vertices)

    def added(x: float, w: float) -> str:
        return f"{x:g} + {w:g}" if w >= 0 else f"{x:g} - {-w:g}"

    def weight(cycle: list[str]) -> float:
        return sum(G[u][v].get("weight", 1) for u, v in into(cycle))

    def picture(marked: Any = parent) -> dict[str, Any]:
        return dict(chosen=into(marked), labels=d, rounds=draw.table(rounds))

    show(f"{source} is at 0. No way to any other vertex is known.", **picture())
    for k in range(1, len(G) + 1):
        d = rounds[k] = dict(d)
        show(f"Round {k} starts from a copy of the last row, and tries every arc in turn.", **picture())
        for u, v, w in arcs:
            if d[u] + w < d[v]:
                if rounds[k - 1] == d:
                    ask(f"In round {k}, which is the first arc to lower a distance?", (u, v),
                        why=f"It is the first whose offer, {added(d[u], w)}, beats what its head has.")
                ask(f"In round {k}, to what does {written(u, v)} lower {v}?", d[u] + w,
                    why=f"The offer is the distance of {u} plus the weight: {added(d[u], w)}.")
                d[v], parent[v] = d[u] + w, u
                show(f"Through {u}, {v} falls to {added(d[v] - w, w)} = {d[v]:g}.", now=[(u, v), v], **picture())
        if d == rounds[k - 1]:
            show(f"Round {k} changed nothing, so no later one would.", done=G, **picture())
            return d
    v = next(v for v in G if d[v] < rounds[k - 1][v])
    show(f"{v} fell in round {k}, but no path needs {k} rounds. There is a negative cycle.", now=v, **picture())
    trail = []
    while v not in trail:
        trail.append(v)
        v = parent[v]
        ask(f"Walking back, which vertex comes after {trail[-1]}?", v, why=f"It was the last to lower {trail[-1]}.")
        show(f"Walk back from {trail[-1]} to {v}, which was the last to lower it.", now=[v, (v, trail[-1])],
             **picture(trail))
    cycle = trail[trail.index(v):]
    ask("What does the cycle weigh?", weight(cycle), why=f"Add up the weights of {written(v, *cycle[::-1])}.")
    show(f"{v} has come up twice. The cycle {written(v, *cycle[::-1])} weighs {weight(cycle):g}.", **picture(cycle))
    return None
