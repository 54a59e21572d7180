"""Which steps belong to which lines of pseudocode."""

from collections.abc import Callable, Collection, Sequence
from itertools import islice
from typing import Any

from algorithms.stepping.step import Step
from tui.session.mode import Mode
from tui.session.trace import SURVEYED, Journey


def line_finder(mode: Mode) -> Callable[[Step[Any]], str]:
    """Return a function that gives the key of a step's line. It words a sentence only if the event has several."""
    lines = {event: {case.line for case in cases} for event, cases in mode.narration.events.items()}
    sure = {event: keys.pop() for event, keys in lines.items() if len(keys) == 1}
    return lambda step: sure[step.event] if step.event in sure else mode.tell(step).line


def stopping_lines(mode: Mode, keys: Sequence[str]) -> list[str]:
    """Return the keys of the lines at which a step can stop. If the narration names none, any might."""
    stops = set(mode.narration.stops.values())
    return [key for key in keys if key in stops or not stops]


def nearest_stop(mode: Mode, keys: Sequence[str], key: str) -> str:
    """Return the line that takes a breakpoint set on this one. A loop's heading hands it down to its body."""
    stopping, first = stopping_lines(mode, keys), mode.narration.stops.get(key, key)
    return next((later for later in keys[keys.index(first) :] if later in stopping), "")


def find_idle(mode: Mode, keys: Collection[str], found: Callable[[frozenset[str]], object]) -> Journey:
    """Tell `found` which of these lines the run never stops at, unless the run is too long to look through."""
    unseen, line_of, steps = set(keys), line_finder(mode), mode.steps()
    for step in islice(steps, SURVEYED):
        unseen.discard(line_of(step))
        if not unseen:
            return
        yield
    if next(steps, None) is None:
        found(frozenset(unseen))
