"""Conditions as a lesson writes them: `rounds = 3`, `hub_share >= 1/3`, `edge = A-B`."""

import difflib
import operator
import re
from collections.abc import Collection, Mapping
from math import isclose
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.stepping.parameters import number
from lessons.engine.facts import in_words

_OPERATORS = {
    "=": operator.eq, "!=": operator.ne, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt,
}  # fmt: skip
_OUR_WORDS = {"nodes": "vertices", "arcs": "links"}
_FORM = re.compile(rf"\s*([\w.]+)\s*(==|{'|'.join(_OPERATORS)})(?!=)\s*(\S.*?)\s*")


def unknown(what: str, name: str, known: Collection[str]) -> InputError:
    close = difflib.get_close_matches(_OUR_WORDS.get(name, name), list(known), 1)
    hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(known) or 'none'}"
    return InputError(f"there is no {what} {name!r}; {hint}")


class Condition(NamedTuple):
    name: str
    operator: str
    wanted: str

    @classmethod
    def parse(cls, text: str) -> "Condition":
        if not (match := _FORM.fullmatch(text)):
            raise InputError(f"{text!r} is not a condition, such as 'rounds = 3' or 'weight >= 10'")
        return cls(match[1], match[2].replace("==", "="), match[3])

    def __str__(self) -> str:
        return " ".join(self)

    def holds(self, facts: Mapping[str, Any]) -> bool:
        """A set is compared with a number by its size."""
        if self.name not in facts:
            raise unknown("value", self.name, facts)
        value, compare = facts[self.name], _OPERATORS[self.operator]
        try:
            wanted = float(number(self.wanted))
        except (ValueError, OverflowError):
            wanted = None
        if wanted is not None and isinstance(value, int | float | list):
            amount = len(value) if isinstance(value, list) else value
            return bool(compare(wanted if isclose(amount, wanted, rel_tol=1e-12) else amount, wanted))
        if self.operator not in ("=", "!="):
            raise InputError(f"{self} needs numbers on both sides, and {self.name} is {in_words(value)}")
        text = "{" + ",".join(value) + "}" if isinstance(value, list) else in_words(value)
        return bool(compare(_plain(text.lower() if isinstance(value, bool) else text), _plain(self.wanted)))


def _plain(text: str) -> str:
    return text.replace("–", "-").replace(" ", "")
