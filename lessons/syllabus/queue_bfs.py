from collections import deque
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> dict[str, int]:
    """Breadth-first search with a queue.

    The source has level 0. Take the vertex at the front of the queue, and look at its neighbours in the order of the
    vertices. Each that has no level yet gets the next level, and joins the back of the queue.
    """
    level = {source: 0}
    parent: dict[str, str] = {}
    queue = deque([source])

    def picture() -> dict[str, Any]:
        done, tree = level.keys() - set(queue), [(u, v) for v, u in parent.items()]
        return dict(waiting=queue, done=done, chosen=tree, labels=level, queue=draw.queue(queue))

    def is_shown(v: str) -> bool:
        """Return whether a look at v gets a step. An undirected edge gets one only from its first end."""
        return G.is_directed() or v not in level or v in queue

    show(f"{source} has level 0, and waits in the queue.", **picture())
    while queue:
        u = queue.popleft()
        ask("Which vertex leaves the queue next?", u, why=f"{u} has waited longest.")
        show(f"Take {u}, at level {level[u]}, from the front of the queue.", now=u, **picture())
        for v in G[u]:
            if is_shown(v):
                ask(f"What is the level of {v} after {u} looks at it?", level.get(v, level[u] + 1),
                    why=f"{v} has a level already, and a level never changes." if v in level
                    else f"{v} is new, and one edge beyond {u}, which is at level {level[u]}.")
            if v not in level:
                level[v] = level[u] + 1
                parent[v] = u
                queue.append(v)
                show(f"{u} finds {v}, which gets level {level[v]} and joins the back of the queue.",
                     now=[u, (u, v)], **picture())
            elif is_shown(v):
                show(f"{u} looks at {v}, which has level {level[v]} already. Nothing changes.",
                     now=u, rejected=(u, v), **picture())
    return level
