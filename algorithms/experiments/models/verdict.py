"""Which model fits which measure, and the sentences that say so."""

from collections.abc import Mapping, Sequence
from math import inf, log
from typing import NamedTuple

from algorithms.experiments.export import column_text
from algorithms.experiments.study import Spread
from algorithms.text import series

CLOSE_SHARE, CLOSE_GAP = 0.2, 0.05
"""A model is close if it is within this share of a value, or within this gap of a correlation or a distribution."""


class Comparison(NamedTuple):
    measure: str
    observed: float
    models: Mapping[str, Spread]
    """By the models' short names."""
    margin: float = 0
    """If this is above 0, the measure is compared by difference, and this much is close. Otherwise it is by ratio."""

    @property
    def is_a_ratio(self) -> bool:
        return not self.margin and self.observed > 0

    def error(self, model: str) -> float:
        """Return how far off the model's mean is, in a unit that all measures share. Up to 1 is close."""
        mean = self.models[model].mean
        if self.margin or mean == self.observed:
            return abs(mean - self.observed) / (self.margin or 1)
        return abs(log(mean / self.observed)) / log(1 + CLOSE_SHARE) if mean and self.observed else inf

    def fitting(self) -> list[str]:
        """Return the models that are close, or that scatter widely enough to reach the value."""
        return [
            model
            for model, (mean, sd) in self.models.items()
            if self.error(model) <= 1 or abs(mean - self.observed) <= 2 * sd
        ]

    def nearest(self) -> list[str]:
        def distance(model: str) -> tuple[float, float]:
            return self.error(model), abs(self.models[model].mean - self.observed)

        return [model for model in self.models if distance(model) == min(map(distance, self.models))]


def sentences(comparisons: Sequence[Comparison], names: Mapping[str, str]) -> str:
    """Say of each model, the best first, how much it fits, where it is nearest and where it is furthest off."""

    def fitted(model: str) -> int:
        return sum(model in each.fitting() for each in comparisons)

    def rank(model: str) -> tuple[int, int]:
        return fitted(model), sum(model in each.nearest() for each in comparisons)

    said: list[str] = []
    measures = [each.measure for each in comparisons]
    for model in sorted(names, key=rank, reverse=True):
        nearest = [each.measure for each in comparisons if model in each.nearest()]
        failures = [each for each in comparisons if model not in each.fitting()]
        words = f"{names[model]} fits {fitted(model) or 'none'}" + (
            "" if said else f" of {len(measures)} measures"
        )
        if nearest:
            words += f" and is nearest on {_among(nearest, measures)}"
        if failures:
            worst = max(failures, key=lambda each: each.error(model))
            words += f"; it fails {'most' if len(failures) > 1 else 'only'} on {_failure(worst, model)}"
        said.append(f"{words}.")
    return " ".join(said)


def _among(some: Sequence[str], every: Sequence[str]) -> str:
    """Name some of the measures, by those that are left if that is much shorter."""
    others = [measure for measure in every if measure not in some]
    if 2 * len(others) >= len(some):
        return series(some)
    return f"all but {series(others)}" if others else "all"


def _failure(comparison: Comparison, model: str) -> str:
    ours, theirs = column_text([comparison.observed, comparison.models[model].mean])
    if comparison.measure == "degrees":
        return f"degrees (KS {theirs})"
    return f"{comparison.measure} ({theirs} against {ours})"
