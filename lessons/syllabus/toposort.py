from collections import deque
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.DiGraph) -> list[str] | None:
    """Topological sort.

    Count the arcs into each vertex. A vertex whose count is 0 is ready, and joins the back of a queue. Put the front
    one next in the order, and take 1 from the count of each vertex that it points to. Vertices that become ready in
    the same turn join in the order of the vertices. If some are never ready, the graph has a cycle.
    """
    if not G.is_directed():
        raise ValueError("The graph must be directed.")
    count = dict(G.in_degree)
    ready = deque(v for v in G if count[v] == 0)
    order: list[str] = []

    def picture(u: str | None = None, v: str | None = None) -> dict[str, Any]:
        """Return the picture in u's turn, when its arcs are counted off as far as the one to v."""
        counted = list(G.edges(x for x in order if x != u))
        if v is not None:
            arcs = list(G.edges(u))
            counted += arcs[: arcs.index((u, v)) + 1]
        placed = set(order)
        counts = {x: count[x] for x in G if x not in placed}
        return dict(waiting=ready, chosen=[*order, *counted], labels=counts,
                    ready=draw.queue(ready), order=draw.queue(order))

    def stuck() -> list[Any]:
        """Return the vertices that are left, and the arcs of one cycle among them."""
        left = G.subgraph(set(G) - set(order))
        return [*left, *nx.find_cycle(left, source=sorted(left))]

    if ready:
        ask("Which vertices are ready at the start?", set(ready), why="No arc points to them.")
    show("Count the arcs into each vertex. Any with none are ready.", **picture())
    while ready:
        u = ready.popleft()
        order.append(u)
        ask("Which vertex could come next in the order?", u, also=ready,
            why="Any ready vertex could, since nothing that is left points to it. We take the front one.")
        show(f"{u} waits for nothing, so it takes place {len(order)} in the order.", now=u, **picture(u))
        for v in G[u]:
            count[v] -= 1
            ask(f"Is {v} ready once {u}→{v} is counted off?", count[v] == 0, why=f"Its count falls to {count[v]}.")
            if count[v] == 0:
                ready.append(v)
                show(f"Count off {u}→{v}. That was the last arc into {v}, so it is ready.",
                     now=[u, (u, v)], **picture(u, v))
            else:
                show(f"Count off {u}→{v}. {v} still waits for {count[v]} more.", now=[u, (u, v)], **picture(u, v))
    if len(order) < len(G):
        show("No vertex is ready. Each that is left is on a cycle, such as this one, or comes after one.",
             rejected=stuck(), **picture())
        return None
    return order
