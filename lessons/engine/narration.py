"""The loader for `<algorithm>/narration.toml`, which maps each event to a line of code and a sentence.

An event has a list of cases, and the first whose `when` holds is used. See `conditions` for those.
`[code]` is the pseudocode, and
`[listings.NAME]` another form of it with the same keys. In a sentence, `{fact}` is the step's value,
`{fact:.2f}` formats it, and `{fact:#edge}` counts it ("1 edge", "2 edges"; a set counts its members).
`{r:draw}`, `{low:draw}` and `{high:draw}` are rounded together, so that r is seen to lie between the others.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from string import Formatter
from typing import Any, NamedTuple

from algorithms.registry import UnfinishedError
from algorithms.text import counted
from lessons.engine.conditions import all_hold
from lessons.engine.facts import draw_in_words, in_words
from lessons.engine.folder import read_piece


class Phrase(NamedTuple):
    text: str
    is_value: bool


class Case(NamedTuple):
    say: str
    line: str = ""
    when: str = ""

    def holds(self, facts: Mapping[str, Any]) -> bool:
        return all_hold(self.when, facts)


class NarratedStep(NamedTuple):
    line: str
    """The key of a line of code, or "" if the step has none."""
    phrases: list[Phrase]

    @property
    def sentence(self) -> str:
        return "".join(phrase.text for phrase in self.phrases)


@dataclass(frozen=True)
class Narration:
    title: str
    tagline: str
    about: str
    code: dict[str, str]
    phases: list[str]
    """The events that begin a phase."""
    events: dict[str, list[Case]]
    listings: dict[str, dict[str, str]] = field(default_factory=dict)
    examples: list[str] = field(default_factory=list)
    """The example graphs made for this algorithm. It opens on the first."""
    specs: dict[str, str] = field(default_factory=dict)
    """Generated graphs worth trying, each with a few words about it."""
    stops: dict[str, str] = field(default_factory=dict)
    """The lines of code that steps belong to, each with the line that is marked for it."""

    def tell(self, event: str, facts: Mapping[str, Any]) -> NarratedStep:
        case = next((case for case in self.events.get(event, ()) if case.holds(facts)), None)
        if case is None:
            raise LookupError(f"no sentence fits the event {event!r}")
        return NarratedStep(case.line, phrases(case.say, facts))


def phrases(template: str, facts: Mapping[str, Any]) -> list[Phrase]:
    found = []
    for literal, name, spec, _ in Formatter().parse(template):
        found.append(Phrase(literal, False))
        if name:
            found.append(Phrase(formatted(facts, name, spec or ""), True))
    return found


def _amount(value: Any) -> int:
    return len(value) if isinstance(value, list) else int(value)


def formatted(facts: Mapping[str, Any], name: str, spec: str) -> str:
    if name not in facts:
        raise KeyError(f"{name}, which is not among the facts {', '.join(facts)}")
    value = facts[name]
    if spec == "draw":
        return draw_in_words(facts["r"], facts["low"], facts["high"])[name]
    if spec.startswith("#"):
        return counted(_amount(value), spec[1:])
    return format(value, spec) if spec else in_words(value)


def _parse(text: str) -> dict[str, Any]:
    data = tomllib.loads(text)
    events = {event: [Case(**case) for case in cases] for event, cases in data["events"].items()}
    lines = set(data["code"]).union(*data.get("listings", {}).values())
    for event, cases in events.items():
        if stray := next((case.line for case in cases if case.line and case.line not in lines), None):
            raise LookupError(f"{event} names the line {stray!r}, which is not in [code]")
    return data | {"events": events, "stops": _stops(events)}


def _stops(events: Mapping[str, list[Case]]) -> dict[str, str]:
    return {case.line: case.line for cases in events.values() for case in cases if case.line}


@cache
def load_narration(algorithm: str, mistaken: bool = False) -> Narration:
    """Load an algorithm's narration. With `mistaken`, apply what `mistake.toml` changes for its classic mistake."""
    if not mistaken:
        return read_piece(algorithm, "narration", "narration.toml", lambda text: Narration(**_parse(text)))
    sound, changes = load_narration(algorithm), read_piece(algorithm, "mistake", "mistake.toml", _parse)
    events = sound.events | changes["events"]
    return replace(
        sound,
        tagline=changes["tagline"],
        code=changes["code"],
        events=events,
        listings={},
        stops=_stops(events),
    )


def title_of(algorithm: str) -> str:
    """Return the algorithm's title, or its name while its narration is unfinished."""
    try:
        return load_narration(algorithm).title
    except UnfinishedError:
        return algorithm
