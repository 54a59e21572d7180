"""A step's facts in the user's terms."""

import math
from collections.abc import Sequence
from typing import Any

from algorithms.stepping.step import Step
from algorithms.stepping.stepper import Stepper
from algorithms.text import exact

_LONGEST_SET, _LONGEST_SEQUENCE = 6, 16


class Ordered(list[Any]):
    """Members whose order counts, such as a queue's. A plain list among the facts is a set."""


class Arc(tuple[str, ...]):
    """An edge whose direction counts."""


def named_facts(stepper: Stepper, step: Step[Any], names: Sequence[str] | None) -> dict[str, Any]:
    """Return the facts with vertices by name. An edge becomes a tuple of names, and a set a list."""

    def named(value: Any) -> Any:
        assert names is not None
        if isinstance(value, frozenset):
            return [names[v] for v in sorted(value)]
        return tuple(names[v] for v in value) if isinstance(value, tuple) else names[value]

    return {key: named(value) if key in stepper.vertex_facts else value for key, value in step.facts.items()}


def draw_in_words(r: float, low: float, high: float) -> dict[str, str]:
    """Return a random draw and the bounds that it fell between as text, with enough digits to show that it did."""
    for places in range(3, 13):
        for bound_places in (2, places):
            texts = {
                "low": f"{low:.{bound_places}f}",
                "r": f"{r:.{places}f}",
                "high": f"{high:.{bound_places}f}",
            }
            below, drawn, above = map(float, texts.values())
            if (below < drawn or below == drawn == r) and drawn < above:
                return texts
    return texts


def split_outside_brackets(text: str) -> list[str]:
    """Split a text at the commas that are in no brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "([{") - (letter in ")]}")
        if letter == "," and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts if part.strip()]


def in_words(value: Any) -> str:
    if isinstance(value, list):
        longest = _LONGEST_SEQUENCE if isinstance(value, Ordered) else _LONGEST_SET
        shown = [*value[: longest - 1], f"… {len(value) - longest + 1} more"] if value[longest:] else value
        members = ", ".join(map(in_words, shown))
        return f"[{members}]" if isinstance(value, Ordered) else f"{{{members}}}"
    if isinstance(value, tuple):
        return ("→" if isinstance(value, Arc) else "–").join(value)
    if isinstance(value, float) and math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if isinstance(value, float):
        return exact(float(f"{value:.12g}"))
    return f"{value:,}" if isinstance(value, int) and value > 9999 else str(value)
