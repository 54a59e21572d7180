"""The topics of the syllabus. Each is a script, `syllabus/<name>.py`, with a .toml file and perhaps a lesson."""

import tomllib
from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.scripting.script import Script


class Mistake(NamedTuple):
    """The classic way of getting a topic wrong."""

    tagline: str
    replace: list[list[str]]
    """Pairs of a piece of the right code, and what the wrong code has in its place."""

    def made_in(self, script: Script) -> Script:
        text = script.text
        for right, wrong in self.replace:
            if (count := text.count(right)) != 1:
                raise InputError(f"the mistake replaces {right!r}, which is in {script.name} {count} times")
            text = text.replace(right, wrong)
        return replace(script, text=text)


class Topic(NamedTuple):
    name: str
    script: Path
    place: int
    """Where it comes in a course."""
    tagline: str
    examples: list[str]
    """The example graphs that suit it. It opens on the first."""
    opening: str
    closing: str
    """The sentences of a run's first and last steps."""
    closing_without_result: str = ""
    """The last sentence if `run` returns None."""
    default_graph: str = ""
    """The graph for a command that names none, where a release has fixed that as another than the first example."""
    mistake: Mistake | None = None

    @property
    def lesson(self) -> Path | None:
        path = self.script.with_suffix(".md")
        return path if path.is_file() else None

    def mistaken(self) -> "Topic":
        """Return the topic with the words for its mistake, which make no claim about the result."""
        assert self.mistake
        tagline = f"WRONG ON PURPOSE: {self.mistake.tagline}"
        return self._replace(tagline=tagline, closing="The run ends.", closing_without_result="")


def _read(path: Path) -> Topic:
    given = tomllib.loads(path.read_text("utf-8"))
    if "mistake" in given:
        given["mistake"] = Mistake(**given["mistake"])
    return Topic(path.stem.replace("_", "-"), path.with_suffix(".py"), **given)


@cache
def topics() -> dict[str, Topic]:
    """Return the topics by name, in the order of a course."""
    found = map(_read, Path(str(files("lessons") / "syllabus")).glob("*.toml"))
    return {topic.name: topic for topic in sorted(found, key=lambda topic: topic.place)}
