"""One line on standard error that says what a wait is for, if a person is watching.

A task with no end in sight may never report again, so a thread draws while one is open, and only then.
Benchmarks report shares alone, which are drawn as they arrive: nothing runs beside their timings.
"""

import os
import sys
import threading
from time import monotonic
from typing import TYPE_CHECKING

from algorithms.text import printable

if TYPE_CHECKING:
    from rich.progress import Progress

PATIENCE = 0.4
"""The seconds of waiting before anything is shown. With a tick and Rich's import, that makes half a second."""
_TICK = 0.1


class _Line:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._tasks: dict[str, float | None] = {}
        """The open tasks and the share done of each, with the innermost last."""
        self._silent_since: float | None = None
        self._bar: Progress | None = None
        self._ticker: threading.Thread | None = None

    @property
    def _waiting(self) -> bool:
        return None in self._tasks.values()

    def show(self, task: str, share: float | None) -> None:
        if not self._tasks and not is_watched():
            return
        with self._changed:
            if self._silent_since is None:
                self._silent_since = monotonic()
            if share is not None and task not in self._tasks:
                self._drop_shares()
            if share == 1:
                self._tasks.pop(task, None)
            else:
                self._tasks[task] = share
            if not self._tasks:
                self._erase()
            elif not self._waiting:
                self._draw()
            if not self._waiting:
                self._changed.notify()
            elif self._ticker is None:
                self._ticker = threading.Thread(target=self._tick, name="progress", daemon=True)
                self._ticker.start()

    def clear(self) -> None:
        """Make way for other output. A wait that goes on is shown again after a while."""
        with self._changed:
            self._drop_shares()
            self._erase()
            self._silent_since = monotonic() if self._tasks else None

    def close(self) -> None:
        with self._changed:
            self._tasks.clear()
            self.clear()
            self._changed.notify()

    def _drop_shares(self) -> None:
        self._tasks = {task: share for task, share in self._tasks.items() if share is None}

    def _tick(self) -> None:
        with self._changed:
            try:
                while self._waiting:
                    self._changed.wait(_TICK)
                    if self._waiting and monotonic() - (self._silent_since or 0) >= PATIENCE:
                        self._draw()
            except OSError:  # The terminal has gone.
                pass
            finally:
                self._ticker = None

    def _draw(self) -> None:
        if self._bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

            self._bar = Progress(
                BarColumn(24), TaskProgressColumn(), TextColumn("{task.description}", markup=False),
                console=Console(stderr=True), transient=True, auto_refresh=False,
                redirect_stdout=False, redirect_stderr=False,
            )  # fmt: skip
            self._bar.add_task("", total=None)
            self._bar.start()
        task, share = next(reversed(self._tasks.items()))
        row = self._bar.tasks[0]  # `update` cannot take a total back.
        row.description, row.total, row.completed = printable(task), None if share is None else 1, share or 0
        self._bar.refresh()

    def _erase(self) -> None:
        bar, self._bar = self._bar, None
        if bar is not None:
            bar.stop()


def is_watched() -> bool:
    """Return whether standard error is a terminal. The app's stand-in claims to be one, but has no descriptor."""
    try:
        return os.isatty(sys.stderr.fileno())
    except (OSError, ValueError, AttributeError):
        return False


_LINE = _Line()
show, clear, close = _LINE.show, _LINE.clear, _LINE.close
