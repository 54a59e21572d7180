"""Keeping unsaved edits when the app is stopped from outside."""

from __future__ import annotations

from contextlib import suppress
from datetime import datetime
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from platformdirs import user_data_path

from algorithms.errors import InputError

if TYPE_CHECKING:
    from tui.editing.history import History

_UNANNOUNCED = ".new"
_saving = Lock()  # A hang-up may be noticed twice at once: as a signal, and on the terminal.


def _folder() -> Path:
    return user_data_path("graphstep") / "rescued"


def rescue(history: History) -> None:
    path = _folder() / f"{datetime.now():%Y-%m-%d-%H%M%S-%f}.graphml"
    with _saving, suppress(OSError, InputError):
        if history.unsaved:
            path.parent.mkdir(parents=True, exist_ok=True)
            history.save(str(path))
            path.with_suffix(_UNANNOUNCED).touch()


def newly_rescued() -> list[Path]:
    """Return the rescued files that the user has not been told of, and mark them as told."""
    paths = []
    with suppress(OSError):
        for mark in sorted(_folder().glob(f"*{_UNANNOUNCED}")):
            paths.append(mark.with_suffix(".graphml"))
            mark.unlink()
    return paths
