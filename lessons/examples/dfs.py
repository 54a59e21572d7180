import networkx as nx

from algorithms import show


def run(G: nx.Graph, source: str) -> list[tuple[str, str]]:
    """Depth-first search.

    Visit the first neighbour that is still unvisited,
    and back up when there is none. When the search is
    stuck, start again at the first unvisited vertex.
    """
    order: dict[str, int] = {}
    tree: list[tuple[str, str]] = []
    path: list[str] = []
    finished: list[str] = []

    def visit(u: str, how: str) -> None:
        order[u] = len(order) + 1
        path.append(u)
        show(f"Visit {u}, {how}.",
             now=u, waiting=path, done=finished,
             chosen=tree, labels=order, path=path)
        for v in G[u]:
            if v not in order:
                tree.append((u, v))
                visit(v, f"a new neighbour of {u}")
        finished.append(path.pop())
        show(f"Finish {u}: it leads nowhere new.",
             waiting=path, done=finished,
             chosen=tree, labels=order, path=path)

    for root in [source, *G]:
        if root not in order:
            visit(root, "the root of a new tree")
    return tree
