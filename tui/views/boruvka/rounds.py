"""The whole run, a round at a time. A tint must suit a component for as long as it lives, so the view looks ahead."""

from collections.abc import Iterable, Mapping, Sequence

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State
from algorithms.spanning.boruvka.steps import events
from tui.views.groups.rounds import Pair, Round, neighbours_in


def rounds_of(graph: Graph) -> list[Round]:
    """Return the rounds of a whole run. The last stands for the end of the run, and adds nothing."""
    rounds = [Round(range(graph.vertex_count), [])]
    for name, facts, _ in events(graph):
        if name == "add":
            rounds[-1].added.append((facts["edge"].u, facts["edge"].v))
        elif name == "merge":
            rounds.append(Round(facts["parent"], []))
    return rounds


def unfinished(state: State) -> set[int]:
    """Return the roots of the components that an edge still leaves."""
    parent = state.parent
    return {parent[end] for _, u, v, _ in state.S if parent[u] != parent[v] for end in (u, v)}


def depths_from(sources: Iterable[int], neighbours: Mapping[int, Sequence[int]]) -> dict[int, int]:
    """Return how many edges lie between the sources and each vertex that they reach."""
    depths = dict.fromkeys(sources, 0)
    for u in (queue := list(depths)):
        for v in neighbours.get(u, ()):
            if v not in depths:
                depths[v] = depths[u] + 1
                queue.append(v)
    return depths


def joined(parent: Sequence[int], added: Iterable[Pair]) -> list[int]:
    """Return, for each vertex, the least root that these edges join its component to."""
    neighbours = neighbours_in((parent[u], parent[v]) for u, v in added)
    least: dict[int, int] = {}
    for root in sorted(neighbours):
        if root not in least:
            least |= dict.fromkeys(depths_from([root], neighbours), root)
    return [least.get(root, root) for root in parent]


def on_cycles(pairs: Sequence[Pair]) -> set[Pair]:
    """Return the edges that are left when leaves are stripped off until there are none."""
    neighbours = neighbours_in(pairs)
    for u in (leaves := [u for u, near in neighbours.items() if len(near) == 1]):
        for v in neighbours.pop(u):
            neighbours[v].remove(u)
            if len(neighbours[v]) == 1:
                leaves.append(v)
    return {(u, v) for u, v in pairs if u in neighbours and v in neighbours}
