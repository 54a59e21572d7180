"""What a script returned, copied as plain data so that it can be judged, in the child or outside it.

An answer is made of None, truth values, numbers, strings, tuples and dicts. A set becomes an `Unordered` tuple.
"""

from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from itertools import count
from numbers import Integral, Real
from typing import Any

from algorithms.scripting.values import as_text, shortened

_DEEPEST, _LONGEST, _MOST_PARTS = 5, 60, 200_000


class Unordered(tuple[Any, ...]):
    """The members of a set."""


class _TooLarge(Exception):
    pass


def answer_of(value: Any) -> Any:
    """Return a plain copy of a value. A NetworkX graph gives its edges, and any other object its text in <>."""
    try:
        return _copied(value, 0, count())
    except _TooLarge:
        return f"<more than {_MOST_PARTS:,} things>"


def _copied(value: Any, depth: int, parts: Iterator[int]) -> Any:
    if next(parts) > _MOST_PARTS:
        raise _TooLarge
    if value is None or type(value) in (str, bool, float):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, int | Integral):
        return int(value) if abs(int(value)) < 1 << 1000 else f"<{as_text(value)}>"
    if isinstance(value, Real | Decimal):
        return float(value)
    if depth == _DEEPEST or not isinstance(value, Iterable):
        return f"<{shortened(as_text(value), _LONGEST).strip('<>')}>"
    if type(value).__module__.startswith("networkx.") and hasattr(value, "edges"):
        value = value.edges()
    if isinstance(value, Mapping) and not isinstance(value, Set):  # NetworkX's views are both.
        return {
            _hashable(_copied(key, depth + 1, parts)): _copied(item, depth + 1, parts)
            for key, item in value.items()
        }
    items = [_copied(item, depth + 1, parts) for item in value]
    return Unordered(items) if isinstance(value, set | frozenset) else tuple(items)


def _hashable(key: Any) -> Any:
    try:
        hash(key)
    except TypeError:
        return written(key)
    return key


def written(answer: Any) -> str:
    """Return a short text for an answer, or for a part of one."""
    return shortened(as_text(_as_shown(answer, outermost=True)), _LONGEST) or '""'


def _as_shown(answer: Any, outermost: bool = False) -> Any:
    if isinstance(answer, Unordered):
        return {as_text(_as_shown(item)) for item in answer[:_LONGEST]}
    if isinstance(answer, tuple):
        return (list if outermost else tuple)(map(_as_shown, answer[:_LONGEST]))
    return answer


def to_json(answer: Any) -> Any:
    if isinstance(answer, dict):
        return {"dict": [[to_json(key), to_json(item)] for key, item in answer.items()]}
    if isinstance(answer, tuple):
        items = list(map(to_json, answer))
        return {"set": items} if isinstance(answer, Unordered) else items
    return answer


def from_json(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(from_json, value))
    if not isinstance(value, dict):
        return value
    return Unordered(from_json(value["set"])) if "set" in value else dict(from_json(value["dict"]))
