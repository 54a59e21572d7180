"""Saying that a file is being written, unless that would land among the file's own lines."""

import os
import sys
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from algorithms.reporting import progress_to, waiting


def writing_to(path: str | os.PathLike[str]) -> AbstractContextManager[None]:
    """Announce that a file is being written, unless it is a terminal or a pipe, which may lead to a pager."""
    if path == "-":
        return _unannounced() if sys.stdout.isatty() else nullcontext()
    if os.path.exists(path) and not os.path.isfile(path) and os.fspath(path) != os.devnull:
        return nullcontext() if Path(path).is_fifo() else _unannounced()
    return waiting(f"Writing {os.fspath(path)}")


def _unannounced() -> AbstractContextManager[None]:
    return progress_to(lambda *_: None)
