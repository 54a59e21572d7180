"""What the full-size commands have in common."""

from collections.abc import Callable, Mapping
from time import perf_counter
from typing import Any, TypeVar

import click

from algorithms.bench.suites import SUITES
from algorithms.errors import InputError
from algorithms.formats.atomic import check_writable
from algorithms.reporting import waiting
from algorithms.runtime.backends import BACKEND, DEVICE, THREADS, Backend, choose_backend, holding_gpu
from algorithms.stepping.parameters import Parameter
from algorithms.text import json_text, printable

_Result = TypeVar("_Result")


def backend_from(
    backend: str | None, threads: str | None, device: str | None, among: Parameter = BACKEND
) -> Backend:
    name = among.default if backend is None else backend
    return choose_backend(name, THREADS.value(threads), DEVICE.value(device), among)


def ready_backend(
    backend: str | None, threads: str | None, device: str | None, among: Parameter = BACKEND
) -> Backend:
    """Choose the back end and take hold of its GPU, so that a missing one is reported before a large file is read."""
    chosen = backend_from(backend, threads, device, among)
    hold_gpu(chosen)
    return chosen


def hold_gpu(backend: Backend) -> None:
    """Make the rest of a cupy command one block of `on_gpu`, so that only what it prints or writes is copied down."""
    if backend.device is not None:
        click.get_current_context().with_resource(holding_gpu(backend.device, backend.threads))


def check_output(output: str | None, as_json: bool) -> None:
    if output == "-" and as_json:
        raise InputError("--json and -o - would both write to standard output; give -o a file")
    if output is not None:
        check_writable(output)


def check_graph_output(output: str | None, to: str | None, as_json: bool) -> None:
    from algorithms.formats.writers import choose_writer

    check_output(output, as_json)
    choose_writer(output or "-", to)


def timed(suite: str, backend: Backend, work: Callable[[], _Result]) -> tuple[_Result, float]:
    """Run the work, and return its result and its seconds, not counting loading and compiling."""
    warm_up(suite, backend, {})
    with waiting("Searching"):
        began = perf_counter()
        return work(), perf_counter() - began


def warm_up(suite: str, backend: Backend, given: Mapping[str, Any]) -> None:
    if backend.name != "python":
        with waiting("Loading the compiled code"):
            SUITES[suite].warm_up(backend, given)


def print_rows(rows: Mapping[str, object]) -> None:
    width = max(map(len, rows)) + 2
    for label, value in rows.items():
        print(f"{label:<{width}}{printable(str(value))}")


def print_json(backend: Backend, seconds: float, **summary: Any) -> None:
    print(json_text({"backend": backend.name, "seconds": seconds, **summary}))
