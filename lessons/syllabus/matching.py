from itertools import pairwise
from typing import Any

import networkx as nx

from algorithms import ask, show


def run(G: nx.Graph) -> list[tuple[str, str]]:
    """Maximum bipartite matching.

    Search depth first from each left vertex in turn. Go right by an edge outside the matching, and back left by one
    inside it. One search tries each right vertex at most once. If the path reaches a free right vertex, swap its edges
    in and out. Where there is a choice of vertex, take the first in the graph's order. Direction is ignored.
    """
    side = nx.get_node_attributes(G, "bipartite")
    if len(side) < len(G):
        raise ValueError("The graph must be bipartite.")
    G = G.to_undirected()
    left = [u for u in G if side[u] == 0]
    mate: dict[str, str] = {}
    tried: set[str] = set()
    full: set[str] = set()

    def picture() -> dict[str, Any]:
        return dict(chosen=[*mate, *mate.values(), *mate.items()], pairs=len(mate))

    def searching(path: list[str]) -> dict[str, Any]:
        dead = {x for v in tried - set(path) for x in (v, mate[v])}
        return dict(now=[*path, *list(pairwise(path))[::2]], rejected=dead, **picture())

    def free_ends(u: str) -> list[str]:
        ways = nx.DiGraph([*G.edges(left), *mate.items()])
        return sorted(v for v in nx.descendants(ways, u) if side[v] and v not in mate) if G[u] else []

    def search(path: list[str]) -> list[str]:
        u = path[-1]
        for v in G[u]:
            if v in tried:
                continue
            tried.add(v)
            if v not in mate:
                ask(f"At which vertex can an augmenting path from {path[0]} end?", v, also=free_ends(path[0]),
                    why=f"{v} is free, and {u} has an edge to it.")
                show(f"{v} is free, so {'–'.join([*path, v])} is an augmenting path.", **searching([*path, v]))
                return [*path, v]
            longer = [*path, v, mate[v]]
            show(f"{u} tries {v}, which is taken. Can {mate[v]} move?", **searching(longer))
            if found := search(longer):
                return found
            show(f"{mate[v]} has nothing new to try, so go back to {u}.", **searching(path))
        return []

    for u in left:
        tried.clear()
        ask(f"The next search starts at {u}. Is there an augmenting path from it?", bool(free_ends(u)),
            why=f"Of the free right vertices, its alternating paths reach {', '.join(free_ends(u)) or 'none'}.")
        show(f"Look for a partner for {u}.", now=u, **picture())
        if path := search([u]):
            for i in range(0, len(path), 2):
                mate[path[i + 1]] = path[i]
            show(f"Swap the path's edges in and out. The matching grows to {len(mate)}.", now=u, **picture())
        else:
            full |= tried
            show(f"{u} stays unmatched. The left vertices in its search outnumber all their neighbours by one.",
                 now=u, groups=[{u, *tried, *(mate[v] for v in tried)}], **picture())
    cover = [v if v in full else mate[v] for v in mate]
    show(f"Every edge touches a marked vertex. Their number is {len(cover)}, so no matching is larger.",
         waiting=cover, chosen=mate.items(), pairs=len(mate))
    return [(u, v) for v, u in mate.items()]
