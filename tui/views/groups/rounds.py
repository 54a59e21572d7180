"""The groups at one stage of a run, and the edges that then join them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Pair = tuple[int, int]


class Round(NamedTuple):
    parent: Sequence[int]
    """The root of each vertex as the round begins."""
    added: list[Pair]


def neighbours_in(pairs: Iterable[Pair]) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = {}
    for u, v in pairs:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    return neighbours
