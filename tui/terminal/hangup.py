"""Leaving when the terminal has gone."""

import os
import select
import sys
import time
from collections.abc import Callable
from threading import Thread

_HUNG_UP = 129
"""The exit code after SIGHUP."""
_SECONDS_BETWEEN_LOOKS = 0.25
_CTRL_CLOSE_EVENT = 2
_console_handlers: list[object] = []
"""The handlers, kept alive here since Windows holds only their addresses."""


def exit_on_hangup(terminal: int, last: Callable[[], object]) -> None:
    """Call `last` and exit once the terminal goes. SIGHUP may not come, and Textual would then spin for ever."""

    def leave() -> None:
        # As SIGHUP would: there is no screen to restore, and workers stop when their pipes close.
        try:
            last()
        finally:
            os._exit(_HUNG_UP)

    def watch() -> None:
        if _wait_for_hangup(terminal):
            leave()

    if sys.platform == "win32":
        _when_the_console_closes(leave)
    elif os.isatty(terminal):
        Thread(target=watch, daemon=True).start()


def _wait_for_hangup(terminal: int) -> bool:
    if sys.platform == "linux":
        poll = select.poll()
        poll.register(terminal, 0)  # A hang-up is reported without being asked for, and keys are not.
        return any(events & select.POLLHUP for _, events in poll.poll())
    while os.isatty(terminal):  # On macOS, poll does not support devices.
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    return True


def _when_the_console_closes(leave: Callable[[], None]) -> None:
    """Have Windows call `leave` when the console closes, on a thread of its own, before it ends the process."""
    if sys.platform == "win32":
        import ctypes

        def handle(event: int) -> bool:
            if event == _CTRL_CLOSE_EVENT:
                leave()
            return False  # Ctrl+C goes on to the next handler.

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_ulong)(handle)
        _console_handlers.append(handler)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
