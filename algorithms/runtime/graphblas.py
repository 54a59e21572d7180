"""Running on SuiteSparse:GraphBLAS, through python-graphblas, which is an optional part."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from algorithms.errors import InputError
from algorithms.extras import install_command


def require_graphblas() -> Any:
    """Return the library, or raise InputError to say how to install it."""
    try:
        return import_module("graphblas")
    except ImportError as error:
        absent = isinstance(error, ModuleNotFoundError) and error.name == "graphblas"
        state = "is not installed" if absent else f"cannot be imported ({error})"
        raise InputError(
            f"the back end graphblas needs python-graphblas, which {state}; "
            f"install it with: {install_command('graphblas')}"
        ) from None


def release(*operands: Any) -> None:
    """Free matrices and vectors now. Each refers to itself, so otherwise it waits for the cycle collector."""
    for operand in operands:
        operand.clear()


@contextmanager
def using_threads(threads: int) -> Iterator[None]:
    """Set GraphBLAS's threads for a block, in the calling thread only, so that others keep their settings."""
    library = require_graphblas()
    try:
        with library.ss.Context(engage=False, nthreads=threads):
            yield
    except library.exceptions.OutOfMemory:
        raise MemoryError from None
