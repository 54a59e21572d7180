"""The conditions of lessons, narration and questions.

A condition compares a value (`rounds = 3`, `hub_share >= 1/3`, `edge = A-B`), or only names it: `fell` holds
unless the value is false, zero or empty, and `not fell` is the opposite. After `when` or `where`, `and` joins several.
"""

import operator
import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from math import isclose
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.stepping.parameters import number
from algorithms.text import did_you_mean
from lessons.engine.facts import in_words

_OPERATORS = {
    "=": operator.eq, "!=": operator.ne, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt,
}  # fmt: skip
_OUR_WORDS = {"nodes": "vertices", "arcs": "links"}
_FORM = re.compile(rf"\s*([\w.]+)\s*(==|{'|'.join(_OPERATORS)})(?!=)\s*(\S.*?)\s*")
_BARE = re.compile(r"\s*(?:(not)\s+)?([\w.]+)\s*")


def unknown(what: str, name: str, known: Collection[str]) -> InputError:
    hint = did_you_mean(_OUR_WORDS.get(name, name), known) or f"choose from {', '.join(known) or 'none'}"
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
        compare, wanted = _OPERATORS[self.operator], _as_number(self.wanted)
        if wanted is not None and isinstance(value, int | float | list):
            amount = len(value) if isinstance(value, list) else value
            return bool(compare(wanted if isclose(amount, wanted, rel_tol=1e-12) else amount, wanted))
        if self.operator not in ("=", "!="):
            raise InputError(f"{self} needs numbers on both sides, and {self.name} is {in_words(value)}")
        if isinstance(value, tuple) and _plain(in_words(value[::-1])) == _plain(self.wanted):
            return self.operator == "="  # An edge may be written from either end.
        text = "{" + ",".join(value) + "}" if isinstance(value, list) else in_words(value)
        return bool(compare(_plain(text.lower() if isinstance(value, bool) else text), _plain(self.wanted)))


@lru_cache(1024)
def parse_all(text: str) -> tuple[Condition, ...]:
    """Parse conditions that are joined by `and`."""
    return tuple(map(Condition.parse, text.split(" and "))) if text else ()


def all_hold(text: str, facts: Mapping[str, Any]) -> bool:
    return all(condition.holds(facts) for condition in parse_all(text))


@lru_cache(1024)
def _as_number(text: str) -> float | None:
    try:
        return float(number(text))
    except (ValueError, OverflowError):
        return None


def _plain(text: str) -> str:
    return text.replace("–", "-").replace(" ", "")
