from itertools import count
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.Graph, source: str) -> list[tuple[str, str]]:
    """Depth-first search.

    Look at a vertex's neighbours in the order of the vertices, and visit each new one at once. A clock that starts at
    1 gives each vertex its times, found/finished. When the stack is empty, start again at the first new vertex. An edge
    to a new vertex is a tree edge, and one to a vertex on the stack is back. One to a finished vertex is forward if
    that was found later, and otherwise cross. An undirected edge takes its kind from the first look at it.
    """
    clock = count(1)
    found: dict[str, int] = {}
    finished: dict[str, int] = {}
    kind: dict[tuple[str, str], str] = {}
    stack: list[str] = []
    tree: list[tuple[str, str]] = []

    def picture() -> dict[str, Any]:
        times = {v: f"{found[v]}/{finished.get(v, '')}" for v in found}
        others = {edge: kind[edge] for edge in kind if kind[edge] != "tree"}
        return dict(waiting=stack, done=finished, chosen=tree, labels={**times, **others}, stack=draw.stack(stack))

    def name(u: str, v: str) -> str:
        return f"{u}→{v}" if G.is_directed() else f"{u}–{v}"

    def show_edge(u: str, v: str, why: str) -> None:
        if v not in found and any(tail == u != head != v for tail, head in tree):
            ask("Which vertex is found next?", v, why=f"It is the first new neighbour of {u}, the top of the stack.")
        else:
            ask(f"What kind of edge is {name(u, v)}?", kind[u, v], among=["tree", "back", "forward", "cross"], why=why)
        show(f"{name(u, v)} is a {kind[u, v]} edge: {why}", now=[u, (u, v)], **picture())

    def visit(u: str) -> None:
        stack.append(u)
        found[u] = next(clock)
        show(f"{u} is found at time {found[u]}, and " + ("goes on the stack." if stack[1:] else "starts a tree."),
             now=u, **picture())
        for v in G[u]:
            if (v, u) in kind and not G.is_directed():
                continue
            if v not in found:
                kind[u, v] = "tree"
                tree.append((u, v))
                show_edge(u, v, f"{v} is new.")
                visit(v)
            elif v not in finished:
                kind[u, v] = "back"
                show_edge(u, v, f"{v} is still on the stack.")
            elif found[u] < found[v]:
                kind[u, v] = "forward"
                show_edge(u, v, f"{v} is finished, and was found after {u}.")
            else:
                kind[u, v] = "cross"
                show_edge(u, v, f"{v} is finished, and was found before {u}.")
        stack.pop()
        finished[u] = next(clock)
        ask(f"At what time is {u} finished?", finished[u], why=f"The clock last stamped {finished[u] - 1}.")
        show(f"{u} has no edge left, so it is finished at time {finished[u]}. "
             + (f"Return to {stack[-1]}." if stack else "Its tree is complete."), now=stack[-1:], **picture())

    for root in [source, *G]:
        if root not in found:
            visit(root)
    return tree
