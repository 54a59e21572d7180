"""Short labels that still tell things apart."""

from collections import Counter
from collections.abc import Collection, Sequence

from algorithms.text import printable
from tui.drawing.canvas import shortened


def labels_within(names: Sequence[str], width: int) -> list[str]:
    """Names cut short. Those whose beginnings are alike show their ends instead."""
    starts = [shortened(name, width) for name in names]
    alike = {start for start, count in Counter(starts).items() if count > 1}
    return [
        shortened(printable(name)[::-1], width)[::-1] if start in alike else start
        for name, start in zip(names, starts, strict=True)
    ]


def weight_labels(weights: Collection[float]) -> dict[float, str]:
    """Four digits each, and more for those that would then look equal."""

    def label(weight: float, digits: int) -> str:
        return f"{weight + 0.0:.0f}" if weight.is_integer() and abs(weight) < 1e7 else f"{weight:.{digits}g}"

    labels: dict[float, str] = {}
    for digits in range(4, 18):
        texts = {weight: label(weight, digits) for weight in weights if weight not in labels}
        count = Counter(texts.values())
        labels |= {weight: text for weight, text in texts.items() if count[text] == 1}
    return labels
