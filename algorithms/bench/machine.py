"""What a run was made on."""

import platform
import re
import secrets
import subprocess
import sys
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from algorithms.bench.records import Run
from algorithms.runtime.backends import available_cores

_PACKAGES = (
    "graphstep numba llvmlite numpy scipy igraph networkit networkx python-graphblas suitesparse-graphblas "
    "cupy cupy-cuda12x cupy-cuda13x"
)


def _processor() -> str:
    """Return the processor's model. `platform` gives that only on Windows: a Mac's is just "arm" or "i386"."""
    with suppress(OSError, subprocess.CalledProcessError):
        if sys.platform == "darwin":
            command = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
            return subprocess.check_output(command, stderr=subprocess.DEVNULL, encoding="utf-8").strip()
        about = Path("/proc/cpuinfo").read_text("utf-8", "replace")
        if match := re.search(r"^model name\s*:\s*(.+)", about, re.MULTILINE):
            return match[1]
    return platform.processor() or platform.machine()


def describe_machine() -> dict[str, Any]:
    import psutil

    return {
        "host": platform.node(),
        "processor": _processor(),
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


def new_run(suite: str, unit: str, parameters: dict[str, Any]) -> Run:
    now = datetime.now(UTC)
    identity = f"{now:%Y%m%d-%H%M%S}{now.microsecond // 1000:03}-{suite}-{secrets.token_hex(2)}"
    started = now.isoformat(timespec="seconds")
    return Run(identity, started, suite, unit, parameters, describe_machine(), installed_versions())
