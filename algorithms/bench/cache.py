"""Workloads that are slow to build, kept on disk. Anything here can be deleted at any time."""

import hashlib
from contextlib import suppress
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.formats import drafts, read_graph, write_graph
from algorithms.generators.specs import Spec
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.runtime.backends import choose_backend
from algorithms.runtime.folders import cache_folder

WORTH_KEEPING = 5.0
"""A workload is cached if building it takes at least this many seconds."""
_POINTS_A_MINUTE = 2**21
"""The points that Qhull triangulates in a minute, on the machine of the manual's figures."""


class Entry(NamedTuple):
    path: Path
    size: int


def folder() -> Path:
    return cache_folder() / "workloads"


def _path(spec: Spec) -> Path:
    """Return the spec's file in the cache. Defaults are filled in first, so two spellings of a graph share a file."""
    digest = hashlib.sha256(repr((spec.model, str(spec.given.get("weights")))).encode()).hexdigest()[:12]
    return folder() / f"{spec.generator}-{spec.model.vertices}-{digest}.npz"


def holds(spec: Spec) -> bool:
    return _path(spec).is_file()


def built(spec: Spec, may_keep: bool = True) -> Graph:
    path = _path(spec)
    if path.is_file():
        try:
            return read_graph(path)
        except InputError as error:
            notice(f"the cached workload is being built again: {error}")
    if spec.generator == "delaunay" and (minutes := spec.model.vertices // _POINTS_A_MINUTE) > 1:
        notice(
            f"triangulating {spec.model.vertices:,} points may take about {minutes} minutes, in one step "
            "that cannot say how far it has come; later benchmarks read the graph from the cache"
        )
    began = perf_counter()
    graph = spec.build(choose_backend("numba"))
    if may_keep and perf_counter() - began >= WORTH_KEEPING:
        try:
            folder().mkdir(parents=True, exist_ok=True)
            write_graph(graph, path)
        except (OSError, InputError) as error:
            notice(f"the workload could not be cached: {error}")
    return graph


def entries() -> list[Entry]:
    """Return the cached files, including any drafts that a killed run left behind."""
    found = []
    abandoned = [path for path in folder().glob(".*.part") if not drafts.in_use(path)]
    for path in sorted([*folder().glob("*.npz"), *abandoned]):
        with suppress(OSError):
            found.append(Entry(path, path.stat().st_size))
    return found


def clear() -> int:
    """Delete the cached workloads, and return the number of bytes freed."""
    found = entries()
    for entry in found:
        entry.path.unlink(missing_ok=True)
    return sum(entry.size for entry in found)
