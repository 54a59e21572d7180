"""What a path to write stands for: a file to replace, a device or a pipe, or a descriptor already open."""

import ntpath
import os
import re
import sys
from typing import BinaryIO

WINDOWS = sys.platform == "win32"
_DEVICE_NAME = re.compile(r"(NUL|CON|PRN|AUX|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³])[ .:]*", re.IGNORECASE)
_DEVICE_PATH = re.compile(r"\\\\\.\\(?![a-z]:\\|UNC\\)|\\\\[^\\]+\\pipe\\", re.IGNORECASE)
_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/([0-9]{1,9})")


def descriptor_of(path: str | os.PathLike[str]) -> int | None:
    """Return the descriptor that a path like /dev/stdout names. The shell may have opened it for appending."""
    name = os.fspath(path)
    if WINDOWS:
        return None
    match = _DESCRIPTOR.fullmatch(name)
    return int(match[1]) if match else {"/dev/stdout": 1, "/dev/stderr": 2}.get(name)


def is_stream(path: str | os.PathLike[str]) -> bool:
    """Whether the path is a device or a pipe, which must be written to rather than replaced."""
    # Whether NUL.txt is a device depends on the version of Windows, which abspath asks.
    if WINDOWS and (
        _DEVICE_NAME.fullmatch(ntpath.basename(path)) or _DEVICE_PATH.match(ntpath.abspath(path))
    ):
        return True
    return os.path.exists(path) and (
        descriptor_of(path) is not None or not (os.path.isfile(path) or os.path.isdir(path))
    )


def forbidden_character(path: str | os.PathLike[str]) -> str | None:
    """Return a character of the file's name that is not allowed. On Windows, a colon would hide the data."""
    match = re.search(r'[<>:"|?*\x00-\x1f]' if WINDOWS else r"\x00", ntpath.basename(path))
    return match[0] if match else None


def is_terminal(file: BinaryIO) -> bool:
    """Whether the file is a terminal. On Windows, `isatty` says so of NUL too."""
    name = ntpath.basename(str(getattr(file, "name", "")))
    return file.isatty() and not (WINDOWS and re.match(r"nul\b", name, re.IGNORECASE))
