"""Where the time of a GPU's work goes, and how much of its memory the work takes."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, Literal

Phase = Literal["transfer", "build", "host"]


@dataclass
class Usage:
    seconds: dict[Phase, float] = field(default_factory=lambda: defaultdict(float))
    kernel_seconds: float = 0.0
    """The kernels' time by the device's own clock, outside the phases."""
    peak_bytes: int = 0


_usage: ContextVar[Usage | None] = ContextVar("usage", default=None)


@contextmanager
def recording_usage() -> Iterator[Usage]:
    """Adds up the GPU work that is done inside it. That makes the host wait for the device a few more times."""
    token = _usage.set(usage := Usage())
    try:
        yield usage
    finally:
        _usage.reset(token)


def note_memory(taken: int) -> None:
    if usage := _usage.get():
        usage.peak_bytes = max(usage.peak_bytes, taken)


class Stopwatch:
    """A timer of one GPU's work, which does nothing unless usage is being recorded."""

    def __init__(self, cuda: Any) -> None:
        self._cuda, self._in_phase = cuda, False
        self._first_launch: Any = None
        """An event from before the first launch that the host has not yet waited for."""

    def reset(self) -> None:
        self._first_launch = None

    def note_launch(self) -> None:
        if self._first_launch is None and not self._in_phase and _usage.get():
            self._first_launch = self._event()

    def wait_for(self, waiting: Callable[[], Any]) -> Any:
        """Returns `waiting()`, which waits for the device. The launches before it are timed as one stretch."""
        began, self._first_launch = self._first_launch, None
        if began is None or not (usage := _usage.get()):
            return waiting()
        ended, result = self._event(), waiting()
        usage.kernel_seconds += self._cuda.get_elapsed_time(began, ended) / 1000
        return result

    @contextmanager
    def phase(self, name: Phase, wait: Callable[[], None]) -> Iterator[None]:
        """Time a block as a phase. Launches return at once, so the clock is read only when the device is idle."""
        if not (usage := _usage.get()):
            yield
            return
        wait()
        began, self._in_phase = perf_counter(), True
        try:
            yield
        finally:
            self._in_phase = False
        wait()
        usage.seconds[name] += perf_counter() - began

    def _event(self) -> Any:
        event = self._cuda.Event()
        event.record()
        return event
