"""The side of the kernel cache that needs no Numba: its files, and what a miss is reported as."""

import hashlib
import os
import secrets
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress
from contextvars import copy_context
from pathlib import Path

from algorithms.reporting import progress, progress_to
from algorithms.runtime.folders import private_temporary_folder

COMPILING = "compiling, only this once"
"""The task that is reported while a kernel is compiled."""
COMPILING_EACH_RUN = "compiling, with no cache (see graphstep doctor)"
"""The task that is reported instead when the kernel cannot be kept."""
COMPILING_TASKS = COMPILING, COMPILING_EACH_RUN

_KEPT_UNUSED = 60 * 24 * 3600
"""The seconds for which an unused entry is kept."""

used: set[Path] = set()
"""The entries that this process has read or written."""


def only_compiling_reported() -> AbstractContextManager[None]:
    """Silence all progress but compiling, for a part of some work whose progress would pass for the whole's."""
    outside = copy_context()
    return progress_to(lambda task, share: task in COMPILING_TASKS and outside.run(progress, task, share))


def _folders(source: Path) -> Iterator[Path]:
    """Yield the folders where a source file's kernels may be kept, best first."""
    own = f"{source.parent.name}_{hashlib.sha256(os.fsencode(source.parent)).hexdigest()[:16]}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, own)
    else:
        yield source.parent / "__pycache__"
        import platformdirs

        with suppress(RuntimeError):  # The user has no home folder.
            yield platformdirs.user_cache_path("numba", appauthor=False) / own
    if private := private_temporary_folder():
        yield private / "numba" / own


def _seal(key: str, content: bytes) -> bytes:
    """Return a digest that exposes both a stale entry and a damaged one, whose code could crash the process."""
    return hashlib.sha256(key.encode() + content).digest()


def read_entry(source: Path, name: str, key: str) -> bytes | None:
    """Return what `write_entry` was given under that name and key, if it is still whole."""
    for folder in _folders(source):
        path = folder / f"{name}.nbc"
        try:
            data = path.read_bytes()
        except OSError:
            continue
        if data[:32] == _seal(key, data[32:]):
            with suppress(OSError):
                os.utime(path)
            used.add(path)
            return data[32:]
    return None


def write_entry(source: Path, name: str, key: str, content: bytes) -> None:
    """Replace the entry of that name in the first folder that takes it, if any does.

    An entry is one file, put in place whole. There is no index for two processes to disagree about.
    """
    for folder in _folders(source):
        path, draft = folder / f"{name}.nbc", folder / f"{secrets.token_hex(8)}.nbc.part"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            _sweep(folder)
            draft.write_bytes(_seal(key, content) + content)
            draft.replace(path)
        except OSError:
            continue
        finally:
            with suppress(OSError):
                draft.unlink()
        used.add(path)
        return


def _sweep(folder: Path) -> None:
    """Remove what renamed kernels, other versions of Numba and killed processes have left."""
    for path in folder.glob("*.nb[ic]*"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _KEPT_UNUSED:
                path.unlink()
