"""Finding problems that are as hard as a given one, and have other answers."""

from collections.abc import Hashable, Iterator
from itertools import islice
from math import inf

from algorithms.errors import InputError
from algorithms.reporting import progress
from algorithms.text import counted
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.exercise import Exercise

_TRIES = 3000
"""The most tries at finding one variant."""
_CHOOSY_TRIES = 150
"""For this many tries, a variant is taken only if even its headline is new."""
_TRIES_A_START = 100
_SIFTED_TRIES = 1000
_TASK = "Making variants"


def variants(model: Exercise, count: int, seed: int, keep_model: bool) -> list[Exercise]:
    """Return exercises like the model. Each depends only on those before it, so asking for more keeps the first."""
    if (candidates := model.candidates(seed)) is not None:
        return _sifted(model, candidates, count, keep_model)
    found = [model] if keep_model else []
    results: set[Hashable] = {model.result}
    headlines: set[Hashable] = {model.headline}
    try:
        while len(found) < count:
            progress(_TASK, len(found) / count)
            variant = _another(model, Dice(seed, len(found)), results, headlines)
            if variant is None:
                raise InputError(_shortfall(model, count, len(found), _TRIES))
            found.append(variant)
            results.add(variant.result)
            headlines.add(variant.headline)
    finally:
        progress(_TASK, 1)
    return found


def _sifted(model: Exercise, candidates: Iterator[Exercise], count: int, keep_model: bool) -> list[Exercise]:
    """Take variants from candidates that were made many at a time."""
    found, results = [model] if keep_model else [], {model.result}
    try:
        while len(found) < count:
            progress(_TASK, len(found) / count)
            tries = islice(candidates, _SIFTED_TRIES)
            variant = next((e for e in tries if not model.distance_to(e) and e.result not in results), None)
            if variant is None:
                raise InputError(_shortfall(model, count, len(found), _SIFTED_TRIES))
            found.append(variant)
            results.add(variant.result)
    finally:
        progress(_TASK, 1)
    return found


def _another(
    model: Exercise, dice: Dice, results: set[Hashable], headlines: set[Hashable]
) -> Exercise | None:
    """Find one more variant, or None. Some are too rare to meet by chance, so most tries nudge the closest so far."""
    second_best, closest, least = None, model, inf
    for tries in range(_TRIES):
        if second_best and tries >= _CHOOSY_TRIES:
            break
        if tries % _TRIES_A_START == 0:
            least = inf
        mode = closest.nudged(dice) if least < inf else None
        other = type(model)(mode or model.varied(dice), model.most)
        if (distance := model.distance_to(other)) <= least:
            closest, least = other, distance
        if not distance and other.result not in results:
            if other.headline is None or other.headline not in headlines:
                return other
            second_best = second_best or other
    return second_best


def _shortfall(model: Exercise, wanted: int, found: int, tries: int) -> str:
    larger = "a larger or less regular graph" if model.mode.source else "a larger run"
    return (
        f"cannot make {counted(wanted, 'variant')} of like difficulty with different answers: "
        f"{tries:,} tries found no more than {found}; {'ask for that many, or ' if found else ''}use {larger}"
    )
