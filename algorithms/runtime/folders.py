"""Somewhere to keep what can be made again, even if the home folder is read-only."""

import os
import stat
import tempfile
from pathlib import Path


def is_writable(folder: Path) -> bool:
    """Whether a file can be written in the folder, which is made if need be."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def private_temporary_folder() -> Path | None:
    """Return this user's own temporary folder, or None. Code is loaded from it, so nobody else may have a way in."""
    if not hasattr(os, "getuid"):
        return None
    try:
        folder = Path(tempfile.gettempdir()) / f"graphstep-{os.getuid()}"
        folder.mkdir(0o700, exist_ok=True)
        status = folder.lstat()
    except OSError:
        return None
    is_ours = stat.S_ISDIR(status.st_mode) and status.st_uid == os.getuid() and not status.st_mode & 0o077
    return folder if is_ours and is_writable(folder) else None


def cache_folder() -> Path:
    import platformdirs

    usual = platformdirs.user_cache_path("graphstep")
    return usual if is_writable(usual) else private_temporary_folder() or usual
