"""The limits that a container or a job scheduler sets, through either version of Linux's control groups."""

from collections.abc import Iterator
from pathlib import Path

# By version: the files of the limit and the use, and the cache that can be dropped.
_MEMORY_FILES = {
    1: ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
    2: ("memory.max", "memory.current", "inactive_file"),
}


def _groups(root: Path, controller: str) -> Iterator[tuple[int, Path]]:
    """Yield the version and folder of our group and of each above it, since their limits bind us too."""
    try:
        memberships = [line.split(":", 2) for line in (root / "proc/self/cgroup").read_text().splitlines()]
    except OSError:
        return
    for _, controllers, path in memberships:
        if not controllers or controller in controllers.split(","):
            group = Path(path.lstrip("/"))
            for each in (group, *group.parents):
                yield 1 if controllers else 2, root / "sys/fs/cgroup" / controllers / each


def memory_left(root: Path = Path("/")) -> Iterator[int]:
    for version, folder in _groups(root, "memory"):
        limit, usage, cache = _MEMORY_FILES[version]
        try:
            statistics = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
            yield (
                int((folder / limit).read_text())
                - int((folder / usage).read_text())
                + int(statistics.get(cache, 0))
            )
        except (OSError, ValueError):  # No such group here, or a limit of "max".
            continue


def core_quotas(root: Path = Path("/")) -> Iterator[int]:
    """Yield each control group's limit on processor time, in cores, rounded up."""
    for version, folder in _groups(root, "cpu"):
        names = ["cpu.max"] if version == 2 else ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        try:
            quota, period = (int(word) for name in names for word in (folder / name).read_text().split())
        except (OSError, ValueError):
            continue
        if quota > 0 < period:
            yield -(-quota // period)
