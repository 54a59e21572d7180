"""Events, which a stepper yields, and steps, which are events with the state that they lead to."""

from collections import deque
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from algorithms.graph.arrays import Ints, frozen

State = TypeVar("State", covariant=True)


class Event(NamedTuple):
    """What a stepper yields: one thing that the algorithm did, and the facts about it."""

    name: str
    facts: Mapping[str, Any]
    depth: int


def event(name: str, depth: int = 0, /, **facts: Any) -> Event:
    return Event(name, facts, depth)


class Step(NamedTuple, Generic[State]):
    """An event and the state after it. It stays valid however far its stepper runs on."""

    event: str
    facts: Mapping[str, Any]
    depth: int
    state: State


def step(event: str, state: State, depth: int = 0, /, **facts: Any) -> Step[State]:  # type: ignore[misc]
    return Step(event, MappingProxyType(facts), depth, state)


def final_state(steps: Iterable[Step[State]]) -> State:
    return deque(steps, maxlen=1)[0].state


class Log:
    """An append-only table of integers. A snapshot costs the same however long the table is."""

    def __init__(self, columns: int, rows: Ints | None = None) -> None:
        self._rows = np.empty((0, columns), np.int64) if rows is None else rows
        self._length = len(self._rows)
        self._read_only = frozen(self._rows)  # So is any slice of it, which saves freezing each snapshot.

    def __len__(self) -> int:
        return self._length

    def append(self, *row: int) -> None:
        if self._length == len(self._rows):
            room = np.zeros((self._length + 16, self._rows.shape[1]), self._rows.dtype)
            self._rows = np.concatenate((self._rows, room))
            self._read_only = frozen(self._rows)
        self._rows[self._length] = row
        self._length += 1

    def snapshot(self) -> Ints:
        return self._read_only[: self._length]
