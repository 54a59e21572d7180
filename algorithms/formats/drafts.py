"""Drafts: files that take their target's place only when whole, so that a killed writer leaves no litter.

On Linux a draft has no name until it is whole, so it goes with its process. Elsewhere, and on file systems
such as NFS, its name tells the machine and the process, and the next writer to that folder deletes it once that
process has ended. A lock would not do: many clusters do not share locks between their machines.
"""

import os
import re
import shutil
import socket
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from errno import EINVAL, ENOTSUP
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

_NAME = re.compile(r"\.graphstep-([0-9a-f]{8})-([0-9]{1,10})-[0-9a-f]{8}\.part")
_LONGEST_PAUSE = 7 * 24 * 3600
"""Seconds without a write, after which another machine's draft counts as abandoned."""
_own_drafts: set[Path] = set()


def _machine() -> str:
    """Return a tag for this host and its numbering of processes, since a container may have its host's name."""
    numbering = ""
    with suppress(OSError):
        numbering = os.readlink("/proc/self/ns/pid")
    return f"{zlib.crc32(ascii((socket.gethostname(), numbering)).encode()):08x}"


def in_use(path: Path) -> bool:
    """Whether the file is a draft whose writer may still be running."""
    if not (match := _NAME.fullmatch(path.name)):
        return False
    import psutil

    try:
        if match[1] != _machine():
            return time.time() - path.lstat().st_mtime < _LONGEST_PAUSE
        pid = int(match[2])
        return psutil.pid_exists(pid) and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except (psutil.Error, OSError, OverflowError):
        return True


@lru_cache(256)
def _sweep(folder: Path) -> None:
    """Delete a folder's abandoned drafts. It is cached, or writing many files there would take quadratic time."""
    with suppress(OSError):
        for path in map(folder.joinpath, filter(_NAME.fullmatch, os.listdir(folder))):
            with suppress(OSError):
                if not in_use(path):
                    path.unlink()


def _nameless(folder: Path) -> BinaryIO | None:
    if flag := getattr(os, "O_TMPFILE", 0):
        with suppress(OSError):
            return open(os.open(folder, flag | os.O_RDWR, 0o666), "r+b")
    return None


def _sync(file: BinaryIO) -> None:
    file.flush()
    try:
        os.fsync(file.fileno())
    except OSError as error:
        if error.errno not in (EINVAL, ENOTSUP):  # Some network and shared folders cannot sync.
            raise


def _give_name(file: BinaryIO, path: Path) -> None:
    try:
        # Only when it is given a descriptor does os.link follow the link in /proc.
        os.link(f"/proc/self/fd/{file.fileno()}", path, src_dir_fd=file.fileno())
    except OSError:
        file.seek(0)
        with open(path, "xb") as copy:
            shutil.copyfileobj(file, copy)
            _sync(copy)


def _move(draft: Path, target: Path) -> None:
    """Rename the draft, retrying on Windows, which refuses while a virus scanner has either file open."""
    for pause in (0.05, 0.2, 0.5) if sys.platform == "win32" else ():
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)


@contextmanager
def draft_of(target: Path) -> Iterator[BinaryIO]:
    """Open a draft that becomes `target` if the block ends well."""
    _sweep(target.parent)
    path = target.with_name(f".graphstep-{_machine()}-{os.getpid()}-{os.urandom(4).hex()}.part")
    _own_drafts.add(path)
    try:
        nameless = _nameless(target.parent)
        with nameless or open(path, "xb") as file:
            yield file
            _sync(file)
            if nameless:
                _give_name(file, path)
        with suppress(OSError):  # There may be no old file, or no permissions on this file system.
            shutil.copymode(target, path)
        _move(path, target)
    finally:
        with suppress(OSError):
            path.unlink()
        _own_drafts.discard(path)


def discard_drafts() -> None:
    """Delete this process's drafts, when it is about to end without unwinding."""
    for path in list(_own_drafts):
        with suppress(OSError):
            path.unlink()
