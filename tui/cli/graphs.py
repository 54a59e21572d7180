"""Opening the GRAPH that a command is given."""

from typing import Any

from tui.cli import progress
from tui.cli.failures import tell
from tui.session.sources import Source, open_source


def open_graph(argument: str, **reading: Any) -> Source:
    """Open the graph, and say what a file was read as, but only if standard error is a terminal."""
    source = open_source(argument, **reading)
    if source.summary and progress.is_watched():
        tell("read", f"{source.name} as {source.summary}")
    return source
