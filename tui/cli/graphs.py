"""Opening the GRAPH that a command is given."""

from typing import Any

from tui.cli import progress
from tui.cli.failures import tell
from tui.session.sources import Source, open_source


def open_graph(argument: str, **reading: Any) -> Source:
    """Somebody at a terminal is told what a file was read as. A script's standard error stays empty."""
    source = open_source(argument, **reading)
    if source.summary and progress.is_watched():
        tell("read", f"{source.name} as {source.summary}")
    return source
