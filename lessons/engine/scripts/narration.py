"""The words for a script: its own source is the code, and its own texts are the sentences."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from algorithms.scripting.listing import Listing
from algorithms.scripting.script import Script
from algorithms.scripting.shown import State, Thing
from algorithms.scripting.values import as_text, shortened
from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.narration import NarratedStep, Narration, Phrase
from lessons.engine.syllabus import Topic

_LONGEST_RESULT = 160
_LONGEST_TITLE = 60


@dataclass(frozen=True, kw_only=True)
class ScriptNarration(Narration):
    """A script's narration, in which the key of a line of code is its number."""

    listing: Listing
    topic: Topic | None

    @classmethod
    def of(cls, script: Script, topic: Topic | None = None) -> "ScriptNarration":
        about, listing = " ".join(script.about.split()), Listing(script)
        lines = {number: line for number, line in enumerate(listing.lines, 1) if number not in listing.hidden}
        is_titled = len(script.title) <= _LONGEST_TITLE and script.title != script.name
        step = "change of a variable" if script.is_plain else "call of show"
        return cls(
            title=printable(script.title if is_titled else script.name),
            tagline=topic.tagline if topic else printable(script.name if is_titled else ""),
            about=printable(about) or f"Your own algorithm. Each {step} in it is one step.",
            code={str(number): printable(line.expandtabs(4)) for number, line in lines.items()},
            phases=["done", "failed"],
            events={event: [] for event in ("start", "show", "done", "failed")},
            examples=topic.examples if topic else ["towns"],
            stops={str(line): str(line) for line in listing.stops},
            listing=listing,
            topic=topic,
        )

    def marked(self, step: Step[State]) -> int:
        """Return the line to mark at a step: the statement that did the work, or where the run failed."""
        line = int(step.facts["line"] or 0)
        if step.event == "failed":
            return line
        return self.listing.marked(line, [call.line for call in step.state.shown.calls[:-1]])

    def tell(self, event: str, facts: Mapping[str, Any]) -> NarratedStep:
        return NarratedStep(str(facts["line"] or ""), self._phrases(event, facts))

    def _phrases(self, event: str, facts: Mapping[str, Any]) -> list[Phrase]:
        if event == "show":
            return [Phrase(facts["text"], False)]
        if self.topic and event == "start":
            return [Phrase(self.topic.opening, False)]
        if self.topic and event == "done":
            without_result = facts["returned"] is None and self.topic.closing_without_result
            return [Phrase(without_result or self.topic.closing, False)]
        if event == "start":
            return [Phrase(f"{self.title}. This is the graph that run is given.", False)]
        if event == "failed":
            return [
                Phrase(f"Line {facts['line']}: " if facts["line"] else "", True),
                Phrase(facts["error"], False),
            ]
        if facts["returned"] is None:
            return [Phrase("Done. run returned nothing.", False)]
        return [
            Phrase("Done. run returned ", False),
            Phrase(shortened(as_text(facts["returned"]), _LONGEST_RESULT), True),
        ]


def script_facts(step: Step[State], names: Sequence[str]) -> dict[str, Any]:
    """Return the facts with what `show` was given. A vertex is its name, and an edge a tuple of two."""

    def named(thing: Thing) -> str | tuple[str, str]:
        return names[thing] if isinstance(thing, int) else (names[thing[0]], names[thing[1]])

    shown, facts = step.state.shown, dict(step.facts)
    facts |= {mark: list(map(named, things)) for mark, things in shown.marks.items()}
    if shown.groups:
        facts["groups"] = [list(map(named, group.vertices)) for group in shown.groups]
    if shown.labels:
        facts["labels"] = [(named(thing), label) for thing, label in shown.labels.items()]
    return facts | ({"values": dict(shown.values)} if shown.values else {})
