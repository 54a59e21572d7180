"""The loader for `<algorithm>/presets.toml`: runs worth showing, each with a line on why. The file is optional."""

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from algorithms.registry import folder_of
from lessons.engine.folder import read_piece


class Preset(NamedTuple):
    name: str
    about: str
    claims: Sequence[str]
    """Conditions that bear out `about`, which the tests hold to the run.

    They may name the run's figures; `count.EVENT`, how often that happens; and `most.EVENT.FACT` and
    `least.EVENT.FACT`, the extremes of a number, or of a set's size.
    """
    graph: str = ""
    """The name of an example, or a spec."""
    options: Mapping[str, Any] = {}


def _parse(text: str) -> tuple[Preset, ...]:
    return tuple(Preset(**table) for table in tomllib.loads(text)["preset"])


@cache
def presets_of(algorithm: str) -> tuple[Preset, ...]:
    if not (files("lessons") / folder_of(algorithm) / "presets.toml").is_file():
        return ()
    return read_piece(algorithm, "presets", "presets.toml", _parse)
