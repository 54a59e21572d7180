"""Quantities, written short."""

from math import log10


def short(count: float) -> str:
    """Write a count briefly, as in 950, 4.1k or 4.2M."""
    for size, suffix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if count >= size * 0.9995:
            return f"{_rounded(count / size, 2)}{suffix}"
    return _rounded(count, 2)


def duration(seconds: float) -> str:
    """Write a time briefly, as in 35 µs, 1.2 ms or 4.2 s."""
    for size, unit in ((1.0, "s"), (1e-3, "ms")):
        if seconds >= size * 0.9995:
            return f"{_rounded(seconds / size, 2)} {unit}"
    return f"{_rounded(seconds * 1e6, 2)} µs"


def _rounded(value: float, digits: int) -> str:
    """Round to that many significant digits, but never dropping any before the point."""
    places = max(0, digits - 1 - int(log10(value))) if value >= 1 else digits
    return f"{round(value, places):g}"
