"""Which steps belong to which lines of pseudocode."""

from collections.abc import Callable, Collection, Sequence
from itertools import islice
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.scripted import show_lines
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode
from tui.session.trace import SURVEYED, Journey


def line_finder(mode: Mode) -> Callable[[Step[Any]], str]:
    """Gives the key of a step's line. Most events have only one, and then no sentence need be worded."""
    lines = {event: {case.line for case in cases} for event, cases in mode.narration.events.items()}
    sure = {event: keys.pop() for event, keys in lines.items() if len(keys) == 1}
    return lambda step: sure[step.event] if step.event in sure else mode.tell(step).line


def stopping_lines(mode: Mode, keys: Sequence[str]) -> list[str]:
    """Those at which a step can stop. If the narration names no lines ahead of the run, any might."""
    if isinstance(mode, ScriptMode):
        shows = {str(first) for first in show_lines(mode.script).values()}
        return [key for key in keys if key in shows or not shows]
    narrated = {case.line for cases in mode.narration.events.values() for case in cases if case.line}
    return [key for key in keys if key in narrated or not narrated]


def nearest_stop(mode: Mode, keys: Sequence[str], key: str) -> str:
    """A line that is only a heading, such as that of a loop, hands its breakpoint down to the next that stops."""
    if isinstance(mode, ScriptMode):  # A call of `show` may take several lines.
        key = str(show_lines(mode.script).get(int(key), key))
    stopping = stopping_lines(mode, keys)
    return next((later for later in keys[keys.index(key) :] if later in stopping), "")


def find_idle(mode: Mode, keys: Collection[str], found: Callable[[frozenset[str]], object]) -> Journey:
    """Reports the lines that this run never stops at. Of a run too long to look through, it reports nothing."""
    unseen, line_of, steps = set(keys), line_finder(mode), mode.steps()
    for step in islice(steps, SURVEYED):
        unseen.discard(line_of(step))
        if not unseen:
            return
        yield
    if next(steps, None) is None:
        found(frozenset(unseen))
