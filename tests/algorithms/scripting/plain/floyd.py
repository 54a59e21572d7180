def run(G):
    d = {u: {v: G[u][v]["weight"] if v in G[u] else float("inf") for v in G} for u in G}
    for k in G:
        for i in G:
            for j in G:
                d[i][j] = min(d[i][j], d[i][k] + d[k][j])
    return min(d[v][v] for v in G)
