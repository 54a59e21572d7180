"""Finding problems that are as hard as a given one, and have other answers."""

from collections.abc import Hashable

from algorithms.errors import InputError
from algorithms.reporting import progress
from algorithms.text import counted
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.exercise import Exercise

_TRIES = 1500
"""For each variant."""
_CHOOSY_TRIES = 150
"""In the first of them, even the headline must be new."""
_TASK = "Making variants"


def variants(model: Exercise, count: int, seed: int, keep_model: bool) -> list[Exercise]:
    """Each depends only on those before it, so asking for more leaves the first as they were."""
    found = [model] * keep_model
    results: set[Hashable] = {model.result}
    headlines: set[Hashable] = {model.headline}
    try:
        while len(found) < count:
            progress(_TASK, len(found) / count)
            variant = _another(model, Dice(seed, len(found)), results, headlines)
            if variant is None:
                raise InputError(_shortfall(model, count, len(found)))
            found.append(variant)
            results.add(variant.result)
            headlines.add(variant.headline)
    finally:
        progress(_TASK, 1)
    return found


def _another(
    model: Exercise, dice: Dice, results: set[Hashable], headlines: set[Hashable]
) -> Exercise | None:
    second_best = None
    for tries in range(_TRIES):
        if second_best and tries >= _CHOOSY_TRIES:
            break
        other = type(model)(model.varied(dice), model.most)
        if other.result not in results and _alike(model, other):
            if other.headline is None or other.headline not in headlines:
                return other
            second_best = second_best or other
    return second_best


def _alike(model: Exercise, other: Exercise) -> bool:
    return (model.rows, model.complete) == (other.rows, other.complete) and all(
        abs(other.difficulty[name].value - value) <= slack
        for name, (value, slack) in model.difficulty.items()
    )


def _shortfall(model: Exercise, wanted: int, found: int) -> str:
    larger = "a larger or less regular graph" if model.mode.source else "a larger run"
    return (
        f"cannot make {counted(wanted, 'variant')} of like difficulty with different answers: "
        f"{_TRIES:,} tries found no more than {found}; {'ask for that many, or ' * bool(found)}use {larger}"
    )
