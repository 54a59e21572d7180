import heapq


def run(G, source):
    dist = {v: float("inf") for v in G}
    prev = dict.fromkeys(G)
    dist[source] = 0
    done, pq = set(), [(0, source)]
    while pq:
        d, u = heapq.heappop(pq)
        if u in done:
            continue
        done.add(u)
        for v, data in G[u].items():
            if d + data["weight"] < dist[v]:
                dist[v] = d + data["weight"]
                prev[v] = u
                heapq.heappush(
                    pq,
                    (dist[v], v),
                )
    return dist
