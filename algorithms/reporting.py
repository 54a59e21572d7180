"""Side channels from running work to whoever is watching it."""

import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import TypeVar

_Listener = TypeVar("_Listener")
ProgressListener = Callable[[str, float | None], object]


class Notice(UserWarning):
    """The work went ahead, but in a way that the user may not expect."""


def _warn(message: str) -> None:
    """Warn at the user's line. Python shows a warning once for each line, so one at ours would hide later ones."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    packages = (frame.f_globals.get("__name__", "").partition(".")[0] for frame in frames)
    level = next((i for i, name in enumerate(packages, 1) if name not in ("algorithms", "functools")), 1)
    warnings.warn(message, Notice, stacklevel=level)


_notices: ContextVar[Callable[[str], object]] = ContextVar("notices", default=_warn)
_progress: ContextVar[ProgressListener] = ContextVar("progress", default=lambda task, share: None)


def notice(message: str) -> None:
    """Tell the current listener, or raise a `Notice` warning if there is none."""
    _notices.get()(message)


def current_notice_listener() -> Callable[[str], object]:
    return _notices.get()


def progress(task: str, share: float | None) -> None:
    """Report the share of a task that is done: None if the end is not in sight, and 1 to end it. Tasks may nest."""
    _progress.get()(task, share)


@contextmanager
def waiting(task: str) -> Iterator[None]:
    """Name a stretch of work that may be long. Not for what a benchmark times: a thread draws meanwhile."""
    progress(task, None)
    try:
        yield
    finally:
        progress(task, 1)


def notices_to(listener: Callable[[str], object]) -> AbstractContextManager[None]:
    return _listening(_notices, listener)


def progress_to(listener: ProgressListener) -> AbstractContextManager[None]:
    return _listening(_progress, listener)


@contextmanager
def _listening(channel: ContextVar[_Listener], listener: _Listener) -> Iterator[None]:
    token = channel.set(listener)
    try:
        yield
    finally:
        channel.reset(token)
