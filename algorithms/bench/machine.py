"""What a run was made on."""

import platform
import re
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from algorithms.backends import available_cores

_PACKAGES = (
    "graphstep numba llvmlite numpy scipy igraph networkit networkx python-graphblas suitesparse-graphblas "
    "cupy cupy-cuda12x cupy-cuda13x"
)


def describe_machine() -> dict[str, Any]:
    import psutil

    processor = platform.processor() or platform.machine()
    with suppress(OSError):
        if match := re.search(r"^model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            processor = match[1]
    return {
        "host": platform.node(),
        "processor": processor,
        "cores": available_cores(),
        "memory_bytes": psutil.virtual_memory().total,
        "system": platform.platform(),
    }


def installed_versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES.split():
        with suppress(PackageNotFoundError):
            versions[package] = version(package)
    return versions
