from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph) -> list[tuple[str, str]]:
    """Kruskal's minimum spanning forest.

    Look at the edges, lightest first, and take each whose ends have different roots. Then hang the root of the smaller
    set under the other root; of two as large, the first end's root stays on top. Equal edges go by their first ends,
    then their second, in the graph's order of vertices. Stop when only one set is left. Direction is ignored.
    """
    parent = {v: v for v in G}
    size = dict.fromkeys(G, 1)
    forest: list[tuple[str, str]] = []
    skipped: list[tuple[str, str]] = []

    def picture() -> dict[str, Any]:
        return dict(chosen=forest, rejected=skipped, sets=draw.forest(parent))

    def edge(u: str, v: str) -> str:
        return f"{u}→{v}" if G.is_directed() else f"{u}–{v}"

    def find(v: str) -> str:
        while parent[v] != v:
            v = parent[v]
        return v

    def union(a: str, b: str) -> None:
        if size[a] < size[b]:
            a, b = b, a
        parent[b] = a
        ask("Which vertex is the root of the joined set?", a, also=[b] if size[a] == size[b] else [],
            why=f"The set of {a} has size {size[a]}, and that of {b} has size {size[b]}. A larger set keeps its root.")
        show(f"Join the sets: hang {b}, of size {size[b]}, under {a}, of size {size[a]}.", now=b, **picture())
        size[a] += size[b]

    edges = list(G.edges(data="weight", default=1))
    edges.sort(key=lambda e: e[2])
    show("Sort the edges by weight. Every vertex is a set of its own, and its own root.", **picture())
    for u, v, w in edges:
        a, b = find(u), find(v)
        ask(f"The next edge is {edge(u, v)}. Is it taken?", a != b, why=f"find({u}) is {a}, and find({v}) is {b}.")
        if a == b:
            skipped.append((u, v))
            show(f"Skip {edge(u, v)}, of weight {w:g}. Both ends find {a}, so it would close a cycle.",
                 now=[(u, v), a], **picture())
            continue
        forest.append((u, v))
        show(f"Take {edge(u, v)}, of weight {w:g}. Its ends find different roots, {a} and {b}.",
             now=[(u, v), a, b], **picture())
        union(a, b)
        if len(forest) == len(G) - 1:
            break
    return forest
