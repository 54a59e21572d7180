"""Choosing where an algorithm runs."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from algorithms.errors import InputError
from algorithms.reporting import notice, notices_to, progress_to
from algorithms.runtime.control_groups import core_quotas
from algorithms.runtime.graphblas import require_graphblas
from algorithms.stepping.parameters import Parameter, whole

if TYPE_CHECKING:
    from algorithms.runtime.gpu.device import Gpu

_Result = TypeVar("_Result")

BACKEND = Parameter(
    "backend",
    "python is the stepper run to its end; cupy is a GPU; auto is numba, or plain Python for a small job.",
    str,
    "auto",
    ("auto", "python", "numba", "cupy"),
)
ALGEBRA_BACKEND = replace(
    BACKEND,
    help="python is the stepper run to its end; cupy is a GPU; graphblas is sparse linear algebra; "
    "auto is numba, or plain Python for a small job.",
    choices=(*BACKEND.choices, "graphblas"),
)
"""The --backend option of the algorithms that have a form in linear algebra."""
THREADS = Parameter("threads", "Threads to use. By default, one for each core available.", whole(1, 1024))
DEVICE = Parameter("device", "For cupy, which of the visible GPUs. By default, 0.", whole(0, 1023))


class Backend(NamedTuple):
    name: str
    threads: int
    device: int | None = None
    """The GPU's index, or None unless the name is cupy."""
    automatic: bool = False
    """Whether the choice was left to us. On the CPU the answer is then Numba's in every detail, whatever runs."""

    @property
    def may_interpret(self) -> bool:
        """Whether plain Python may do a small job in its place."""
        return self.automatic and self.name != "cupy"

    def for_job(self, effort: float) -> "Backend":
        """Return plain Python, if it may do a job of this `effort`, where 1 is about the time of importing Numba."""
        return Backend("python", 1, automatic=True) if self.may_interpret and effort <= 1 else self

    @property
    def keywords(self) -> dict[str, Any]:
        """This back end as the keywords of the public functions."""
        return {"backend": self.name, "threads": self.threads, "device": self.device}

    def on_gpu(self, form: Callable[..., _Result], *arguments: Any) -> _Result:
        """Returns `form(gpu, *arguments)`. Outside a block of `on_gpu`, the call has a block of its own."""
        with holding_gpu(self.device or 0, self.threads) as gpu, gpu.selected():
            return form(gpu, *arguments)

    def or_numba(self) -> "Backend":
        """Return the back end for work that has no GPU form: Numba, if we chose the GPU ourselves."""
        return Backend("numba", self.threads) if self.automatic and self.name == "cupy" else self


_held_gpu: ContextVar["Gpu | None"] = ContextVar("held_gpu", default=None)


@contextmanager
def on_gpu(device: int = 0) -> Iterator[None]:
    """Keep graphs and results on a GPU from one call to the next. Inside the block, `backend="auto"` means that GPU.

    A graph is copied up at most once. An array is copied down when it is first read, or when the block ends if it
    is still in use then. The end of the block also releases the GPU's memory.
    """
    with holding_gpu(DEVICE.value(device) or 0, available_cores()):
        yield


@contextmanager
def holding_gpu(device: int, threads: int) -> Iterator["Gpu"]:
    """Gives the GPU of the enclosing block if it is this device, and otherwise begins a block."""
    if (gpu := _gpu_of_block()) and gpu.index == device:
        yield gpu
        return
    from algorithms.runtime.gpu.device import Gpu

    gpu = Gpu(device, threads)
    with gpu.keeping():
        token = _held_gpu.set(gpu)
        try:
            yield gpu
        finally:
            _held_gpu.reset(token)


def _gpu_of_block() -> "Gpu | None":
    """Return the GPU of the enclosing block, unless that has ended: a task started inside it may outlive it."""
    gpu = _held_gpu.get()
    return gpu if gpu and gpu.is_keeping else None


def available_cores() -> int:
    """Count the cores that the process may run on, or fewer if its share of their time is limited."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(allowed, _quota() or allowed)


@cache
def _quota() -> int | None:
    """Return the control groups' limit on cores. It is cached, since reading it takes longer than a small run."""
    return min(core_quotas(), default=None)


def choose_backend(
    backend: str = "auto", threads: int | None = None, device: int | None = None, among: Parameter = BACKEND
) -> Backend:
    """Resolve the options. Auto is Numba, or the GPU inside `on_gpu`; `for_job` and `thrifty` go by the job's size."""
    if backend == "graphblas" and backend not in among.choices:
        raise InputError(
            "the back end graphblas runs only minimum spanning forests and breadth-first search; "
            f"here backend must be {' or '.join(among.choices)}"
        )
    name, count = among.check(backend), THREADS.value(threads) or available_cores()
    held = _gpu_of_block()
    if name == "cupy" or (name == "auto" and held):
        index = held.index if held and device is None else DEVICE.value(device) or 0
        return Backend("cupy", count, index, automatic=name == "auto")
    if device is not None:
        raise InputError(f"device chooses a GPU, so it needs the back end cupy, not {name}")
    if name == "graphblas":
        require_graphblas()
        return Backend(name, count)
    return Backend("python", 1) if name == "python" else Backend("numba", count, automatic=name == "auto")


class _WouldCompile(Exception):
    """A kernel is neither loaded nor in the cache."""


def if_compiled(work: Callable[[], _Result]) -> _Result | None:
    """Returns `work()`, or None if it would have to import Numba or to compile.

    Which kernels a job needs depends on its graph, so only trying shows it. A try that is given up leaves no notice.
    """
    if "algorithms.runtime.cpu" not in sys.modules:
        return None
    from algorithms.runtime.compiling import COMPILING_TASKS

    def refuse_to_compile(task: str, share: float | None) -> None:
        if task in COMPILING_TASKS:
            raise _WouldCompile

    notices: list[str] = []
    try:
        with progress_to(refuse_to_compile), notices_to(notices.append):
            result = work()
    except _WouldCompile:
        return None
    for message in notices:
        notice(message)
    return result


class _InterpreterBudget:
    """A limit on work in plain Python, since a program that does thousands of small jobs should compile after all."""

    def __init__(self) -> None:
        self.left = 20.0

    def __call__(self, backend: Backend, effort: float, work: Callable[[Backend], _Result]) -> _Result:
        """Does the work on `backend.for_job(effort)`, unless Numba is ready for it.

        Once plain Python has taken about as long as compiling would, Numba does every job.
        """
        chosen = backend.for_job(effort) if self.left > 0 else backend
        if chosen != backend:
            if (result := if_compiled(lambda: work(backend))) is not None:
                return result
            self.left -= effort
        return work(chosen)


thrifty = _InterpreterBudget()
