def run(G):
    left = [v for v in G if G.nodes[v]["bipartite"] == 0]
    match = {}

    def augment(u, tried):
        for v in G[u]:
            if v not in tried:
                tried.add(v)
                if v not in match or augment(match[v], tried):
                    match[v] = u
                    return True
        return False

    for u in left:
        augment(u, set())
    return [(u, v) for v, u in match.items()]
