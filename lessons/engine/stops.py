"""Finding the step that a lesson names: `second merge`, `next pick where tied > 1`, `last "Settle"`."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Protocol

from algorithms.errors import InputError
from algorithms.stepping.step import Step
from algorithms.text import did_you_mean
from lessons.engine.conditions import parse_all, unknown

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_FORM = re.compile(
    rf"\s*(?:the\s+)?(?:({'|'.join(_ORDINALS)}|next|last|[1-9]\d{{0,8}}(?:st|nd|rd|th))\s+)?"
    r'(?:([A-Za-z_]+)|"([^"]*[^"\s][^"]*)")(?:\s+where\s+(.+))?\s*'
)


class Run(Protocol):
    @property
    def steps(self) -> Sequence[Step[Any]]: ...

    @property
    def events(self) -> Collection[str]: ...

    def facts(self, step: Step[Any]) -> Mapping[str, Any]: ...

    def sentence(self, index: int) -> str: ...


def is_by_words(text: str) -> bool:
    """Return whether a stop names its step by words of the sentence."""
    return bool((match := _FORM.fullmatch(text)) and match[3])


def says(sentence: str, words: str) -> bool:
    """Return whether a sentence has these whole words, in this order and this case."""
    pattern = r"\s+".join(map(re.escape, words.split()))
    return bool(pattern and re.search(rf"(?<!\w){pattern}(?!\w)", sentence))


def find_stop(text: str, run: Run, after: int) -> int:
    """Return the index of the step that the text names. "next" counts from the step at `after`."""
    if not (match := _FORM.fullmatch(text)):
        raise InputError(
            f"{text!r} does not name an event, as 'second {next(iter(run.events))}' does, or words of a sentence, "
            f"""as 'second "Take"' does; the events are {", ".join(run.events)}"""
        )
    which = match[1] or "first"
    found = _meeting(match[4] or "", run, _saying(match[3], run) if match[3] else _of_event(match[2], run))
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


def _of_event(event: str, run: Run) -> list[int]:
    if event in run.events:
        return [index for index, step in enumerate(run.steps) if step.event == event]
    error = unknown("event", event, run.events)
    if "show" in run.events and any(says(run.sentence(index), event) for index in range(len(run.steps))):
        error = InputError(f"""words of a sentence go in double quotes, as in 'first "{event}"'""")
    raise error


def _saying(words: str, run: Run) -> list[int]:
    """Return the steps whose sentences have the words. The first step and the last are named by their events."""
    sentences = {index: run.sentence(index) for index in range(1, len(run.steps) - 1)}
    if found := [index for index, sentence in sentences.items() if says(sentence, words)]:
        return found
    hint = did_you_mean(words, {word for each in sentences.values() for word in re.findall(r"\w+", each)})
    raise InputError(f'no step of this run says "{words}"; {hint or "graphstep trace prints the sentences"}')


def _meeting(conditions: str, run: Run, indexes: list[int]) -> list[int]:
    """Return the steps that meet the conditions. A value that only some of the steps have is empty at the rest."""
    if not (conditions and indexes):
        return indexes
    facts = {index: run.facts(run.steps[index]) for index in indexes}
    known = dict.fromkeys(name for each in facts.values() for name in each)
    for condition in parse_all(conditions):
        if condition.name not in known:
            raise unknown("value", condition.name, known)
        indexes = [
            index
            for index in indexes
            if (
                condition.holds(facts[index])
                if condition.name in facts[index]
                else condition.operator == "not"
            )
        ]
    return indexes
