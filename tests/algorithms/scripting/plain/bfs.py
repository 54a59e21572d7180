from collections import deque


def run(G, source):
    level, parent = {source: 0}, {source: None}
    visited = {source}
    queue = deque([source])
    while queue:
        u = queue.popleft()
        for v in G[u]:
            if v not in visited:
                visited.add(v)
                parent[v] = u
                level[v] = level[u] + 1
                queue.append(v)
    return level
