def run(G):
    adj = {v: set(G[v]) for v in G}
    cliques = []

    def expand(R, P, X):
        if not P and not X:
            cliques.append(sorted(R))
        for v in sorted(P):
            expand(R | {v}, P & adj[v], X & adj[v])
            P = P - {v}
            X.add(v)

    expand(set(), set(G), set())
    return cliques
