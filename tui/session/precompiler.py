"""Compiling kernels in the background while the app is open, so that `b` finds them ready."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from algorithms.bench.rehearsal import Rehearsal, rehearse
from algorithms.registry import PACKAGES
from algorithms.runtime import worker
from algorithms.runtime.processes import Child, in_background


class Precompiler:
    """Keeps at most one worker process compiling, at low priority.

    Stopping it loses only the kernel in hand: each is saved as soon as it is compiled.
    """

    def __init__(self) -> None:
        self.process: Child | None = None
        self._wanted: list[Rehearsal] = []
        self._under_way: list[Rehearsal] = []
        self._tried: set[Rehearsal] = set()
        self._pauses = 0

    def want(self, first: Rehearsal | None) -> None:
        """Compile for every algorithm, beginning with `first`."""
        wanted = [first] if first else []
        self._wanted = list(dict.fromkeys([*wanted, *self._wanted, *map(Rehearsal, PACKAGES)]))
        self._update()

    def close(self) -> None:
        self._wanted = []
        self._stop()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop compiling for a while. Even at low priority it would share caches and memory with what is timed."""
        self._pauses += 1
        self._stop()
        try:
            yield
        finally:
            self._pauses -= 1
            self._update()

    def _update(self) -> None:
        left = [each for each in self._wanted if each not in self._tried]
        if self._pauses or left == self._under_way:
            return
        self._stop()
        self._under_way = [each for each in left if each not in self._tried]
        if self._under_way:
            with suppress(OSError):  # Then `b` compiles for itself.
                self.process = Child(worker.__name__, low_priority=True)
                # On a busy machine it is slow even to die, so only a thread waits for it.
                in_background(list, self.process.answers_to((rehearse, (self._under_way,))))

    def _stop(self) -> None:
        if self.process and self.process.exit_code is None:
            self.process.kill()
        else:  # What failed would fail again.
            self._tried.update(self._under_way)
        self.process, self._under_way = None, []


PRECOMPILER = Precompiler()
