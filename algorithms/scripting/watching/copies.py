"""Copying a script's values into plain ones, without running any of the script's code.

So nothing here uses a value's own methods, such as `__eq__`, `__iter__` or a property, or asks it for its class.
"""

import os
import sys
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import chain
from types import GetSetDescriptorType, MemberDescriptorType
from typing import Any

UNKNOWN = "…"
"""This stands for a value that cannot be read without disturbing it, such as an iterator."""
ATOMS = frozenset({str, int, float, bool, type(None), Fraction, Decimal})
_CONTAINERS = dict, list, tuple, set, frozenset, deque
_DEEPEST = 4
_READABLE_MODULES = "__script__", "queue", "networkx.utils.union_find"


class TooMuch(Exception):
    """Watching has used up what it is allowed."""


class Copier:
    def __init__(self, folder: str, allowance: int) -> None:
        self._folder, self._allowance = folder, allowance
        self.is_readable: Callable[[type], bool] = cache(self._is_readable)
        self.vertex_of: dict[int, str] = {}
        """The vertex that each object stands for, by the object's id."""

    def spend(self, work: int) -> None:
        """Count some work, in units of about the copying of one item."""
        self._allowance -= work
        if self._allowance < 0:
            raise TooMuch

    def copy(self, value: Any, depth: int = 0) -> Any:
        """Return a dict, list, tuple, frozenset or atom. An object becomes a tuple of its plain fields."""
        kind = type(value)
        if kind in ATOMS:
            return value
        self.spend(10)
        if depth == _DEEPEST:
            return UNKNOWN
        base = next((base for base in _CONTAINERS if issubclass(kind, base)), None)
        if base is None:
            return self._other(value)
        self.spend(base.__len__(value))
        if base is dict:
            keys = self._each(list(dict.keys(value)), depth, hashable=True)
            return dict(zip(keys, self._each(list(dict.values(value)), depth), strict=False))
        items = list(base.__iter__(value))
        if base in (set, frozenset):
            return frozenset(self._each(items, depth, hashable=True))
        return tuple(self._each(items, depth)) if base is tuple else self._each(items, depth)

    def fields(self, value: object) -> dict[str, Any]:
        """Return the attributes that an object itself stores."""
        found: dict[str, Any] = {}
        for owner in type.mro(type(value))[:-1]:
            for name, member in type.__getattribute__(owner, "__dict__").items():
                if name == "__dict__" and type(member) is GetSetDescriptorType:
                    found |= member.__get__(value)
                elif type(member) is MemberDescriptorType:
                    with suppress(AttributeError):  # The slot is empty.
                        found[name] = member.__get__(value)
        self.spend(20 + len(found))
        return found

    def _each(self, items: list[Any], depth: int, hashable: bool = False) -> list[Any]:
        kinds = set(map(type, items))
        if kinds <= ATOMS:
            return items
        if kinds == {tuple} and ATOMS.issuperset(map(type, chain.from_iterable(items))):
            self.spend(2 * len(items))
            return items
        copies = [self.copy(item, depth + 1) for item in items]
        return list(map(_hashable, copies)) if hashable else copies

    def _other(self, value: Any) -> Any:
        kind = type(value)
        if id(value) in self.vertex_of:
            return self.vertex_of[id(value)]
        if issubclass(kind, float):
            return float.__float__(value)
        if kind.__module__ == "numpy" and issubclass(kind, sys.modules["numpy"].generic):
            return self.copy(value.item(), _DEEPEST)
        if not self.is_readable(kind):
            return UNKNOWN
        fields = self.fields(value)
        if "_name_" in fields:  # It is a member of an Enum.
            return self.copy(fields["_name_"], _DEEPEST)
        parts = (self.vertex_of.get(id(part), part) for part in fields.values())
        return tuple(part for part in parts if type(part) in ATOMS)

    def _is_readable(self, kind: type) -> bool:
        """Return whether a class's objects are looked into, as those of the script and its neighbours are."""
        if issubclass(kind, (type, *_CONTAINERS)):
            return False
        path = getattr(sys.modules.get(kind.__module__), "__file__", None) or ""
        return kind.__module__ in _READABLE_MODULES or os.path.dirname(path) == self._folder


def _hashable(copy: Any) -> Any:
    if type(copy) is tuple:
        return tuple(map(_hashable, copy))
    return UNKNOWN if type(copy) in (list, dict) else copy
