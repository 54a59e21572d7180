"""The topics of the syllabus. Each is a script, `syllabus/<name>.py`, with a .toml file that describes it."""

import tomllib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple


class Topic(NamedTuple):
    name: str
    script: Path
    place: int
    """Where it comes in a course."""
    tagline: str
    examples: list[str]
    """The example graphs that suit it. It opens on the first."""
    default_graph: str = ""
    """The graph for a command that names none, where a release has fixed that as another than the first example."""


@cache
def topics() -> dict[str, Topic]:
    """Return the topics by name, in the order of a course."""
    found = [
        Topic(path.stem.replace("_", "-"), path.with_suffix(".py"), **tomllib.loads(path.read_text("utf-8")))
        for path in Path(str(files("lessons") / "syllabus")).glob("*.toml")
    ]
    return {topic.name: topic for topic in sorted(found, key=lambda topic: topic.place)}
