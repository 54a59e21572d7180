"""Measuring a script's own time, which leaves out the time that it waits for a processor on a busy machine."""

import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

TICK = 0.05
"""Seconds between two looks at the script."""
_LONGEST_TICK = 0.25
"""A longer gap means that we were held up ourselves, and the script may have been waiting for us."""
_UNITS_A_SECOND = 100
"""Linux gives processor time in hundredths of a second."""


class Look(NamedTuple):
    """What a process and its descendants are doing at one moment."""

    when: float
    worked: float
    """The processor time that they have had, in seconds."""
    ready: bool
    """Whether any of their threads is running, or would be if it had a processor."""


class Clock:
    """Counts the processor time between looks, and the whole of any gap after which the script is asleep.

    A script that sleeps or blocks for ever therefore runs out of time, just as one that works for ever does.
    """

    def __init__(self, first: Look) -> None:
        self._began, self._last, self._counted = first.when, first, 0.0

    def seconds(self, look: Look) -> float:
        gap, worked = look.when - self._last.when, look.worked - self._last.worked
        self._counted += min(max(worked, 0), gap) + (0 if look.ready else min(gap, _LONGEST_TICK))
        self._last = look
        return min(self._counted, look.when - self._began)


def look_at(pid: int) -> Look:
    """Return what the process and its descendants are doing now.

    Only Linux tells a waiting thread from a sleeping one. Elsewhere each seems asleep, so all time counts.
    """
    worked, ready = 0.0, False
    for process, threads in _family(Path("/proc", str(pid))):
        with suppress(OSError, IndexError):  # It has just ended.
            # These four are the user and system time of the process, and of the children that it has waited for.
            worked += sum(map(int, _status(process)[11:15])) / _UNITS_A_SECOND
            ready = ready or any(_status(thread)[0] == b"R" for thread in threads)
    return Look(time.monotonic(), worked, ready)


def _family(process: Path) -> Iterator[tuple[Path, list[Path]]]:
    """Yield the folder of each process with those of its threads. psutil would read every process on the machine."""
    with suppress(OSError):
        threads = list((process / "task").iterdir())
        yield process, threads
        for thread in threads:
            with suppress(OSError):
                for child in (thread / "children").read_bytes().split():
                    yield from _family(process.with_name(child.decode()))


def _status(folder: Path) -> list[bytes]:
    """Return the fields that follow the program's name, which may itself hold spaces and brackets."""
    return (folder / "stat").read_bytes().rpartition(b")")[2].split()
