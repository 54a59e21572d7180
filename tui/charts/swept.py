"""The horizontal axis of a benchmark whose specs differ in one parameter."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from algorithms.bench.records import Run
from algorithms.bench.varied import varied_parameter
from algorithms.stepping.parameters import as_text
from tui.charts.plot import Axis
from tui.terminal.units import short

_RATIO_FOR_LOG = 30
"""Values whose greatest is this many times their least go on a logarithmic axis."""


class Swept(NamedTuple):
    axis: Axis
    places: dict[str, float]
    """Where on the axis each spec lies."""
    labels: dict[str, str]
    is_scale: bool
    """Whether there are values between the places, so that lines may join them."""


def swept(runs: Sequence[Run]) -> Swept | None:
    """Return the axis of the parameter that the runs sweep, or None if they sweep only size, or nothing."""
    if not (varied := varied_parameter(runs)):
        return None
    name, labels = (
        varied.name.replace("_", " "),
        {spec: _text(value) for spec, value in varied.values.items()},
    )
    if varied.is_quantity:
        places = {spec: float(value) for spec, value in varied.values.items()}
        least, most = min(places.values()), max(places.values())
        return Swept(Axis(name, _tick, log=0 < _RATIO_FOR_LOG * least <= most), places, labels, True)
    ticks = dict(enumerate(dict.fromkeys(labels.values()), 1))
    place_of = {label: float(place) for place, label in ticks.items()}
    axis = Axis(name, lambda place: ticks.get(round(place), ""), (0, len(ticks) + 1), log=False)
    return Swept(axis, {spec: place_of[label] for spec, label in labels.items()}, labels, False)


def _text(value: Any) -> str:
    if type(value) is tuple:
        return ",".join(f"{float(100 * share):.4g}" for share in value)
    return "default" if value is None else as_text(value)


def _tick(value: float) -> str:
    return short(value) if value >= 10_000 and float(f"{value:.2g}") == value else f"{value:.10g}"
