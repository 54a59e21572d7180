"""Side channels from running work to whoever is watching it."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Notice(UserWarning):
    """The work went ahead, but in a way that the user may not expect."""


def _warn(message: str) -> None:
    warnings.warn(message, Notice, stacklevel=3)


_listener: ContextVar[Callable[[str], object]] = ContextVar("notice_listener", default=_warn)


def notice(message: str) -> None:
    """Tell the current listener, or raise a `Notice` warning if there is none."""
    _listener.get()(message)


@contextmanager
def notices_to(listener: Callable[[str], object]) -> Iterator[None]:
    """Send this thread's notices to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
