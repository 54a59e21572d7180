from collections import deque
from math import inf

from algorithms import draw, show


def run(G, source, step=1):
    """Levels"""
    level, queue, taken, tree = dict.fromkeys(G, inf) | {source: 0}, deque([source]), [], []
    while queue:
        u = queue.popleft()
        taken.append(u)
        show(f"Take {u}.", now=u, done=taken, chosen=tree, labels=level, queue=draw.queue(queue))
        for v in G[u]:
            if level[v] == inf:
                level[v] = level[u] + step
                queue.append(v)
                tree.append((u, v))
                show(f"Reach {v}.", now=[u, (u, v)], done=taken, chosen=tree, labels=level, reached=len(tree))
    return level
