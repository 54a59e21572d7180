"""The comparisons that a course makes, from `course.toml`."""

import tomllib
from importlib.resources import files
from typing import NamedTuple


class Offer(NamedTuple):
    title: str
    about: str
    sides: tuple[str, str]
    """The two sides, each as `graphstep compare` takes it."""


def offers() -> list[Offer]:
    data = tomllib.loads((files(__name__) / "course.toml").read_text("utf-8"))
    return [Offer(each["title"], each["about"], tuple(each["sides"])) for each in data["comparison"]]
