"""The files in a tar archive. It is read once, as a pipe must be, and nothing is written to disk."""

import re
import tarfile
from typing import IO, cast

from algorithms.errors import InputError
from algorithms.formats.containers.members import may_matter
from algorithms.formats.containers.stream import Rejoined, Stream
from algorithms.runtime.memory import require_memory

_MOST_MEMBERS = 10_000
_LONGEST_HEADER = 1 << 20


def is_tar(start: bytes) -> bool:
    return bool(re.match(rb"(?s).{257}ustar(\x0000|  \x00)", start))


class _LimitedStream(Rejoined):
    """A stream that gives only so many bytes at a time, since tarfile reads a header of any length it claims."""

    allowed = _LONGEST_HEADER

    def read(self, size: int = -1) -> bytes:
        data = super().read(size)
        self.allowed -= len(data)
        if self.allowed < 0:
            raise tarfile.ReadError("a header is too long")
        return data


def regular_files(stream: Stream) -> dict[str, bytes]:
    """Return the archive's files by name, passing over links, devices and files such as a README."""
    source, files, unpacked = _LimitedStream(stream.start, stream.rest), {}, 0
    try:
        with tarfile.open(fileobj=cast(IO[bytes], source), mode="r|", errors="replace") as archive:
            for count, member in enumerate(archive):
                if count == _MOST_MEMBERS:
                    raise InputError(f"{stream.name} holds over {count:,} files; unpack the graph first")
                if member.size < 0:
                    raise tarfile.ReadError("a file's size is negative")
                unpacked += member.size
                require_memory(2 * unpacked, f"{stream.name} holds {unpacked:,} bytes, and unpacking them")
                source.allowed = member.size + _LONGEST_HEADER
                if member.isreg() and may_matter(member.name) and (file := archive.extractfile(member)):
                    files[member.name.removeprefix("./")] = file.read()
    except (tarfile.TarError, ValueError, IndexError, RecursionError) as error:
        raise InputError(f"{stream.name}: the tar archive is damaged or cut short ({error})") from None
    return files
