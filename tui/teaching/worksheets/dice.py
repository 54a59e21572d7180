"""Random choices that are the same on every machine and in every release."""

from collections.abc import Iterable
from functools import reduce
from itertools import count
from typing import TypeVar

from algorithms.runtime.hashing import below, draw

_Thing = TypeVar("_Thing")


class Dice:
    def __init__(self, *seeds: int) -> None:
        self._key, self._throws = reduce(draw, seeds, 0), count()

    def below(self, limit: int) -> int:
        return below(draw(self._key, next(self._throws)), limit)

    def shuffled(self, things: Iterable[_Thing]) -> list[_Thing]:
        return sorted(things, key=lambda _: self.below(2**64))
