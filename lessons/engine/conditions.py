"""The conditions of lessons, narration and questions.

A condition compares a value (`rounds = 3`, `hub_share >= 1/3`, `edge = A-B`), or only names it: `fell` holds
unless the value is false, zero or empty, and `not fell` is the opposite. `done has B` and `done lacks B` look
for a member. After `when` or `where`, `and` joins several.
"""

import operator
import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from math import inf, isclose
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.stepping.parameters import number
from algorithms.text import did_you_mean
from lessons.engine.facts import Arc, Ordered, in_words, split_outside_brackets

_OPERATORS = {
    "=": operator.eq, "!=": operator.ne, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt,
}  # fmt: skip
_MOST_OFFERED = 40
_OUR_WORDS = {"nodes": "vertices", "arcs": "links"}
_FORM = re.compile(rf"\s*([\w.]+)\s*(==|{'|'.join(_OPERATORS)}|(?<=\s)(?:has|lacks)(?=\s))(?!=)\s*(\S.*?)\s*")
_BARE = re.compile(r"\s*(?:(not)\s+)?([\w.]+)\s*")


def unknown(what: str, name: str, known: Collection[str]) -> InputError:
    offered = ", ".join(list(known)[:_MOST_OFFERED]) + (" and more" if len(known) > _MOST_OFFERED else "")
    hint = did_you_mean(_OUR_WORDS.get(name, name), known) or f"choose from {offered or 'none'}"
    return InputError(f"there is no {what} {name!r}; {hint}")


class Condition(NamedTuple):
    name: str
    operator: str
    """A comparison such as ">=", or else "" or "not" if the condition only names a value."""
    wanted: str = ""

    @classmethod
    def parse(cls, text: str) -> "Condition":
        if bare := _BARE.fullmatch(text):
            return cls(bare[2], bare[1] or "")
        if not (match := _FORM.fullmatch(text)):
            raise InputError(f"{text!r} is not a condition, such as 'rounds = 3' or 'weight >= 10'")
        return cls(match[1], match[2].replace("==", "="), match[3])

    def __str__(self) -> str:
        return " ".join(self) if self.wanted else f"{self.operator} {self.name}".strip()

    def holds(self, facts: Mapping[str, Any]) -> bool:
        """Return whether the facts meet the condition. A set is compared with a number by its size."""
        if self.name not in facts:
            raise unknown("value", self.name, facts)
        value = facts[self.name]
        if not self.wanted:
            return bool(value) != (self.operator == "not")
        if self.operator in ("has", "lacks"):
            members = value if isinstance(value, list) else [value]
            return any(_is_written(member, self.wanted) for member in members) == (self.operator == "has")
        compare, wanted = _OPERATORS[self.operator], _as_number(self.wanted)
        if wanted is not None and isinstance(value, int | float | list):
            amount = len(value) if isinstance(value, list) else value
            return bool(compare(wanted if isclose(amount, wanted, rel_tol=1e-12) else amount, wanted))
        if self.operator not in ("=", "!="):
            raise InputError(f"{self} needs numbers on both sides, and {self.name} is {in_words(value)}")
        return _is_written(value, self.wanted) == (self.operator == "=")


def _is_written(value: Any, text: str) -> bool:
    """Return whether the text is a way to write the value. A set has no order, and an edge no first end."""
    if isinstance(value, list):
        if text[:1] + text[-1:] not in ("{}", "[]"):
            return False
        if _plain(",".join(map(in_words, value))) == _plain(text[1:-1]):  # A name may hold a comma.
            return True
        parts = split_outside_brackets(text[1:-1])
        if len(parts) != len(value):
            return False
        if isinstance(value, Ordered) and text[0] == "[":
            return all(map(_is_written, value, parts))
        fits = [[_is_written(member, part) for part in parts] for member in value]
        return all(map(any, fits)) and all(map(any, zip(*fits, strict=True)))
    ways = [value, value[::-1]] if isinstance(value, tuple) and not isinstance(value, Arc) else [value]
    words = (str(way).lower() if isinstance(way, bool) else in_words(way) for way in ways)
    return _plain(text) in map(_plain, words)


@lru_cache(1024)
def parse_all(text: str) -> tuple[Condition, ...]:
    """Parse conditions that are joined by `and`."""
    return tuple(map(Condition.parse, text.split(" and "))) if text else ()


def all_hold(text: str, facts: Mapping[str, Any]) -> bool:
    return all(condition.holds(facts) for condition in parse_all(text))


@lru_cache(1024)
def _as_number(text: str) -> float | None:
    if text in ("∞", "-∞"):
        return inf if text == "∞" else -inf
    try:
        return float(number(text))
    except (ValueError, OverflowError):
        return None


def _plain(text: str) -> str:
    return re.sub("–|→|->", "-", text).replace(" ", "")
