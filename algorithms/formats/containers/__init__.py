"""Getting at a file's bytes through whatever it is packed in, recognised by content."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from algorithms.errors import InputError
from algorithms.formats.containers.members import only_graph
from algorithms.formats.containers.stream import Rejoined, Stream
from algorithms.formats.containers.tar import is_tar, regular_files
from algorithms.formats.containers.workbook import graph_sheet

__all__ = ["COMPRESSIONS", "Stream", "from_text", "opened", "without_compression"]

COMPRESSIONS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    ".gz": (rb"\x1f\x8b", gzip.open),
    ".bz2": (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    ".xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_DEEPEST = 3
_PEEK = 512
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError)


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[Stream]:
    """Open and unpack a file, or standard input for "-". A failure to read, even in the block, is an InputError."""
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        with ExitStack() as stack:
            yield _open(stack, name, sys.stdin.buffer if path == "-" else None)
    except (OSError, *_DAMAGE) as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(f"cannot read {name}: {error.strerror}") from None
        raise InputError(f"{name}: the compressed data is damaged or cut short ({error})") from None


def from_text(text: str, name: str) -> Stream:
    content = io.BytesIO(text.encode(errors="replace"))
    return Stream(name, "", content.read(_PEEK), content, lambda: None, lambda suffix: None)


def without_compression(name: str) -> str:
    stem, suffix = os.path.splitext(name)
    return stem if suffix.lower() in COMPRESSIONS else name


def _open(stack: ExitStack, name: str, given: IO[bytes] | None) -> Stream:
    file = given or stack.enter_context(open(name, "rb"))  # noqa: SIM115 (the stack closes it)
    size = os.path.getsize(name) if given is None and file.seekable() else 0

    def beside(suffix: str) -> Stream | None:
        stem = os.path.splitext(without_compression(name))[0]
        paths = [stem + suffix + packed for packed in ("", *COMPRESSIONS) if given is None]
        return next((_open(stack, path, None) for path in paths if os.path.isfile(path)), None)

    return _unpack(
        stack, Stream(name, _suffix(name), b"", file, lambda: file.tell() / size if size else None, beside)
    )


def _suffix(name: str) -> str:
    return os.path.splitext(without_compression(name))[1].lower()


def _unpack(stack: ExitStack, stream: Stream) -> Stream:
    for _ in range(_DEEPEST + 1):
        stream.start = stream.rest.read(_PEEK)
        opener = next(
            (opener for magic, opener in COMPRESSIONS.values() if re.match(magic, stream.start)), None
        )
        if opener:
            stream.rest = stack.enter_context(opener(Rejoined(stream.start, stream.rest)))
        elif is_tar(stream.start):
            stream = _from_tar(stack, stream)
        elif stream.start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            stream = _from_zip(stack, stream)
            if stream.arrays:
                return stream
        else:
            return stream
    raise InputError(f"{stream.name} is packed more than {_DEEPEST} times over")


def _from_tar(stack: ExitStack, stream: Stream) -> Stream:
    files = regular_files(stream)
    member = only_graph(stream.name, list(files), "a tar archive")
    return _member(
        stack, stream.name, files, member, lambda name: (io.BytesIO(files[name]), len(files[name]))
    )


def _from_zip(stack: ExitStack, stream: Stream) -> Stream:
    seekable = isinstance(stream.rest, io.BufferedReader) and stream.rest.seekable()
    file = stream.rest if seekable else io.BytesIO(stream.start + stream.rest.read())
    archive = _zip(stack, stream, file)
    members = archive.namelist()
    if members and all(member.endswith(".npy") for member in members):
        stream.arrays = archive
        return stream
    if {"[Content_Types].xml", "xl/workbook.xml"} <= set(members):
        name, sheet = graph_sheet(stream.name, archive, file)
        return Stream(name, ".csv", b"", io.BytesIO(sheet), lambda: None, lambda suffix: None)
    if {"[Content_Types].xml", "mimetype"} & set(members):
        kind = "an OpenDocument file, such as .ods" if "mimetype" in members else "an office document"
        raise InputError(f"{stream.name} is {kind}, which graphstep does not read; save it as CSV or .xlsx")

    def open_member(member: str) -> tuple[IO[bytes], int]:
        try:
            return stack.enter_context(archive.open(member)), archive.getinfo(member).file_size
        except ValueError as error:
            raise zipfile.BadZipFile(error) from None

    return _member(stack, stream.name, members, only_graph(stream.name, members, "a zip"), open_member)


def _zip(stack: ExitStack, stream: Stream, file: IO[bytes]) -> zipfile.ZipFile:
    try:
        archive = stack.enter_context(zipfile.ZipFile(file))
    except ValueError as error:
        raise zipfile.BadZipFile(error) from None
    if any(info.flag_bits & 1 for info in archive.infolist()):
        raise InputError(f"{stream.name} is protected by a password; unpack it first")
    if any(info.header_offset < 0 for info in archive.infolist()):
        raise zipfile.BadZipFile("a member lies outside the archive")
    return archive


def _member(
    stack: ExitStack,
    name: str,
    members: Collection[str],
    member: str,
    open_member: Callable[[str], tuple[IO[bytes], int]],
) -> Stream:
    """Open one member of an archive as a stream. `open_member` returns a member's content and size in bytes."""
    file, size = open_member(member)

    def beside(suffix: str) -> Stream | None:
        other = os.path.splitext(without_compression(member))[0] + suffix
        return _unpack(stack, _member(stack, name, members, other, open_member)) if other in members else None

    return Stream(f"{name} ({member})", _suffix(member), b"", file, lambda: file.tell() / (size or 1), beside)
