"""Compiling ahead what a quick benchmark will need, by going through its work once without timing it."""

import json
import os
import platform
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import algorithms
from algorithms.runtime import compiling

CHOOSE_KERNELS = ("collisions", "method", "preset", "variant")
"""The parameters that decide which kernels run."""


class Rehearsal(NamedTuple):
    suite: str
    choices: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of(cls, suite: str, given: Mapping[str, Any]) -> "Rehearsal":
        return cls(suite, tuple((name, given[name]) for name in CHOOSE_KERNELS if given.get(name)))


def rehearse(rehearsals: Sequence[Rehearsal]) -> Iterator[Rehearsal]:
    """Go through each rehearsal that is out of date, and yield it. If none is, Numba is not even imported.

    Each leaves a note of the cache entries that it used. A wrong note costs only time, since `b` does not read it.
    """
    key = _installation()
    for rehearsal in rehearsals:
        name = "-".join(["rehearsal", rehearsal.suite, *(value for _, value in rehearsal.choices)])
        note = compiling.read_entry(Path(__file__), name, key)
        if note is None or not all(map(os.path.isfile, json.loads(note))):
            with suppress(Exception):  # The benchmark itself will give the reason, and the others go on.
                _go_through(rehearsal)
            entries = json.dumps([str(path) for path in compiling.used])
            compiling.write_entry(Path(__file__), name, key, entries.encode())
            yield rehearsal


def _installation() -> str:
    """Return a key that changes whenever a kernel might have changed."""
    libraries = [find_spec(name) for name in ("llvmlite", "numba", "numpy")]
    files = sorted(Path(algorithms.__file__).parent.rglob("*.py"))
    files += [Path(library.origin) for library in libraries if library and library.origin]
    return repr((platform.node(), sys.version, [(str(file), file.stat().st_mtime_ns) for file in files]))


def _go_through(rehearsal: Rehearsal) -> None:
    from algorithms.bench.suites import SUITES
    from algorithms.generators.specs import Spec
    from algorithms.runtime.backends import choose_backend

    suite, backend, given = SUITES[rehearsal.suite], choose_backend("numba"), dict(rehearsal.choices)
    suite.warm_up(backend, given)
    for workload in suite.workloads("quick", given):
        assert isinstance(workload.source, Spec)
        # `Workload.load` would keep a graph on disk for being slow to build, as all are at low priority.
        problem = workload.source.build(backend) if suite.takes_graph else suite.problem(workload)
        suite.make_ready(problem, backend)
        result = suite.run(problem, backend, given)
        suite.verify(problem, result)
