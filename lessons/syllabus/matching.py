from typing import Any

import networkx as nx

from algorithms import ask, show


def run(G: nx.Graph) -> list[tuple[str, str]]:
    """Maximum bipartite matching.

    Search depth first from each left vertex in turn. Go right by an edge outside the matching, and back left by one
    inside it, trying each right vertex once. If the path reaches a free right vertex, swap its edges in and out.
    """
    side = nx.get_node_attributes(G, "bipartite")
    if len(side) < len(G):
        raise ValueError("The graph must be bipartite.")
    G = G.to_undirected()
    partner: dict[str, str] = {}

    def edges(path: list[str]) -> list[tuple[str, str]]:
        return list(zip(path, path[1:]))  # noqa: B905, RUF007

    def picture() -> dict[str, Any]:
        return dict(chosen=[*partner, *partner.values(), *partner.items()], size=len(partner))

    def search(path: list[str], tried: set[str]) -> list[str]:
        for v in G[path[-1]]:
            if v in tried:
                continue
            tried.add(v)
            if v not in partner:
                ask(f"At which free vertex does the search from {path[0]} end?", v, why=f"{path[-1]} reaches it.")
                show(f"{v} is free, so {'–'.join([*path, v])} is an augmenting path.",
                     now=[path[0], v, *edges([*path, v])[::2]], **picture())
                return [*path, v]
            show(f"{v} is taken, so look for another partner for {partner[v]}.",
                 now=[path[0], partner[v], *edges([*path, v])[::2]], **picture())
            if found := search([*path, v, partner[v]], tried):
                return found
        return []

    for u in (u for u in G if side[u] == 0):
        show(f"Look for a partner for {u}.", now=u, **picture())
        path = search([u], set())
        for i in range(0, len(path), 2):
            partner[path[i + 1]] = path[i]
        if path:
            show(f"Swap the path's edges in and out. The matching grows to {len(partner)}.", now=u, **picture())
        else:
            show(f"No path from {u} ends at a free vertex, so {u} stays unmatched.", rejected=u, **picture())
    return [(u, v) for v, u in partner.items()]
