"""A step's facts in the user's terms."""

from collections.abc import Sequence
from typing import Any

from algorithms.stepping.step import Step
from algorithms.stepping.stepper import Stepper
from algorithms.text import exact

_LONGEST_SET = 6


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


def in_words(value: Any) -> str:
    if isinstance(value, list):
        extra = len(value) - _LONGEST_SET
        shown = [*value[: _LONGEST_SET - 1], f"… {extra + 1} more"] if extra > 0 else value
        return "{" + ", ".join(shown) + "}"
    if isinstance(value, tuple):
        return "–".join(value)
    if isinstance(value, float):
        return exact(float(f"{value:.12g}"))
    return f"{value:,}" if isinstance(value, int) and value > 9999 else str(value)
