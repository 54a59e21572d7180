from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph) -> list[tuple[str, str]]:
    """Kruskal's minimum spanning forest.

    Look at every edge, lightest first, and take it if its ends have different roots. Then hang the root of the smaller
    set under the other root; of two as large, the first end's root stays on top. Equal edges go in the order of their
    ends. Direction is ignored.
    """
    parent = {v: v for v in G}
    size = dict.fromkeys(G, 1)
    forest: list[tuple[str, str]] = []
    skipped: list[tuple[str, str]] = []

    def find(v: str) -> str:
        while parent[v] != v:
            v = parent[v]
        return v

    def picture() -> dict[str, Any]:
        return dict(chosen=forest, rejected=skipped, sets=draw.forest(parent))

    show("Every vertex is a set of its own, and its own root.", **picture())
    edges = G.edges(data="weight", default=1)
    for u, v, w in sorted(edges, key=lambda e: e[2]):
        a, b = find(u), find(v)
        ask(f"The next edge is {u}–{v}. Is it taken?", a != b, why=f"The root of {u} is {a}, and that of {v} is {b}.")
        if a == b:
            skipped.append((u, v))
            show(f"Skip {u}–{v}, of weight {w:g}. Both ends have the root {a}, so it would close a cycle.",
                 now=[(u, v), a], **picture())
            continue
        forest.append((u, v))
        show(f"Take {u}–{v}, of weight {w:g}: its ends have the roots {a} and {b}.", now=[(u, v), a, b], **picture())
        if size[a] < size[b]:
            a, b = b, a
        parent[b] = a
        ask("Which vertex is the root of the joined set?", a, among=sorted([a, b]),
            why=f"The set of {a} has size {size[a]}, and that of {b} has size {size[b]}.")
        show(f"Join the two sets: hang {b} under {a}.", now=b, **picture())
        size[a] += size[b]
    return forest
