"""Recording what changed between two steps, so that a long run does not repeat everything at each.

A step is a dict of lists. Lists are compared part by part, and anything else, such as a tuple, as a whole.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import compress, count
from operator import ne
from typing import Any


def changes(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, Any]:
    """Return how to make one step of another, as something that JSON can hold. No key may be dropped."""
    return {key: _change(before.get(key), new) for key, new in after.items() if before.get(key) != new}


def patched(before: Mapping[str, Any], changed: Mapping[str, Any]) -> dict[str, Any]:
    """Return the step that `changes` describes. Its lists become tuples, and unchanged ones are shared."""
    return {**before, **{key: _applied(before.get(key), change) for key, change in changed.items()}}


def _change(old: Any, new: Any) -> dict[str, Any]:
    if type(old) is not list or type(new) is not list:
        return {"is": new}
    if len(old) == len(new):
        places = list(_differences(old, new))
        if len(places) <= len(new) // 2 or type(new[places[-1]]) is list:
            return {"at": [(i, _change(old[i], new[i])) for i in places]}
    shorter = min(len(old), len(new))
    head = next(_differences(old, new), shorter)
    tail = min(next(_differences(reversed(old), reversed(new)), shorter), shorter - head)
    return {"from": head, "to": len(old) - tail, "put": new[head : len(new) - tail]}


def _differences(old: Iterable[Any], new: Iterable[Any]) -> Iterator[int]:
    return compress(count(), map(ne, old, new))


def _applied(old: Any, change: Mapping[str, Any]) -> Any:
    if "is" in change:
        return _frozen(change["is"])
    if "put" in change:
        return old[: change["from"]] + _frozen(change["put"]) + old[change["to"] :]
    parts = list(old)
    for i, inner in change["at"]:
        parts[i] = _applied(parts[i], inner)
    return tuple(parts)


def _frozen(value: Any) -> Any:
    if type(value) is not list:
        return value
    return tuple([_frozen(part) if type(part) is list else part for part in value])
