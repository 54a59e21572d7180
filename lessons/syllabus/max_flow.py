from itertools import pairwise
from typing import Any

import networkx as nx

from algorithms import ask, draw, show

Arc = tuple[str, str]


def run(G: nx.DiGraph, source: str, sink: str) -> dict[Arc, float]:
    """Edmonds–Karp maximum flow.

    The weights are capacities. The residual graph has an arc wherever there is room: where flow can be added, or taken
    back. Find its path of fewest arcs to the sink. Of two such paths, take the one with the earlier vertex where
    they part. Push along it as much as its narrowest arc allows, taking flow back before adding any. When there is no
    path, the vertices that the source still reaches are one side of a minimum cut.
    """
    check(G, source, sink)
    c: dict[Arc, float] = {(u, v): w for u, v, w in G.edges(data="weight", default=1)}
    f: dict[Arc, float] = dict.fromkeys(c, 0)
    place = list(G).index

    def room(arc: Arc) -> float:
        u, v = arc
        spare = c.get((u, v), 0) - f.get((u, v), 0)
        return spare + f.get((v, u), 0)

    def residual() -> nx.DiGraph:
        R: nx.DiGraph = nx.create_empty_copy(G)
        for u in G:
            for v in sorted(nx.all_neighbors(G, u), key=place):
                if room((u, v)) > 0:
                    R.add_edge(u, v, weight=room((u, v)))
        return R

    def value() -> float:
        return sum(f[u, v] for u, v in f if u == source) - sum(f[u, v] for u, v in f if v == source)

    def capacity(cut: list[Arc]) -> float:
        return sum(c[arc] for arc in cut)

    def picture(**marks: Any) -> dict[str, Any]:
        flow = {arc: f"{f[arc]:g}/{c[arc]:g}" for arc in f}
        return dict(labels={**flow, sink: value()}, value=value(), residual=draw.graph(residual(), **marks))

    show(f"Each arc shows flow/capacity, and {sink} shows what arrives. So far, all capacity is room.", **picture())
    while True:
        R = residual()
        ways = nx.single_source_shortest_path(R, source)
        if sink not in ways:
            break
        path = list(pairwise(ways[sink]))
        if value() > 0:
            ask("Does the next path take any flow back?", any(f.get((v, u), 0) > 0 for u, v in path),
                why=f"It is {'→'.join(ways[sink])}. Only a step against an arc that has flow takes some back.")
        show(f"The shortest path with room is {'→'.join(ways[sink])}.", now=path, **picture(now=path))
        narrowest = min(path, key=room)
        push = room(narrowest)
        ask(f"Which is the narrowest arc of {'→'.join(ways[sink])}?", narrowest, among=path,
            also=[arc for arc in path if room(arc) == push], why=f"It has room for {push:g}, and none has less.")
        ask(f"How much can be pushed along {'→'.join(ways[sink])}?", push, why="That is the room on its narrowest arc.")
        show(f"No arc of it is narrower than {'→'.join(narrowest)}, which has room for {push:g}.",
             now=narrowest, chosen=path, **picture(now=narrowest, chosen=path))
        for u, v in path:
            back = min(push, f.get((v, u), 0))
            if back > 0:
                f[v, u] -= back
            if back < push:
                f[u, v] += push - back
        show(f"Push {push:g} along it, so that {value():g} arrives. The room moves to the opposite arcs.",
             chosen=path, **picture())
    side = set(ways)
    ask(f"When no path is left, which vertices are on {source}'s side of the cut?", side,
        why=f"They are what {source} still reaches in the residual graph.")
    show(f"No path is left: no arc with room leaves the region that {source} reaches.",
         groups=[side], **picture(groups=[side]))
    cut = [(u, v) for u, v in c if u in side and v not in side]
    ask("What is the capacity of the cut at the end?", capacity(cut),
        why="Add up only the arcs that leave the source's side.")
    show(f"The arcs that leave it are all full. This cut's capacity is {capacity(cut):g}, and the flow is {value():g}.",
         groups=[side], chosen=cut, **picture(groups=[side]))
    return f


def check(G: nx.Graph, source: str, sink: str) -> None:
    if not G.is_directed():
        raise ValueError("A flow needs a directed graph.")
    if source == sink:
        raise ValueError(f"{sink} is both source and sink.")
    for u, v, w in G.edges(data="weight", default=1):
        if w < 0:
            raise ValueError(f"{u}→{v} has a negative capacity.")
