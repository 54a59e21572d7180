"""Random draws, cut short enough to work with by hand."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple


class Draw(NamedTuple):
    """A number from 0 to 1. Any other between `low` and `high` would lead the same way."""

    value: Fraction
    low: Fraction = Fraction(0)
    high: Fraction = Fraction(1)

    def rounded(self, places: int) -> Fraction | None:
        """Return the nearest number with so many places that is strictly between the bounds, or None if none is."""
        scale = 10**places
        first, last = floor(self.low * scale) + 1, ceil(self.high * scale) - 1
        return Fraction(min(max(round(self.value * scale), first), last), scale) if first <= last else None

    def written(self, places: int) -> str:
        rounded = self.rounded(places)
        assert rounded is not None
        return f"0.{int(rounded * 10**places):0{places}}"


def places_for(draws: Sequence[Draw]) -> int:
    """Return the decimal places for all of a sheet's draws, since a longer one would stand out as one that is used."""
    return next(places for places in range(2, 30) if all(draw.rounded(places) for draw in draws))


def decimal(number: Fraction) -> str:
    return f"{float(number):.12f}".rstrip("0").rstrip(".")
