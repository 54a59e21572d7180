"""Which model fits which measure, and the sentences that say so."""

from collections.abc import Mapping, Sequence
from math import inf, log
from typing import NamedTuple

from algorithms.experiments.export import column_text
from algorithms.experiments.study import Spread

CLOSE_SHARE, CLOSE_GAP = 0.2, 0.05
"""A model is close if it is within this share of a value, or within this gap of a correlation or a distribution."""


class Comparison(NamedTuple):
    measure: str
    observed: float
    models: Mapping[str, Spread]
    """By the models' names."""
    margin: float = 0
    """If this is above 0, the measure is compared by difference, and this much is close. Otherwise it is by ratio."""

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


def sentences(comparisons: Sequence[Comparison]) -> str:
    """Say of each model, the best first, how much it fits, where it is nearest and where it is furthest off."""

    def fitted(model: str) -> int:
        return sum(model in each.fitting() for each in comparisons)

    said = []
    for model in sorted(comparisons[0].models, key=fitted, reverse=True):
        nearest = [each.measure for each in comparisons if model in each.nearest()]
        failures = [each for each in comparisons if model not in each.fitting()]
        words = f"{model} fits {fitted(model) or 'none'} of the {len(comparisons)} measures"
        if nearest:
            words += f" and is nearest on {'all' if len(nearest) == len(comparisons) else _listed(nearest)}"
        if failures:
            worst = max(failures, key=lambda each: each.error(model))
            words += f"; it fails {'most' if len(failures) > 1 else 'only'} on {_failure(worst, model)}"
        said.append(f"{words}.")
    if missed := [each.measure for each in comparisons if not each.fitting()]:
        said.append(f"No model fits {_listed(missed, 'or')}." if len(missed) < len(comparisons) else "")
    return " ".join(said).strip()


def _failure(comparison: Comparison, model: str) -> str:
    ours, theirs = column_text([comparison.observed, comparison.models[model].mean])
    if comparison.measure == "degrees":
        return f"degrees (KS {theirs})"
    return f"{comparison.measure} ({theirs} against {ours})"


def _listed(words: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
