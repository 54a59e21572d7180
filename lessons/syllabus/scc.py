from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.DiGraph) -> list[set[str]]:
    """Kosaraju's strong components.

    Search depth first, and push each vertex on a stack when it is finished. Reverse every arc. Then pop the vertices:
    each that is in no component yet starts one, of all that it reaches among those that are left.
    """
    if not G.is_directed():
        raise ValueError("The graph must be directed.")
    stack: list[str] = []
    seen: set[str] = set()
    leader: dict[str, str] = {}

    def searching() -> dict[str, Any]:
        return dict(waiting=seen - set(stack), done=stack, finished=draw.stack(stack))

    def collecting() -> dict[str, Any]:
        return dict(groups=leader, finished=draw.stack(stack))

    def search(u: str) -> None:
        seen.add(u)
        show(f"Visit {u}.", now=u, **searching())
        for v in G[u]:
            if v not in seen:
                search(v)
        stack.append(u)
        ask("Which vertex is finished next?", u, why="It was visited last of those open, and leads nowhere new.")
        show(f"{u} leads nowhere new. It is finished, and goes on the stack.", **searching())

    def collect(u: str) -> None:
        for v in G[u]:
            if v not in leader:
                leader[v] = leader[u]
                show(f"{u} reaches {v}, which joins the component of {leader[v]}.", now=(u, v), **collecting())
                collect(v)

    for u in G:
        if u not in seen:
            search(u)
    G = G.reverse()
    show("Reverse every arc. The strong components stay the same.", now=list(G.edges), **collecting())
    while stack:
        u = stack.pop()
        if u not in leader:
            leader[u] = u
            ask("Which vertex starts the next component?", u, why="It is the highest on the stack that is in none.")
            show(f"Pop down to {u}, which is in no component yet, and start one.", now=u, **collecting())
            collect(u)
    components: dict[str, set[str]] = {}
    for v in leader:
        components.setdefault(leader[v], set()).add(v)
    return list(components.values())
