"""Where a script is stopped."""

import signal
import sys

SECONDS: float = 10
"""The default time limit."""
HEAD_START = 0.25
"""The seconds that a working child is given to stop itself, since it can give a fuller account of its calls."""
MEMORY = 1 << 30
DEPTH = 1000
"""The limit on calls within calls, as in any Python program."""
STEPS = 20_000
QUESTIONS = 100
"""The limit on calls of `ask` with no `show` between them."""
SHOWN = 64 << 20
"""The limit on the bytes of all of a run's steps together."""
WATCHED_GRAPH = 50_000
"""The most vertices and edges, together, on which a script with no `show` is watched at all."""
WATCHED_STEPS = 5000
WATCHED_WORK = 8_000_000
WATCHED_SECONDS = 3
"""It is watched for so many steps, copied items or seconds of work, and then runs on unwatched."""
PRINTED = 100_000
"""The limit on characters printed. The script runs on, and the rest of what it prints is dropped."""

if sys.platform != "win32":
    OUT_OF_TIME = signal.SIGVTALRM
    """The parent sends this at the time limit. The child then writes out its stack, and ends."""


def time_limit(seconds: float) -> str:
    return f"time limit of {seconds:g} s"
