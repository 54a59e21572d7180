"""Choosing where an algorithm runs."""

import os
from typing import NamedTuple

from algorithms.parameters import Parameter, whole

BACKEND = Parameter(
    "backend",
    "python is the stepper run to its end; auto is numba.",
    str,
    "auto",
    ("auto", "python", "numba"),
)
THREADS = Parameter("threads", "Threads to use. By default, one for each core available.", whole(1, 1024))


class Backend(NamedTuple):
    name: str
    threads: int


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def choose_backend(backend: str = "auto", threads: int | None = None) -> Backend:
    count = available_cores() if threads is None else THREADS.check(threads)
    return Backend("python", 1) if BACKEND.check(backend) == "python" else Backend("numba", count)
