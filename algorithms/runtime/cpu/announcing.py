"""Telling the user while a kernel is compiled. On a Numba whose events differ, kernels compile unannounced."""

from contextlib import suppress
from typing import Any
from weakref import WeakKeyDictionary

from algorithms.reporting import progress

tasks: WeakKeyDictionary[Any, str] = WeakKeyDictionary()
"""For each of our kernels, what its compiling is reported as."""


class _Announcer:
    """A listener that reports each outermost compilation. Numba calls it under its compiler's lock."""

    _outermost: object = None
    _task = ""

    def on_start(self, news: Any) -> None:
        if self._outermost is None and (task := _task_of(news)):
            progress(task, None)
            self._outermost, self._task = news.data, task

    def on_end(self, news: Any) -> None:
        if self._outermost is not None and news.data is self._outermost:
            self._outermost = None
            progress(self._task, 1)


def _task_of(news: Any) -> str | None:
    with suppress(AttributeError, LookupError, TypeError):
        return tasks[news.data["dispatcher"]]
    return None


with suppress(Exception):
    from numba.core import event

    class _Listener(_Announcer, event.Listener):  # type: ignore[misc]
        """The announcer as Numba's own kind of listener, which is the only kind that it takes."""

    event.register("numba:compile", _Listener())
