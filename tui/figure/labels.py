"""Short labels that still tell things apart."""

import os
import re
from collections import Counter
from collections.abc import Collection, Sequence
from math import floor, log10
from statistics import median_low

from tui.terminal.text import shortened, shown


def labels_within(names: Sequence[str], width: int) -> list[str]:
    """Shorten names to a width. Those that begin alike show their ends, or failing that where they first differ."""
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(shortened(name, width), []).append(name)
    labels = {group[0]: start for start, group in alike.items()}
    for group in (group for group in alike.values() if len(group) > 1):
        texts = list(map(shown, group))
        ends = [shortened(text[::-1], width)[::-1] for text in texts]
        if len(set(ends)) < len(ends):
            shared = len(os.path.commonprefix(texts))  # noqa: RUF071 (letter by letter is meant)
            middles = [shortened("…" + text[shared:], width) for text in texts]
            ends = max(ends, middles, key=lambda each: len(set(each)))
        labels |= zip(group, ends, strict=True)
    return [labels[name] for name in names]


def weight_label(weight: float, digits: int = 4) -> str:
    """Format a weight to so many digits. One of ordinary size keeps every digit before its point."""
    whole = (weight.is_integer() or abs(weight) >= 10**digits - 0.5) and abs(weight) < 1e7
    return f"{weight + 0.0:.0f}" if whole else f"{weight:.{digits}g}"


def weight_labels(weights: Collection[float]) -> dict[float, str]:
    """Return a label for each weight, with four digits, or more for those that would then look equal."""
    labels: dict[float, str] = {}
    for digits in range(4, 18):
        texts = {weight: weight_label(weight, digits) for weight in weights if weight not in labels}
        count = Counter(texts.values())
        labels |= {weight: text for weight, text in texts.items() if count[text] == 1}
    return labels


def brief_labels(weights: Collection[float]) -> dict[float, str]:
    """Return labels for narrow columns, rounded so that a typical weight has two digits, and with ".5" for 0.5."""
    typical = median_low([abs(weight) for weight in weights if weight] or [1])
    places = max(0, 1 - floor(log10(typical)))
    return {weight: re.sub(r"^(-?)0\.", r"\1.", f"{weight + 0.0:.{places}f}") for weight in weights}
