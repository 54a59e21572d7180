"""The judges. Each looks at an answer's properties, and raises a `Fault` that shows what is wrong, if anything is."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from heapq import heappop, heappush
from itertools import combinations, pairwise
from typing import Any

from algorithms.checking.answers import (
    Fault,
    WrongShape,
    are_close,
    edges_in,
    flow_in,
    groups_in,
    is_number,
    numbers_in,
    order_in,
    require_distinct,
)
from algorithms.checking.case import Case
from algorithms.scripting.answer import written

Parents = Mapping[str, str | None]
Flow = Mapping[tuple[str, str], float]


def _search(neighbours: Mapping[str, Iterable[str]], *starts: str) -> Parents:
    """Return the parent of each vertex that a breadth-first search reaches."""
    parent: dict[str, str | None] = dict.fromkeys(starts)
    queue = list(starts)
    for u in queue:
        for v in neighbours.get(u, ()):
            if v not in parent:
                parent[v] = u
                queue.append(v)
    return parent


def _path_to(v: str, parent: Parents) -> list[str]:
    path = [v]
    while (up := parent[path[-1]]) is not None:
        path.append(up)
    return path[::-1]


def _braced(vertices: Iterable[str]) -> str:
    return "{" + ", ".join(sorted(vertices, key=lambda name: (len(name), name))) + "}"


def minimum_forest(case: Case, answer: Any) -> None:
    weights, taken = case.weights, edges_in(case, answer)
    forest: dict[str, list[str]] = {v: [] for v in weights}
    tree_of = {v: {v} for v in weights}
    for u, v in taken:
        if v in tree_of[u]:
            raise Fault(f"its edges hold the cycle {case.path([*_path_to(v, _search(forest, u)), u])}")
        forest[u].append(v)
        forest[v].append(u)
        joined = tree_of[u] | tree_of[v]
        tree_of.update(dict.fromkeys(joined, joined))
    for u in weights:
        if apart := [v for v in weights[u] if v not in tree_of[u]]:
            raise Fault(
                f"it leaves {u} and {apart[0]} unconnected, although the edge {u}–{apart[0]} joins them"
            )
    # The forest is minimum if no other edge is lighter than one on the forest's path between its ends.
    for u in weights:
        others = [v for v in weights[u] if u < v and v not in forest[u]]
        parent = _search(forest, u) if others else {}
        for v in others:
            heaviest, a, b = max((weights[a][b], a, b) for a, b in pairwise(_path_to(v, parent)))
            if weights[u][v] < heaviest:
                raise Fault(
                    f"it takes {a}–{b}, of weight {written(heaviest)}, "
                    f"where {u}–{v}, of weight {written(weights[u][v])}, would do"
                )


def distances(case: Case, answer: Any) -> None:
    _judge_lengths(case, answer, weighted=True)


def levels(case: Case, answer: Any) -> None:
    _judge_lengths(case, answer, weighted=False)


def _judge_lengths(case: Case, answer: Any, weighted: bool) -> None:
    noun, source = "distance" if weighted else "level", case.named_ends[0]
    given = numbers_in(case, answer, noun)
    parent: dict[str, str | None] = {}
    heap: list[tuple[float, str, str]] = [(0, source, source)]
    while heap:  # The nearest wrong vertex is named, since the others' faults may follow from it.
        length, u, previous = heappop(heap)
        if u in parent:
            continue
        parent[u] = None if u == source else previous
        if u not in given or not are_close(given[u], length):
            said = f"the {noun} {written(given[u])}" if u in given else f"no {noun}"
            raise Fault(
                f"it gives {u} {said}, but {_witness(case, _path_to(u, parent), length, given, weighted)}"
            )
        for v, weight in case.weights[u].items():
            heappush(heap, (length + (weight if weighted else 1), v, u))
    for v in given:
        if v not in parent:
            raise Fault(f"it gives {v} the {noun} {written(given[v])}, but no path leads there from {source}")


def _witness(case: Case, path: list[str], length: float, given: Mapping[str, float], weighted: bool) -> str:
    if len(path) == 1:
        return "it is the source, at 0"
    measure = f"weighs {written(length)}" if weighted else f"has {length} edge{'' if length == 1 else 's'}"
    is_too_short = given.get(path[-1], length) < length
    return (
        f"the shortest path, {case.path(path)}, {measure}" if is_too_short else f"{case.path(path)} {measure}"
    )


def _a_cycle(case: Case) -> list[str]:
    """Return the vertices round a cycle of a directed graph, with the first again at the end, or else none."""
    for u in case.weights:
        parent = _search(case.weights, u)
        for v in parent:
            if u in case.weights[v]:
                return [*_path_to(v, parent), u]
    return []


def topological_order(case: Case, answer: Any) -> None:
    if answer is None:
        if not _a_cycle(case):
            raise Fault("it returns None, but the graph has no cycle")
        return
    order = order_in(case, answer, "a list of the vertices in order, or None")
    place = {v: i for i, v in enumerate(order)}
    missing = [v for v in case.weights if v not in place]
    against = [(u, v) for u in place for v in case.weights[u] if place.get(v, len(order)) < place[u]]
    if (missing or against) and (cycle := _a_cycle(case)):
        raise Fault(f"it returns {written(answer)} and not None, although {case.path(cycle)} is a cycle")
    require_distinct(order)
    if missing:
        raise Fault(f"it leaves {missing[0]} out of the order")
    for u, v in against:
        raise Fault(f"it puts {v} before {u}, against the arc {u}→{v}")


def strong_components(case: Case, answer: Any) -> None:
    groups = groups_in(case, answer, "a list of components, each a set of vertices")
    require_distinct((v for group in groups for v in group), "has components that list")
    group_of = {v: i for i, group in enumerate(groups) for v in group}
    for v in case.weights:
        if v not in group_of:
            raise Fault(f"it puts {v} in no component")
    backwards: dict[str, list[str]] = defaultdict(list)
    for u in case.weights:
        for v in case.weights[u]:
            backwards[v].append(u)
    for u, *others in groups:
        onward, back = _search(case.weights, u), _search(backwards, u)
        for v in others:
            if v not in onward or v not in back:
                start, end = (v, u) if v in onward else (u, v)
                raise Fault(f"it puts {u} and {v} in one component, but no path leads from {start} to {end}")
        for v in onward:
            if v in back and group_of[v] != group_of[u]:
                trip = _path_to(v, onward) + _path_to(v, back)[-2::-1]
                raise Fault(
                    f"it puts {u} and {v} in different components, although {case.path(trip)} joins them"
                )


def _maximal_cliques(case: Case, R: list[str], P: set[str], X: set[str]) -> Iterator[list[str]]:
    if not P:
        yield from [] if X else [R]
        return
    pivot = max(sorted(P | X), key=lambda u: len(P.intersection(case.weights[u])))
    for v in sorted(P.difference(case.weights[pivot])):
        yield from _maximal_cliques(
            case, [*R, v], P.intersection(case.weights[v]), X.intersection(case.weights[v])
        )
        P, X = P - {v}, X | {v}


def maximal_cliques(case: Case, answer: Any) -> None:
    cliques = groups_in(case, answer, "a list of cliques, each a set of vertices")
    for clique in cliques:
        require_distinct(clique, "has a clique that lists")
        for u, v in combinations(clique, 2):
            if v not in case.weights[u]:
                raise Fault(f"it reports {_braced(clique)}, but no edge joins {u} and {v}")
        for v in case.weights[clique[0]]:
            if all(u in case.weights[v] for u in clique):
                raise Fault(f"it reports {_braced(clique)}, which is not maximal, since {v} could be added")
    require_distinct(map(_braced, cliques), "reports")
    found = set(map(frozenset, cliques))
    for clique in _maximal_cliques(case, [], set(case.weights), set()):
        if frozenset(clique) not in found:
            raise Fault(f"it misses the maximal clique {_braced(clique)}")


def _residual(case: Case, flow: Flow) -> dict[str, dict[str, float]]:
    room = {u: dict(capacities) for u, capacities in case.weights.items()}
    for (u, v), amount in flow.items():
        room[u][v] -= amount
        room[v][u] = room[v].get(u, 0) + amount
    return room


def _reached(case: Case, room: Mapping[str, Mapping[str, float]]) -> Parents:
    return _search({u: [v for v in room[u] if room[u][v] > 1e-8] for u in room}, case.named_ends[0])


def maximum_flow(case: Case, answer: Any) -> None:
    if isinstance(answer, Mapping):
        _judge_flow(case, flow_in(case, answer))
    elif is_number(answer):
        _judge_value(case, answer)
    elif (
        isinstance(answer, tuple)
        and len(answer) == 2
        and is_number(answer[0])
        and isinstance(answer[1], Mapping)
    ):
        _judge_value(case, answer[0])  # NetworkX returns both.
        _judge_flow(case, flow_in(case, answer[1]))
    else:
        raise WrongShape(answer, "the flow's value, or a dict from arc to flow")


def _judge_value(case: Case, given: float) -> None:
    (source, sink), room, value = case.named_ends, _residual(case, {}), 0.0
    while sink in (parent := _reached(case, room)):
        arcs = list(pairwise(_path_to(sink, parent)))
        value += (push := min(room[u][v] for u, v in arcs))
        for u, v in arcs:
            room[u][v] -= push
            room[v][u] = room[v].get(u, 0) + push
    if not are_close(given, value):
        cut = f"the arcs out of {_braced(parent)} can carry only {written(value)}"
        truth = cut if given > value else f"{written(value)} can flow from {source} to {sink}"
        raise Fault(f"it gives the value {written(given)}, but {truth}")


def _judge_flow(case: Case, flow: Flow) -> None:
    entering, leaving = defaultdict[str, float](float), defaultdict[str, float](float)
    for (u, v), amount in flow.items():
        if v not in case.weights[u]:
            raise Fault(f"it sends {written(amount)} along {u}→{v}, which is not an arc of the graph")
        if not 0 <= amount <= case.weights[u][v] + 1e-8:
            raise Fault(f"it sends {written(amount)} along {u}→{v}, whose capacity is {case.weights[u][v]}")
        leaving[u], entering[v] = leaving[u] + amount, entering[v] + amount
    for v in case.weights:
        if v not in case.named_ends and not are_close(entering[v], leaving[v]):
            raise Fault(f"it has {written(entering[v])} flow into {v}, but {written(leaving[v])} flow out")
    (source, sink), room = case.named_ends, _residual(case, flow)
    if sink in (parent := _reached(case, room)):
        path = _path_to(sink, parent)
        more = min(room[u][v] for u, v in pairwise(path))
        undone = [f"{v}→{u}" for u, v in pairwise(path) if case.weights[u].get(v, 0) <= flow.get((u, v), 0)]
        raise Fault(
            f"its flow of {written(leaving[source] - entering[source])} can grow by {written(more)} along "
            + case.path(path)
            + (f", by taking back some of the flow on {undone[0]}" if undone else "")
        )


def maximum_matching(case: Case, answer: Any) -> None:
    partner: dict[str, str] = {}
    for u, v in edges_in(case, answer):
        for end, other in (u, v), (v, u):
            if partner.setdefault(end, other) != other:
                raise Fault(f"it matches {end} with both {partner[end]} and {other}")
    left = {name for name, side in zip(case.weights, case.graph.sides() or (), strict=True) if not side}
    alternating = {
        v: case.weights[v] if v in left else [partner[v]] for v in case.weights if v in left or v in partner
    }
    parent = _search(alternating, *(v for v in case.weights if v in left and v not in partner))
    for v in parent:
        if v not in left and v not in partner:
            path, size = _path_to(v, parent), len(partner) // 2
            how = f"adding {case.path(path)}" if len(path) == 2 else f"swapping along {case.path(path)}"
            raise Fault(f"its matching has size {size}, but {how} gives one of size {size + 1}")
