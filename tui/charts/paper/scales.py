"""An axis on paper: its limits, its ticks, and where a value falls along it."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from tui.charts.plot import Axis


class Scale(NamedTuple):
    axis: Axis
    low: float
    high: float
    """The limits, as logarithms if the axis is logarithmic."""
    ticks: list[float]
    minor: list[float]

    def share(self, value: float) -> float:
        """From 0 to 1 within the limits. What a logarithmic axis cannot show lies far below."""
        return (
            (self.axis.place(value) - self.low) / (self.high - self.low) if self.axis.shows(value) else -1e3
        )


def scale(axis: Axis, values: Sequence[float]) -> Scale:
    from matplotlib.ticker import MaxNLocator

    places = [axis.place(value) for value in values if axis.shows(value)] or [0]
    least, most = min(places), max(places)
    margin = 0.05 * (most - least) or (0.3 if axis.log else abs(most) / 10 or 1)
    low, high = least - margin, most + margin
    if not axis.log:
        whole = all(place == round(place) for place in places)
        ticks = MaxNLocator(7, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high)
        return Scale(axis, low, high, [float(f"{t:.10g}") + 0.0 for t in ticks if low <= t <= high], [])
    if high - low < 0.8:  # Wide enough for two ticks, so that a small difference looks small.
        low, high = (low + high) / 2 - 0.4, (low + high) / 2 + 0.4

    def multiples(digits: Sequence[int], every: int = 1) -> list[float]:
        powers = (power for power in range(floor(low), ceil(high) + 1) if power % every == 0)
        return [float(f"{d}e{power}") for power in powers for d in digits if low <= log10(d) + power <= high]

    ticks = multiples((1, 2, 5)) if high - low < 2.5 else multiples((1,), ceil((high - low) / 9))
    return Scale(axis, low, high, list(ticks), multiples(range(1, 10) if high - low < 9 else (1,)))
