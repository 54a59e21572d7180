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

    def verdict(u: str, v: str) -> tuple[str, str]:
        """Return an edge's kind and the reason. It is asked before the branch, whose line would give it away."""
        if v in finished:
            answer, when = ("forward", "after") if found[u] < found[v] else ("cross", "before")
            return answer, f"{v} is finished, and was found {when} {u}."
        return ("back", f"{v} is still on the stack.") if v in found else ("tree", f"{v} is new.")

    def show_edge(u: str, v: str) -> None:
        show(f"{name(u, v)} is a {kind[u, v]} edge: {verdict(u, v)[1]}", now=[u, (u, v)], **picture())

    def visit(u: str) -> None:
        stack.append(u)
        found[u] = next(clock)
        show(f"{u} is found at time {found[u]}, and " + ("goes on the stack." if stack[1:] else "starts a tree."),
             now=u, **picture())
        for v in G[u]:
            if v not in found and any(tail == u for tail, _ in tree):
                ask("Which vertex is found next?", v, why=f"It is the first new neighbour of {u}.")
            elif G.is_directed() or (v, u) not in kind:
                ask(f"What kind of edge is {name(u, v)}?", verdict(u, v)[0], why=verdict(u, v)[1],
                    among=["tree", "back", "forward", "cross"])
            if (v, u) in kind and not G.is_directed():
                continue
            if v not in found:
                kind[u, v] = "tree"
                tree.append((u, v))
                show_edge(u, v)
                visit(v)
            elif v not in finished:
                kind[u, v] = "back"
                show_edge(u, v)
            elif found[u] < found[v]:
                kind[u, v] = "forward"
                show_edge(u, v)
            else:
                kind[u, v] = "cross"
                show_edge(u, v)
        stack.pop()
        finished[u] = next(clock)
        ask(f"At what time is {u} finished?", finished[u], why=f"The clock last stamped {finished[u] - 1}.")
        show(f"{u} has no edge left, so it is finished at time {finished[u]}. "
             + (f"Return to {stack[-1]}." if stack else "Its tree is complete."), now=stack[-1:], **picture())

    for root in [source, *G]:
        if root not in found:
            visit(root)
    return tree
