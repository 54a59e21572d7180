from collections import deque
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.DiGraph) -> list[str] | None:
    """Topological sort.

    Count the arcs into each vertex. A vertex whose count is 0 is ready, and joins a queue. Put the front one next in
    the order, and take 1 from the count of each vertex that it points to. Any that are never ready show a cycle.
    """
    if not G.is_directed():
        raise ValueError("The graph must be directed.")
    count = {v: len(G.pred[v]) for v in G}
    ready = deque(v for v in G if count[v] == 0)
    order: list[str] = []

    def picture() -> dict[str, Any]:
        counts = {v: count[v] for v in G if v not in order}
        return dict(waiting=ready, chosen=order, labels=counts, ready=draw.queue(ready), order=order)

    ask("Which vertices are ready at the start?", set(ready), why="No arc points to them.")
    show("Count the arcs into each vertex. Those with none are ready.", **picture())
    while ready:
        u = ready.popleft()
        order.append(u)
        ask("Which vertex can come next in the order?", u, also=ready, why="Nothing that is left points to it.")
        show(f"{u} waits for nothing, so it takes place {len(order)} in the order.", now=u, **picture())
        for v in G[u]:
            count[v] -= 1
            if count[v] == 0:
                ready.append(v)
            ask(f"Is {v} ready once the arc {u}→{v} is counted off?", count[v] == 0,
                why=f"Its count falls to {count[v]}.")
            show(f"Count off {u}→{v}. " + (f"{v} still waits for {count[v]}." if count[v] else f"{v} is ready."),
                 now=[u, (u, v)], **picture())
    if len(order) < len(G):
        show("No vertex is ready, yet some are left. So there is a cycle, and no order.",
             rejected=set(G) - set(order), **picture())
        return None
    return order
