"""What the user says about a file, and what a reader says back."""

from dataclasses import dataclass
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import MAX_VERTICES, Graph
from algorithms.runtime.memory import require_memory
from algorithms.text import counted


class Hints(NamedTuple):
    """Each settles something that is otherwise worked out from the file."""

    header: bool | None = None
    decimal: str | None = None


@dataclass(frozen=True)
class Reading:
    graph: Graph
    declared: bool = True
    """Whether the file says if it is directed."""
    symmetric: bool = False
    """Whether each edge stands for both arcs, should the user ask for a directed graph."""
    arrows: bool = False
    """Whether its edges are written A -> B, which people do for undirected graphs too."""


def check_promise(text: TextFile, line: int, vertices: int, edges: int) -> None:
    """Refuse a header's sizes before anything is allocated for them."""
    claim = f"the header claims {vertices:,} vertices and {edges:,} edges, which"
    try:
        require_memory(32 * (vertices + edges), claim)
    except InputError as error:
        raise text.error(line, str(error)) from None
    if vertices > MAX_VERTICES:
        raise text.error(line, f"{claim} is over the limit of {MAX_VERTICES:,} vertices")


def check_count(text: TextFile, line: int, promised: int, found: int, what: str) -> None:
    if found < promised:
        raise text.error(
            text.last_line,
            f"the file ends after {counted(found, what)}, but line {line} promises {promised:,}",
        )
    if found > promised:
        raise text.error(line, f"this promises {counted(promised, what)}, but the file has {found:,}")


def whole_numbers(fields: list[str]) -> list[int] | None:
    """None unless all are."""
    plain = all(field.isascii() and field.isdigit() and len(field) < 40 for field in fields)
    return [int(field) for field in fields] if plain else None
