"""Writing a file whole or not at all."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from algorithms.errors import InputError
from algorithms.formats import destinations
from algorithms.formats.drafts import draft_of


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a path that cannot be written now, rather than after the work whose result it is to hold."""
    if path == "-" or destinations.is_stream(path):
        return
    if character := destinations.forbidden_character(path):
        raise InputError(f"cannot write {os.fspath(path)}: a file's name cannot have {character!r} in it")
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError(f"cannot write {os.fspath(path)}: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {os.fspath(path)}: there is no folder {target.parent}")
    if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
        raise InputError(f"cannot write {os.fspath(path)}: permission denied")


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only if the block ends well. "-" is standard output."""
    check_writable(path)
    if path == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        if destinations.is_stream(path):
            descriptor = destinations.descriptor_of(path)
            if descriptor == 1:
                sys.stdout.flush()
            with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
                yield stream
        else:
            with draft_of(Path(os.path.realpath(path))) as file:
                yield file
    except OSError as error:
        cause = error.strerror or str(error)
        if destinations.WINDOWS and isinstance(error, PermissionError):
            cause += "; if another program has the file open, close it there"
        raise OSError(error.errno, cause, os.fspath(path)) from None
