"""Signs of life from work that cannot say how far it has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event, Thread
from time import monotonic

_FIRST_TICK, _TICK = 5.0, 1.0


@contextmanager
def ticking(report: Callable[[str], object]) -> Iterator[None]:
    """Report the time so far every second, as in `2:05`, from a thread, once the block has run for a while."""
    began, ended = monotonic(), Event()

    def tick() -> None:
        pause = _FIRST_TICK
        while not ended.wait(pause):
            minutes, seconds = divmod(int(monotonic() - began), 60)
            report(f"{minutes}:{seconds:02}")
            pause = _TICK

    thread = Thread(target=copy_context().run, args=(tick,), name="clock", daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
