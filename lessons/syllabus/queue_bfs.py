from collections import deque
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> dict[str, int]:
    """Breadth-first search with a queue.

    Take the vertex at the front of the queue. Each of its neighbours that has no level yet gets the next level,
    and joins the back of the queue.
    """
    level = {source: 0}
    queue = deque([source])
    tree: list[tuple[str, str]] = []

    def picture() -> dict[str, Any]:
        done = level.keys() - set(queue)
        return dict(waiting=queue, done=done, chosen=tree, labels=level, queue=draw.queue(queue))

    show(f"{source} has level 0, and waits in the queue.", **picture())
    while queue:
        u = queue.popleft()
        ask("Which vertex leaves the queue next?", u, why=f"{u} has waited longest.")
        show(f"Take {u}, at level {level[u]}, from the front of the queue.", now=u, **picture())
        for v in G[u]:
            if v not in level:
                level[v] = level[u] + 1
                tree.append((u, v))
                queue.append(v)
                ask(f"What level does {v} get?", level[v], why=f"It is found from {u}, at level {level[u]}.")
                show(f"{u} finds {v}, which gets level {level[v]} and joins the back of the queue.",
                     now=[u, (u, v)], **picture())
    return level
