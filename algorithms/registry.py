"""The built-in algorithms. Each piece of one is loaded when first needed, so an unfinished one fails alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from algorithms.errors import InputError

if TYPE_CHECKING:
    from algorithms.stepping.stepper import Stepper

PACKAGES = {
    "rmat": "algorithms.rmat",
    "roll": "algorithms.barabasi",
    "cliques": "algorithms.cliques",
    "boruvka": "algorithms.spanning.boruvka",
    "prim": "algorithms.spanning.prim",
    "bfs": "algorithms.bfs",
}
"""Each algorithm's name in commands, and its package, in the order in which they are offered."""

_Piece = TypeVar("_Piece")


class UnfinishedError(InputError):
    """A piece of a built-in algorithm is missing or broken. The message says which."""


def folder_of(name: str) -> str:
    """Return the name of the algorithm's folders in `lessons` and `tui/views`."""
    return PACKAGES[name].rpartition(".")[2]


def name_of(folder: str) -> str:
    """Return what commands call the algorithm whose folders have this name."""
    return {folder_of(name): name for name in PACKAGES}[folder]


@contextmanager
def piece(name: str, what: str, place: str) -> Iterator[None]:
    """Report whatever goes wrong in this block as a fault in that piece of the algorithm."""
    try:
        yield
    except (UnfinishedError, MemoryError):
        raise
    except Exception as error:
        if isinstance(error, ImportError) and not _is_ours(error):
            raise  # A library that cannot be loaded is no fault of the algorithm.
        raise UnfinishedError(f"{name} is unfinished: its {what} ({place}) {_fault(error, place)}") from error


def _is_ours(error: ImportError) -> bool:
    return (error.name or "").partition(".")[0] in ("algorithms", "lessons", "tui")


def _fault(error: Exception, place: str) -> str:
    if isinstance(error, FileNotFoundError) or (
        isinstance(error, ModuleNotFoundError) and f"{place}.".startswith(f"{error.name}.")
    ):
        return "is missing"
    return f"fails with {type(error).__name__}: {error}"


def load(name: str, what: str, module: str, attribute: str) -> Any:
    """Import a piece that is written in Python."""
    with piece(name, what, module):
        found = getattr(import_module(module), attribute, None)
    if found is None:
        raise UnfinishedError(f"{name} is unfinished: its {what} ({attribute} in {module}) is missing")
    return found


class PerAlgorithm(Mapping[str, _Piece]):
    """One kind of piece, by the algorithm's name. Listing the names loads nothing."""

    def __init__(self, loader: Callable[[str], _Piece]) -> None:
        self._loader = cache(loader)

    def __getitem__(self, name: str) -> _Piece:
        if name not in PACKAGES:
            raise KeyError(name)
        return self._loader(name)

    def finished(self) -> dict[str, _Piece]:
        """Load every algorithm's piece, and return those that are not missing or broken."""
        found = {}
        for name in PACKAGES:
            with suppress(UnfinishedError):
                found[name] = self[name]
        return found

    def __contains__(self, name: object) -> bool:
        return name in PACKAGES

    def __iter__(self) -> Iterator[str]:
        return iter(PACKAGES)

    def __len__(self) -> int:
        return len(PACKAGES)


STEPPERS: PerAlgorithm[Stepper] = PerAlgorithm(lambda name: load(name, "stepper", PACKAGES[name], "STEPPER"))
