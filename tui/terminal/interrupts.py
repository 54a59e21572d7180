"""Stopping a command promptly, whatever it is in the middle of."""

import os
import signal
import socket
import sys
import threading
import time
from types import FrameType

_NAMES = "SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"
STOPPING = [getattr(signal, name) for name in _NAMES if hasattr(signal, name)]
_GRACE = 0.3
"""Seconds for a command to unwind by itself."""


def _unwind(number: int, frame: FrameType | None) -> None:
    raise SystemExit(128 + number)


def _exit_after_signal(alarm: socket.socket) -> None:
    """End the process soon after a signal. Python's handler must wait for compiled code, which may take minutes."""
    while (number := alarm.recv(1)[0]) not in STOPPING:
        pass
    time.sleep(_GRACE)
    if drafts := sys.modules.get("algorithms.formats.drafts"):
        drafts.discard_drafts()
    if os.isatty(2):
        os.write(2, b"\x1b[?25h\n")  # A progress bar hides the cursor.
    os._exit(128 + number)


def stop_promptly() -> None:
    """Make the stopping signals end a command, except those ignored, as under nohup. The app sets its own."""
    alarm, bell = socket.socketpair()  # Before Python 3.12, a pipe on Windows always blocks.
    bell.setblocking(False)
    for number in STOPPING:
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _unwind)
    signal.set_wakeup_fd(bell.detach())
    threading.Thread(target=_exit_after_signal, args=(alarm,), daemon=True).start()
