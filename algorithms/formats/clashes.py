"""Refusing to write over what is being read, or to write two things to one file."""

import os
import stat
import sys
import unicodedata
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.formats.containers import COMPRESSIONS, without_compression
from algorithms.formats.destinations import descriptor_of, is_stream


class Use(NamedTuple):
    what: str
    """What the file holds or is to hold, such as "the graph"."""
    path: str
    """The file's path, or "-" for standard input or output."""


def graph_files(path: str, what: str = "the graph") -> list[Use]:
    """List a graph's file and, whatever its extension, the coordinate files that DIMACS would read with it."""
    stem, suffix = os.path.splitext(without_compression(path))
    packings = ("", *COMPRESSIONS) if suffix.lower() != ".co" else ()
    return [Use(what, path), *(Use("the coordinates", f"{stem}.co{each}") for each in packings)]


def refuse_clashes(inputs: Iterable[Use], outputs: Iterable[Use]) -> None:
    """Refuse an output that is the same file as an input or another output, through any link or spelling."""
    read = {_existing_file_id(use.path, 0): use for use in inputs}
    written: dict[Hashable, Use] = {}
    for use in outputs:
        if (file := _existing_file_id(use.path, 1) or _planned_file_id(use.path)) is None:
            continue
        if other := read.get(file):
            if use.path == "-":
                raise InputError(f"standard output goes to {other.what} itself; send it to another file")
            source = "standard input" if other.path == "-" else other.path
            known_as = f" ({source} is the same file)" if source != use.path else ""
            raise InputError(
                f"writing {use.path} would replace {other.what} itself{known_as}; choose another name"
            )
        if (other := written.get(file)) and not (_is_shared(use.path) and _is_shared(other.path)):
            name = other.path if use.path == "-" else use.path
            raise InputError(f"{use.what} would replace {other.what}, since both go to {name}")
        written[file] = use


def same_file(first: str, second: str) -> bool:
    return (file := _existing_file_id(first, 0)) is not None and file == _existing_file_id(second, 0)


def _is_shared(path: str) -> bool:
    """Whether the path is an open descriptor, where each write follows the last and replaces nothing."""
    return path == "-" or descriptor_of(path) is not None


def _existing_file_id(path: str, standard: int) -> Hashable | None:
    """Identify an existing ordinary file, or return None: a terminal, pipe or null device has nothing to lose."""
    try:
        if path == "-":
            status = os.fstat((sys.stdin, sys.stdout)[standard].fileno())
        elif (descriptor := descriptor_of(path)) is not None:
            status = os.fstat(descriptor)
        elif is_stream(path):
            return None
        else:
            status = os.stat(os.path.realpath(path))  # A write to missing/../g.txt goes to g.txt.
    except (OSError, ValueError, AttributeError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    # Some network drives number every file 0.
    return (status.st_dev, status.st_ino) if status.st_ino else _planned_file_id(path)


def _planned_file_id(path: str) -> Hashable | None:
    """Identify a file by its folder and name, for when the system has no number for it."""
    if path == "-" or "\0" in path or is_stream(path):
        return None
    folder, name = os.path.split(os.path.realpath(path))
    if _ignores_case(folder):
        return unicodedata.normalize("NFC", os.path.join(folder, name)).casefold()
    return folder, name


def _ignores_case(folder: str) -> bool:
    """Whether names in the folder ignore case: the default on Windows and macOS, and so on some Linux drives."""
    above, name = os.path.split(folder)
    other = os.path.join(above, name.swapcase())
    try:
        return sys.platform in ("win32", "darwin") or (other != folder and os.path.samefile(folder, other))
    except OSError:
        return False
