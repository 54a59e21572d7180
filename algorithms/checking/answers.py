"""Reading what a script returned, in any shape that fairly says it."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from algorithms.checking.case import Case
from algorithms.scripting.answer import Unordered, written


class Fault(Exception):
    """The answer is wrong. The message is a sentence that says how."""


class WrongShape(Fault):
    """The answer is not even of the kind that the problem asks for."""

    def __init__(self, answer: Any, wanted: str) -> None:
        super().__init__(f"it returns {'nothing' if answer is None else written(answer)}, and not {wanted}")


def is_number(value: Any) -> bool:
    return type(value) in (int, float) and not (type(value) is float and math.isnan(value))


def are_close(one: float, other: float) -> bool:
    """Return whether two numbers differ by no more than adding in another order could make them."""
    return math.isclose(one, other, rel_tol=1e-13, abs_tol=1e-8)


def vertex(case: Case, name: Any) -> str:
    if isinstance(name, str) and name in case.weights:
        return name
    hint = "; names are strings" if type(name) is int and str(name) in case.weights else ""
    raise Fault(f"it has {written(name)} in its answer, which is not a vertex of the graph{hint}")


def require_distinct(things: Iterable[Any], verb: str = "lists") -> None:
    seen = set()
    for thing in things:
        if thing in seen:
            raise Fault(f"it {verb} {thing} twice")
        seen.add(thing)


def edges_in(case: Case, answer: Any) -> list[tuple[str, str]]:
    """Return the edges of an undirected graph that an answer lists. A dict may give each vertex's partner or parent."""
    listed = answer
    if isinstance(answer, Mapping) and all(isinstance(key, str) for key in answer):
        pairs = [(u, v) for u, v in answer.items() if v is not None and v != u]
        if not all(isinstance(v, str) for _, v in pairs):
            raise WrongShape(answer, "a list of edges")
        listed = tuple((u, v) for u, v in pairs if u < v or answer.get(v) != u)
    if not isinstance(listed, tuple | Mapping) or not all(map(_looks_like_an_edge, listed)):
        raise WrongShape(answer, "a list of edges")
    edges = [_edge(case, parts) for parts in listed]
    require_distinct(case.path(sorted(edge)) for edge in edges)
    return edges


def _looks_like_an_edge(parts: Any) -> bool:
    return isinstance(parts, tuple) and len(parts) in (2, 3) and not any(isinstance(p, tuple) for p in parts)


def _edge(case: Case, parts: tuple[Any, ...]) -> tuple[str, str]:
    if len(parts) == 3 and is_number(parts[0]) and isinstance(parts[2], str):
        parts = *parts[1:], parts[0]
    u, v = vertex(case, parts[0]), vertex(case, parts[1])
    if v not in case.weights[u]:
        raise Fault(f"it takes {u}–{v}, which is not an edge of the graph")
    for said in parts[2:]:
        said, weight = said.get("weight", "") if isinstance(said, Mapping) else said, case.weights[u][v]
        if not is_number(said) or not are_close(said, weight):
            raise Fault(
                f"it gives {u}–{v} the weight {written(said)}, but that edge weighs {written(weight)}"
            )
    return u, v


def order_in(case: Case, answer: Any, wanted: str) -> list[str]:
    if not isinstance(answer, tuple) or (isinstance(answer, Unordered) and len(answer) > 1):
        raise WrongShape(answer, wanted)
    if any(isinstance(item, tuple) for item in answer):
        raise WrongShape(answer, wanted)
    return [vertex(case, name) for name in answer]


def groups_in(case: Case, answer: Any, wanted: str) -> list[list[str]]:
    """Return the groups of vertices in an answer. A dict may give each group's members, or each vertex's group."""
    groups = answer
    if isinstance(answer, Mapping) and all(isinstance(members, tuple) for members in answer.values()):
        groups = tuple(answer.values())
        if all(key in members for key, members in answer.items()):  # Each vertex may have its whole group.
            groups = tuple({frozenset(map(written, members)): members for members in groups}.values())
    elif isinstance(answer, Mapping) and not any(isinstance(label, Mapping) for label in answer.values()):
        members: dict[str, list[Any]] = {}
        for name, label in answer.items():
            members.setdefault(repr(label), []).append(name)
        groups = tuple(map(tuple, members.values()))
    if not isinstance(groups, tuple) or not all(isinstance(group, tuple) for group in groups):
        raise WrongShape(answer, wanted)
    if any(not group for group in groups):
        raise Fault("it returns a set with no vertex in it")
    return [[vertex(case, name) for name in group] for group in groups]


def numbers_in(case: Case, answer: Any, noun: str) -> dict[str, float]:
    """Return the finite number that an answer gives to each vertex."""
    if not isinstance(answer, Mapping) or not all(
        v is None or type(v) in (int, float) for v in answer.values()
    ):
        raise WrongShape(answer, f"a dict of {noun}s")
    return {vertex(case, name): value for name, value in answer.items() if value not in (None, math.inf)}


def flow_in(case: Case, answer: Mapping[Any, Any]) -> dict[tuple[str, str], float]:
    """Return the flow on each arc, from a dict of arcs or a dict of dicts. Each arc may have its negative backwards."""
    pairs = answer
    if all(isinstance(row, Mapping) for row in answer.values()):
        pairs = {(u, v): amount for u, row in answer.items() for v, amount in row.items()}
    if not all(
        isinstance(arc, tuple) and len(arc) == 2 and is_number(amount) for arc, amount in pairs.items()
    ):
        raise WrongShape(answer, "the flow's value, or a dict from arc to flow")
    flow = {(vertex(case, u), vertex(case, v)): amount for (u, v), amount in pairs.items()}
    return {(u, v): amount for (u, v), amount in flow.items() if amount > 0 or amount != -flow.get((v, u), 0)}
