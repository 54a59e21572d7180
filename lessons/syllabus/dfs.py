from itertools import count
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> list[tuple[str, str]]:
    """Depth-first search.

    Follow each edge in turn, and visit its end at once if that is new. A clock that starts at 1 stamps each vertex
    when it is found and when it is finished. When the search is stuck, start again at the first unvisited vertex.
    """
    clock = count(1)
    found: dict[str, int] = {}
    finished: dict[str, int] = {}
    kind: dict[tuple[str, str], str] = {}
    stack: list[str] = []

    def picture() -> dict[str, Any]:
        times = {v: f"{found[v]}/{finished.get(v, '')}" for v in found}
        tree = [edge for edge in kind if kind[edge] == "tree"]
        others = {edge: kind[edge] for edge in kind if kind[edge] != "tree"}
        return dict(waiting=stack, done=finished, chosen=tree, labels={**times, **others}, stack=draw.stack(stack))

    def reason(u: str, v: str) -> str:
        if kind[u, v] == "back":
            return f"{v} is still on the stack."
        return f"{v} is finished, and was found {'after' if kind[u, v] == 'forward' else 'before'} {u}."

    def visit(u: str) -> None:
        stack.append(u)
        found[u] = next(clock)
        if len(stack) > 1:
            ask("Which vertex is found next?", u, why=f"It is the first new neighbour of {stack[-2]}.")
            show(f"Go from {stack[-2]} to {u}, which is found at time {found[u]}.", now=u, **picture())
        else:
            show(f"Start a tree at {u}, which is found at time {found[u]}.", now=u, **picture())
        for v in G[u]:
            if (v, u) in kind and not G.is_directed():
                continue
            if v not in found:
                kind[u, v] = "tree"
                visit(v)
                continue
            if v not in finished:
                kind[u, v] = "back"
            elif found[u] < found[v]:
                kind[u, v] = "forward"
            else:
                kind[u, v] = "cross"
            ask(f"What kind of edge is {u}→{v}?", kind[u, v], among=["tree", "back", "forward", "cross"],
                why=reason(u, v))
            show(f"{u}→{v} is a {kind[u, v]} edge: {reason(u, v)}", now=[u, (u, v)], **picture())
        stack.pop()
        finished[u] = next(clock)
        ask(f"At what time is {u} finished?", finished[u], why=f"The clock last stamped {finished[u] - 1}.")
        show(f"{u} has no edge left to follow, so it is finished at time {finished[u]}.", **picture())

    for root in [source, *G]:
        if root not in found:
            visit(root)
    return [edge for edge in kind if kind[edge] == "tree"]
