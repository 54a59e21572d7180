"""Refusing work that cannot fit, before the system kills the process for trying."""

from collections.abc import Iterator
from pathlib import Path

from algorithms.errors import InputError

# Below this it is not worth importing psutil to ask.
_ALWAYS_FITS = 64 * 2**20
# For each version of Linux's control groups: the files of the limit and the use, and the cache that can be dropped.
_GROUP_FILES = (
    ("memory.max", "memory.current", "inactive_file"),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


def free_memory() -> int:
    """What the machine has available, or less if a container or a job scheduler sets a limit."""
    import psutil

    return max(0, min([psutil.virtual_memory().available, *room_in_control_groups(Path("/"))]))


def room_in_control_groups(root: Path) -> Iterator[int]:
    """A limit on any group above ours binds us too."""
    try:
        memberships = [line.split(":", 2) for line in (root / "proc/self/cgroup").read_text().splitlines()]
    except OSError:
        return
    for _, controllers, path in memberships:
        if controllers and "memory" not in controllers.split(","):
            continue
        limit, usage, cache = _GROUP_FILES[bool(controllers)]
        group = Path(path.lstrip("/"))
        for folder in (root / "sys/fs/cgroup" / controllers / each for each in (group, *group.parents)):
            try:
                statistics = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                yield (
                    int((folder / limit).read_text())
                    - int((folder / usage).read_text())
                    + int(statistics.get(cache, 0))
                )
            except (OSError, ValueError):  # No such group here, or a limit of "max".
                continue


def gigabytes(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"


def require_memory(size: int, what: str) -> None:
    if size > _ALWAYS_FITS and size > (free := free_memory()):
        raise InputError(f"{what} would need about {gigabytes(size)} of memory; {gigabytes(free)} is free")
