from collections import defaultdict, deque


def search(residual, source):
    parent, queue = {source: source}, deque([source])
    while queue:
        u = queue.popleft()
        for v in list(residual[u]):
            if v not in parent and residual[u][v] > 0:
                parent[v] = u
                queue.append(v)
    return parent


def run(G, source, sink):
    residual = defaultdict(lambda: defaultdict(int))
    for u, v, capacity in G.edges(data="weight"):
        residual[u][v] += capacity
    total = 0
    while sink in (parent := search(residual, source)):
        path, v = [], sink
        while v != source:
            path.append((parent[v], v))
            v = parent[v]
        least = min(residual[u][v] for u, v in path)
        for u, v in path:
            residual[u][v] -= least
            residual[v][u] += least
        total += least
    return total
