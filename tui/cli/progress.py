"""A progress bar on standard error, for work that reports any, if a person is watching."""

import sys
from typing import TYPE_CHECKING

from algorithms.text import printable

if TYPE_CHECKING:
    from rich.progress import Progress

_bar: "Progress | None" = None


def show(task: str, share: float | None) -> None:
    """It is redrawn only here, so that no thread of Rich's runs during a timing."""
    global _bar
    if share == 1:
        clear()
    elif sys.stderr.isatty():
        if _bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

            _bar = Progress(
                BarColumn(24), TaskProgressColumn(), TextColumn("{task.description}", markup=False),
                console=Console(stderr=True), transient=True, auto_refresh=False,
                redirect_stdout=False, redirect_stderr=False,
            )  # fmt: skip
            _bar.add_task("", total=None)
            _bar.start()
        total = None if share is None else 1
        _bar.update(_bar.task_ids[0], description=printable(task), total=total, completed=share, refresh=True)


def clear() -> None:
    global _bar
    if _bar is not None:
        _bar.stop()
        _bar = None
