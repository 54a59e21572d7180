from itertools import pairwise
from typing import Any

import networkx as nx

from algorithms import ask, draw, show


def run(G: nx.DiGraph, source: str, sink: str) -> dict[tuple[str, str], float]:
    """Edmonds–Karp maximum flow.

    The weights are capacities. The residual graph has an arc wherever flow can be added or taken back. Find its
    shortest path to the sink, breadth first, and push along it as much as its narrowest arc allows. When there is no
    path, the vertices that the source still reaches are one side of a minimum cut.
    """
    if not G.is_directed() or source == sink or nx.is_negatively_weighted(G):
        raise ValueError("It needs arcs with capacities from 0, and two different ends.")
    capacity = {(u, v): w for u, v, w in G.edges(data="weight", default=1)}
    flow: dict[tuple[str, str], float] = dict.fromkeys(capacity, 0)

    def residual() -> nx.DiGraph:
        R: nx.DiGraph = nx.create_empty_copy(G)
        for u, v in [*flow, *((v, u) for u, v in flow)]:
            room = capacity.get((u, v), 0) - flow.get((u, v), 0) + flow.get((v, u), 0)
            if room > 0:
                R.add_edge(u, v, weight=room)
        return R

    def value() -> float:
        return sum(f * ((u == source) - (v == source)) for (u, v), f in flow.items())

    def picture(**marks: Any) -> dict[str, Any]:
        labels = {arc: f"{flow[arc]:g}/{capacity[arc]:g}" for arc in flow}
        return dict(labels=labels, residual=draw.graph(residual(), **marks), value=value())

    show("Nothing flows yet, so the residual graph is the network itself.", **picture())
    while True:
        R = residual()
        paths = nx.single_source_shortest_path(R, source)
        if sink not in paths:
            break
        path = list(pairwise(paths[sink]))
        show(f"The shortest path with room is {'→'.join(paths[sink])}.", now=path, **picture(now=path))
        push = min(R[u][v]["weight"] for u, v in path)
        ask(f"How much can be pushed along {'→'.join(paths[sink])}?", push,
            why="That is the room on its narrowest arc.")
        for u, v in path:
            back = min(push, flow.get((v, u), 0))
            if back > 0:
                flow[v, u] -= back
            if back < push:
                flow[u, v] += push - back
        show(f"Push {push:g} along it. The flow is now {value():g}.", chosen=path, **picture())
    cut = [(u, v) for u, v in flow if u in paths and v not in paths]
    ask(f"No path is left. Which vertices are on {source}'s side of the minimum cut?", set(paths),
        why=f"They are what {source} still reaches in the residual graph.")
    show(f"No path is left. The arcs out of what {source} reaches are full: a cut of capacity {value():g}.",
         groups=[set(paths), set(G) - set(paths)], now=cut, **picture(waiting=paths))
    return flow
