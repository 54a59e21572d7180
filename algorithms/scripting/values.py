"""A script's values as text, written as on a blackboard: names without quotes, sets in order, and ∞."""

import math
import re
from collections import deque
from collections.abc import Iterable, Mapping, MappingView, Set
from numbers import Integral, Real

_MOST_ITEMS, _DEEPEST, _LONGEST = 1000, 4, 20_000
_ADDRESS = re.compile(r"<(?:__script__\.)?(\S+ object|function \S+) at 0x[0-9a-fA-F]+>")
"""An object's memory address, which is left out since it would differ from run to run."""

Plain = str | int | float | bool | None


def plain(value: object, longest: int) -> Plain:
    """Return a copy that JSON can hold. Anything but an ordinary number, a truth value or None becomes text."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int | Integral) and abs(int(value)) < 1 << 63:
        return int(value)
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    return shortened(as_text(value), longest)


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def as_text(value: object, depth: int = 0) -> str:
    if isinstance(value, Real):
        return _number(value)
    if not isinstance(value, Mapping | Set | MappingView | list | tuple | deque):
        return value if isinstance(value, str) else _ADDRESS.sub(r"<\1>", str(value)[: _LONGEST + 1])
    if depth == _DEEPEST:
        return "…"
    if isinstance(value, Mapping):
        pairs = (f"{as_text(key, depth + 1)}: {as_text(item, depth + 1)}" for key, item in value.items())
        return _listed(pairs, "{}")
    items = (as_text(item, depth + 1) for item in value)  # type: ignore[union-attr]
    if isinstance(value, set | frozenset):
        return _listed(sorted(items, key=lambda text: (len(text) * text.isdigit(), text)), "{}")
    return _listed(items, "()" if isinstance(value, tuple) else "[]")


def _listed(items: Iterable[str], brackets: str) -> str:
    """Join items in brackets, stopping early since lists that share their parts can hold billions."""
    first, length = list[str](), 0
    for item in items:
        if len(first) == _MOST_ITEMS or length > _LONGEST:
            first.append("…")
            break
        first.append(item)
        length += len(item)
    return brackets[0] + ", ".join(first) + brackets[1]


def _number(value: Real) -> str:
    if isinstance(value, float):
        return f"{value:.12g}".replace("inf", "∞")
    if isinstance(value, int) and value.bit_length() > 1000:  # Python refuses to print huge integers.
        return f"about {'-' if value < 0 else ''}10^{math.log10(abs(value)):.0f}"
    return str(value)
