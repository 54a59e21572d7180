"""Checking the numbers of vertices and edges that a header declares."""

from algorithms.errors import InputError
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import MAX_VERTICES
from algorithms.runtime.memory import require_memory
from algorithms.text import counted


def check_sizes(text: TextFile, line: int, vertices: int, edges: int) -> None:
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
