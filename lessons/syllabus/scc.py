from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.DiGraph) -> list[set[str]]:
    """Kosaraju's strong components.

    Search depth first from each vertex that is not yet seen, and push a vertex on the stack when it is finished.
    Reverse every arc. Then pop the vertices: one that is in no component yet leads a new one, of all that it reaches
    through vertices that are in none. Where there is a choice of vertex, take the first in the graph's order.
    """
    if not G.is_directed():
        raise ValueError("The graph must be directed.")
    stack: list[str] = []
    seen: set[str] = set()
    leader: dict[str, str] = {}

    def searching() -> dict[str, Any]:
        return dict(waiting=seen - set(stack), done=stack, finished=draw.stack(stack))

    def collecting() -> dict[str, Any]:
        return dict(groups=leader, done=leader, finished=draw.stack(stack))

    def in_reach(u: str) -> set[str]:
        return {u, *nx.descendants(G.subgraph({u, *(set(G) - set(leader))}), u)}

    def search(u: str) -> None:
        for v in G[u]:
            if v not in seen:
                seen.add(v)
                show(f"Follow {u}→{v}, and visit {v}.", now=[v, (u, v)], **searching())
                search(v)
        stack.append(u)
        ask("Which vertex goes on the stack next?", u, why="It is the newest open vertex, and leads nowhere new.")
        show(f"{u} leads nowhere new. It is finished, and goes on the stack.", now=u, **searching())

    def collect(u: str) -> None:
        for v in G[u]:
            if v not in leader:
                leader[v] = leader[u]
                show(f"Follow {u}→{v}: {v} joins the component of {leader[v]}.", now=[v, (u, v)], **collecting())
                collect(v)

    for u in G:
        if u not in seen:
            seen.add(u)
            show(f"Start a search at {u}, which is not yet seen.", now=u, **searching())
            search(u)
    given = G
    G = G.reverse()
    show("Reverse every arc. The strong components stay the same.", **collecting())
    while stack:
        u = stack.pop()
        if u in leader:
            show(f"Pop {u}. It is in the component of {leader[u]} already.", rejected=u, **collecting())
            continue
        leader[u] = u
        ask(f"{u} is popped next. Which vertices make up its component?", in_reach(u),
            why="They are all that it reaches, as the arcs now point, without entering an earlier component.")
        show(f"Pop {u}, which leads a new component: all that it reaches and that is in none.",
             now=u, waiting=in_reach(u), **collecting())
        collect(u)
    G = given
    show("The stack is empty. Here are the components, with the arcs as they were given.", groups=leader)
    components: dict[str, set[str]] = {}
    for v, u in leader.items():
        components.setdefault(u, set()).add(v)
    return list(components.values())
