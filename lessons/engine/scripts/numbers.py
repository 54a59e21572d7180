"""The wrong numbers to offer beside a right one: those that a slip in reading the picture would give."""

import math
from collections.abc import Iterable, Iterator
from itertools import count, islice, pairwise
from zlib import crc32

from algorithms.scripting.shown import Asked, Cells, SecondGraph, Shown, State, ends_of
from algorithms.scripting.values import as_text
from lessons.engine.scripts.answers import NamedGraph

_WRONG = 4


def wrong_numbers(asked: Asked, state: State, graph: NamedGraph) -> list[float]:
    """Return the most tempting wrong number and three more. Chance says how many of those are below the answer."""
    answer = asked.answer.value
    right = {as_text(each.value) for each in (asked.answer, *asked.also)}
    labels = numbers_in(state.before.labels.values())
    signed = min([answer, *labels, *graph.weights.values()]) < 0
    finite = answer if math.isfinite(answer) else max(filter(math.isfinite, labels), default=0)
    near = (finite + sign * by for by in islice(count(1), _WRONG + len(right)) for sign in (-1, 1))
    pool = {as_text(x): x for x in (*_tempting(state, graph), *near) if not math.isnan(x)}
    wrong = [x for text, x in pool.items() if text not in right and (signed or x >= 0)]
    best, rest = wrong[:1], wrong[1:]
    below, above = [x for x in rest if x < answer], [x for x in rest if x > answer]
    chance = crc32(ascii((asked.text, asked.why, answer, labels)).encode()) % _WRONG
    lower = below[: max(chance, _WRONG - 1 - len(above))]
    return [*best, *lower, *above][:_WRONG]


def numbers_in(values: Iterable[object]) -> list[float]:
    """Return the values that are numbers, and the numbers in texts such as "∞" and "3/5"."""
    found = []
    for value in values:
        for part in str(value).replace("∞", "inf").split("/"):
            try:
                number = float(part)
            except ValueError:
                continue
            found += [] if math.isnan(number) else [number]
    return found


def _tempting(state: State, graph: NamedGraph) -> Iterator[float]:
    """Yield the numbers near to what the step changes, the most tempting first."""
    shown, before = state
    changed = [thing for thing, label in shown.labels.items() if before.labels.get(thing) != label]
    lit = [thing for each in state for thing in each.marks.get("now", ())]
    lit += [
        thing for thing in shown.marks.get("rejected", ()) if thing not in before.marks.get("rejected", ())
    ]
    subjects = list(dict.fromkeys([*changed, *lit]))
    edges = [graph.usual(thing) for thing in subjects if isinstance(thing, tuple)]
    vertices = list(dict.fromkeys(v for thing in subjects for v in ends_of(thing)))

    def label(thing: int) -> list[float]:
        return numbers_in([before.labels.get(thing)])

    yield from numbers_in(before.labels.get(thing) for thing in changed)
    yield from _from_structures(shown, before)
    around = [edge for edge in graph.weights if vertices and vertices[0] in edge]
    for edge in (*edges, *around):
        if isinstance(edge, tuple) and graph.weighted:
            weight = float(graph.weights.get(edge, math.nan))
            yield from (x + weight for v in edge for x in label(v))
            yield from [weight] if edge in edges else []
        yield from (x for v in ends_of(edge) for x in label(v))
    yield from numbers_in([*before.values.values(), *shown.values.values()])
    yield from (x for v in vertices for x in label(v))
    if graph.weighted:
        yield from (float(weight) for edge, weight in graph.weights.items() if set(edge) & set(vertices))


def _from_structures(shown: Shown, before: Shown) -> Iterator[float]:
    """Yield the weights on a second graph's marked path, and what a table had in and around a changed cell."""
    for title, old in before.structures.items():
        new = shown.structures.get(title)
        if isinstance(old, SecondGraph):
            marked = old.shown.marks.get("now", ())
            weights = [w for u, v, w in old.edges if w is not None and (u, v) in marked]
            yield from [*weights, sum(weights)] if weights else []
        elif isinstance(old, Cells) and isinstance(new, Cells):
            for row, later in zip(old.texts, new.texts, strict=False):
                for j in (j for j, (a, b) in enumerate(zip(row, later, strict=False)) if a != b):
                    crossing = numbers_in([row[j], *row, *(other[j] for other in old.texts)])
                    yield from filter(None, crossing)
                    yield from (a + b for a, b in pairwise(crossing[1:]))
