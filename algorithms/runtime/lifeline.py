"""Killing a child process with all that it has started, even after we have gone."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

_GUARD = """
import os, sys
try:
    os.read(0, 1)
    from algorithms.runtime.lifeline import kill_family
    kill_family(int(sys.argv[1]))
finally:
    os.kill(int(sys.argv[1]), 9)
"""


def kill_descendants(pid: int) -> None:
    """Kill what that process started, and what those started in turn."""
    import psutil

    with suppress(psutil.Error):
        for descendant in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()


def kill_family(pid: int) -> None:
    """Kill a process with its descendants, and with the rest of its group if it leads one.

    Neither would do alone. A descendant may have left the group, and a member of the group may have lost its parent.
    """
    if sys.platform == "win32":
        kill_descendants(pid)
        with suppress(OSError):
            os.kill(pid, signal.SIGTERM)
        return
    with suppress(OSError):  # Unless it is stopped it could start more, or end before the rest are found.
        os.kill(pid, signal.SIGSTOP)
    kill_descendants(pid)
    for kill in os.killpg, os.kill:
        with suppress(OSError):
            kill(pid, signal.SIGKILL)


class Guard:
    """A tiny process that kills a child, and whatever that has started, once we have gone.

    It is for a child that cannot watch for itself, since it runs code that holds the GIL. It waits for a pipe from us
    to close. A process id would not serve: on Windows a venv's python.exe is a launcher, which stands between the two.
    Killing the launcher takes the interpreter with it.
    """

    def __init__(self, child: int) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _GUARD, str(child)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Or a signal to our whole group, as from a closed terminal, would end it first.
        )

    def dismiss(self) -> None:
        """End the guard. Do so before waiting for the child, whose id may then go to another process."""
        self._process.kill()
        self._process.wait()
        assert self._process.stdin
        self._process.stdin.close()
