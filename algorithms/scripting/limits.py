"""Where a script is stopped."""

import signal
import sys

SECONDS: float = 10
"""By default."""
HEAD_START = 0.25
"""The seconds that a working child has in which to stop itself, which it can do with a fuller account of its calls."""
MEMORY = 1 << 30
DEPTH = 1000
"""Calls within calls, as in any Python program."""
STEPS = 20_000
SHOWN = 64 << 20
"""The bytes of all its steps together."""
PRINTED = 100_000
"""Characters. The script runs on, and the rest of what it prints is dropped."""

if sys.platform != "win32":
    OUT_OF_TIME = signal.SIGVTALRM
    """The parent sends this at the time limit. The child then writes out its stack, and ends."""


def time_limit(seconds: float) -> str:
    return f"time limit of {seconds:g} s"
