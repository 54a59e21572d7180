from queue import PriorityQueue

import networkx as nx


def run(G):
    T, seen = nx.Graph(), dict.fromkeys(G, False)
    for root in G:
        pq = PriorityQueue()
        pq.put((0, root, root))
        while not pq.empty():
            w, u, v = pq.get()
            if not seen[v]:
                seen[v] = True
                if u != v:
                    T.add_edge(u, v, weight=w)
                for x in G[v]:
                    if not seen[x]:
                        pq.put((G[v][x]["weight"], v, x))
    return list(T.edges)
