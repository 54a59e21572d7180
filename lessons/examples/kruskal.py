import networkx as nx

from algorithms import show


def run(G: nx.Graph) -> list[tuple[str, str]]:
    """Kruskal's minimum spanning forest.

    Look at every edge, lightest first, and take it
    unless it closes a cycle. Equal edges go in the
    order of their ends. Direction is ignored.
    """
    trees = nx.utils.UnionFind(G)
    forest, skipped, total = [], [], 0
    edges = G.edges(data="weight", default=1)

    for u, v, w in sorted(edges, key=lambda e: e[2]):
        if trees[u] == trees[v]:
            skipped.append((u, v))
            text = f"Skip {u}–{v}: it closes a cycle."
        else:
            trees.union(u, v)
            forest.append((u, v))
            total += w
            text = f"Take {u}–{v}: it joins two trees."
        show(
            text,
            now=(u, v),
            chosen=forest,
            rejected=skipped,
            groups=trees.to_sets(),
            weight=total,
        )
    return forest
