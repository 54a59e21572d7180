"""Compiling kernels in the background while the app is open, so that `b` finds them ready."""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Thread

from algorithms.bench.rehearsal import Rehearsal, rehearse
from algorithms.registry import ALGORITHMS
from algorithms.runtime import worker


class Precompiler:
    """At most one worker process, which ends with the app since its standard input then closes.

    Stopping it loses only the kernel in hand: each is saved as soon as it is compiled.
    """

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self._wanted: list[Rehearsal] = []
        self._under_way: list[Rehearsal] = []
        self._tried: set[Rehearsal] = set()
        self._pauses = 0

    def want(self, first: Rehearsal | None) -> None:
        """Compile for every algorithm, beginning with `first`."""
        wanted = [first] if first else []
        self._wanted = list(dict.fromkeys([*wanted, *self._wanted, *map(Rehearsal, ALGORITHMS)]))
        self._update()

    def close(self) -> None:
        self._wanted = []
        self._stop()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Even at low priority it would share caches and memory with what is being timed."""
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
                self.process = _start_at_low_priority()
                job = pickle.dumps((rehearse, (self._under_way,)))
                Thread(target=_attend, args=(self.process, job), daemon=True).start()

    def _stop(self) -> None:
        if self.process and self.process.poll() is None:
            self.process.kill()
        else:  # What failed would fail again.
            self._tried.update(self._under_way)
        self.process, self._under_way = None, []


def _start_at_low_priority() -> subprocess.Popen[bytes]:
    flags = 0
    if sys.platform == "win32":
        # A virtual environment's python.exe starts the real one, which inherits only a class that is set from birth.
        flags = subprocess.IDLE_PRIORITY_CLASS
    nowhere = subprocess.DEVNULL
    process = subprocess.Popen(
        worker.COMMAND, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere, creationflags=flags
    )
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 19)
    return process


def _attend(process: subprocess.Popen[bytes], job: bytes) -> None:
    """On a busy machine it is slow even to die, so only this thread waits for it."""
    assert process.stdin
    with suppress(OSError), process.stdin:
        process.stdin.write(job)
        process.stdin.flush()
        process.wait()
    process.wait()


PRECOMPILER = Precompiler()
