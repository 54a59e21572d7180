"""The words for a script: its own source is the code, and its own texts are the sentences."""

import ast
from collections.abc import Mapping, Sequence
from typing import Any

from algorithms.scripting.marks import Thing
from algorithms.scripting.recording import State
from algorithms.scripting.script import Script
from algorithms.scripting.values import as_text, shortened
from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.narration import NarratedStep, Narration, Phrase

_LONGEST_RESULT = 160


class ScriptNarration(Narration):
    """A script's narration, in which the key of a line of code is its number."""

    @classmethod
    def of(cls, script: Script) -> "ScriptNarration":
        about = " ".join(script.about.split())
        return cls(
            title=printable(script.name),
            tagline=printable(script.about.partition("\n")[0].rstrip(".")),
            about=printable(about) or "Your own algorithm. Each call of show in it is one step.",
            code={str(number): printable(line.expandtabs(4)) for number, line in enumerate(script.lines, 1)},
            phases=["done", "failed"],
            events={event: [] for event in ("start", "show", "done", "failed")},
            examples=["towns"],
            stops={str(line): str(first) for line, first in show_lines(script).items()},
        )

    def tell(self, event: str, facts: Mapping[str, Any]) -> NarratedStep:
        return NarratedStep(str(facts["line"] or ""), self._phrases(event, facts))

    def _phrases(self, event: str, facts: Mapping[str, Any]) -> list[Phrase]:
        if event == "show":
            return [Phrase(facts["text"], False)]
        if event == "start":
            return [Phrase(f"{self.tagline or self.title}. This is the graph that run is given.", False)]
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


def show_lines(script: Script) -> dict[int, int]:
    """Map each line that is part of a call of `show` to the line on which that call begins."""
    nodes = list(ast.walk(script.tree))
    names = {"show", *(node.asname for node in nodes if isinstance(node, ast.alias) and node.name == "show")}
    return {
        line: node.lineno
        for node in nodes
        if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in names
        for line in range(node.lineno, (node.end_lineno or node.lineno) + 1)
    }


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
