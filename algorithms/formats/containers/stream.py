"""A file's bytes, with what is known of where they came from."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO


@dataclass
class Stream:
    name: str
    """What messages call the file."""
    suffix: str
    """The extension in lower case, ignoring that of any compression."""
    start: bytes
    """The first bytes, already taken from `rest`."""
    rest: IO[bytes]
    share_read: Callable[[], float | None]
    beside: Callable[[str], "Stream | None"]
    """A function that opens the file that differs from this one only in having that extension."""
    arrays: zipfile.ZipFile | None = None
    """The archive, if the file is a zip of NumPy arrays."""


class Rejoined(io.RawIOBase):
    """A stream with the bytes that were taken from its start put back, which a pipe cannot do by seeking."""

    def __init__(self, start: bytes, rest: IO[bytes]) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def read(self, size: int = -1) -> bytes:
        return self._start.read(size) or self._rest.read(size)
