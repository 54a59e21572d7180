"""A script's standard streams, in its child process."""

import codecs
import io
from collections.abc import Callable
from typing import Any, NoReturn

from algorithms.scripting import limits


class _Printer(io.RawIOBase):
    def __init__(self, send: Callable[[str], object]) -> None:
        self._send, self._room = send, limits.PRINTED + 1
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def write(self, data: Any) -> int:
        if self._room > 0 and (text := self._decoder.decode(bytes(data))):
            self._send(text[: self._room])
            self._room -= len(text)
        return len(data)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 2


class _NoKeyboard(io.RawIOBase):
    def __init__(self, refuse: Callable[[], NoReturn]) -> None:
        self._refuse = refuse

    def readinto(self, _: Any) -> int:
        self._refuse()

    def readable(self) -> bool:
        return True


class Discarded(io.TextIOBase):
    """A stream that keeps nothing, and only notes that something was written."""

    encoding, written = "utf-8", False

    def write(self, text: str) -> int:
        self.written = True
        return len(text)


def printer(send: Callable[[str], object]) -> io.TextIOWrapper:
    """Make a text stream that passes all it gets to `send` at once, so that it stays in order with the steps."""
    raw: Any = _Printer(send)
    return io.TextIOWrapper(raw, "utf-8", "backslashreplace", "\n", write_through=True)


def no_keyboard(refuse: Callable[[], NoReturn]) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BufferedReader(_NoKeyboard(refuse)), "utf-8")
