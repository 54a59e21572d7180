"""Reading from an algorithm's folder in `lessons`."""

from collections.abc import Callable
from importlib.resources import files
from importlib.util import find_spec
from typing import Any, TypeVar

from algorithms.registry import folder_of, load, piece

_Parsed = TypeVar("_Parsed")


def read_piece(algorithm: str, what: str, file: str, parse: Callable[[str], _Parsed]) -> _Parsed:
    folder = folder_of(algorithm)
    with piece(algorithm, what, f"lessons/{folder}/{file}"):
        return parse((files("lessons") / folder / file).read_text("utf-8"))


def import_optional(algorithm: str, module: str, attribute: str) -> Any:
    """Return an attribute of a module in the algorithm's folder, or None if there is no such module."""
    path = f"lessons.{folder_of(algorithm)}.{module}"
    return find_spec(path) and load(algorithm, module, path, attribute)
