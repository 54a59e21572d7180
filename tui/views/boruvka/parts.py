"""The names by which a lesson points into Borůvka's picture."""

from collections import defaultdict
from itertools import islice

from algorithms.spanning.boruvka.state import State
from tui.figure.shapes import Figure, Identity, Region
from tui.views.boruvka.rounds import unfinished
from tui.views.forest import WeightedGraph


def parts_of(graph: WeightedGraph, state: State, figure: Figure) -> dict[str, list[Identity]]:
    names, parent = graph.network.names, state.parent
    components: dict[int, list[Identity]] = defaultdict(list)
    for v, root in enumerate(parent):
        components[root].append(("vertex", v))
    for shape in figure:
        if isinstance(shape, Region):
            components[parent[int(shape.id[1])]].append(shape.id)
    forest = graph.ends(state.forest)
    for u, v in forest:
        if parent[u] == parent[v]:
            components[parent[u]].append(("edge", u, v))
    going, kept = unfinished(state), set(forest)
    return {
        **{f"component {names[root]}": shapes for root, shapes in components.items()},
        "finished components": [
            each for root, shapes in components.items() if root not in going for each in shapes
        ],
        "picks": [("edge", e.u, e.v) for e in islice(state.cedge.values(), state.picked)],
        "forest": [("edge", u, v) for u, v in forest],
        "inner edges": [
            ("edge", u, v) for u, v in graph.network.pairs if parent[u] == parent[v] and (u, v) not in kept
        ],
    }
