"""Finding the step that a lesson names: "second merge", "last pick", "next pick where tied > 1"."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from algorithms.errors import InputError
from algorithms.stepping.step import Step
from lessons.engine.conditions import parse_all, unknown

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_FORM = re.compile(
    rf"\s*(?:the\s+)?(?:({'|'.join(_ORDINALS)}|next|last|[1-9]\d{{0,8}}(?:st|nd|rd|th))\s+)?([A-Za-z_]+)(?:\s+where\s+(.+))?\s*"
)


def find_stop(
    text: str,
    steps: Sequence[Step[Any]],
    facts_of: Callable[[Step[Any]], Mapping[str, Any]],
    events: Collection[str],
    after: int,
) -> int:
    """Return the index of the step that the text names. "next" counts from the step at `after`."""
    if not (match := _FORM.fullmatch(text)):
        raise InputError(
            f"{text!r} does not name an event, as 'second {next(iter(events))}' does; "
            f"the events are {', '.join(events)}"
        )
    which, event, where = match[1] or "first", match[2], match[3]
    if event not in events:
        raise unknown("event", event, events)
    conditions = parse_all(where or "")
    found = [
        index
        for index, step in enumerate(steps)
        if step.event == event and all(condition.holds(facts_of(step)) for condition in conditions)
    ]
    if which == "next":
        found, nth = [index for index in found if index > after], 0
    else:
        nth = -1 if which == "last" else _ORDINALS.index(which) if which in _ORDINALS else int(which[:-2]) - 1
    if len(found) <= max(nth, 0):
        times = "never" if not found else "only once" if len(found) == 1 else f"only {len(found)} times"
        raise InputError(
            f"there is no {text.strip()}: in this run that happens {times}"
            + (" again" if which == "next" else "")
        )
    return found[nth]
