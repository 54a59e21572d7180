"""Running a function in `algorithms.runtime.worker` from the app."""

import asyncio
import pickle
from asyncio.subprocess import DEVNULL, PIPE, Process
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

from algorithms.errors import InputError
from algorithms.reporting import notice, progress
from algorithms.runtime import worker
from algorithms.runtime.compiling import COMPILING
from tui.session.precompiler import PRECOMPILER

_Item = TypeVar("_Item")


class ChildError(Exception):
    """The child process failed or was killed."""


async def run_in_child(
    function: Callable[..., Iterator[_Item]], arguments: tuple[Any, ...], receive: Callable[[_Item], object]
) -> None:
    """Pass each item of `function(*arguments)` to `receive`. Cancelling this kills the child."""
    with PRECOMPILER.paused():
        await _run(function, arguments, receive)


async def _run(
    function: Callable[..., Iterator[_Item]], arguments: tuple[Any, ...], receive: Callable[[_Item], object]
) -> None:
    interrupted: tuple[str, float | None] = "Working", None
    try:
        child = await asyncio.create_subprocess_exec(*worker.COMMAND, stdin=PIPE, stdout=PIPE, stderr=DEVNULL)
    except OSError as error:
        raise ChildError(f"the worker process could not start: {error.strerror}") from None
    assert child.stdin
    assert child.stdout
    try:
        child.stdin.write(pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL))
        await child.stdin.drain()
        while True:
            (length,) = worker.LENGTH.unpack(await child.stdout.readexactly(worker.LENGTH.size))
            kind, value = pickle.loads(await child.stdout.readexactly(length))
            if kind == "item":
                receive(value)
            elif kind == "notice":
                notice(value)
            elif kind == "progress" and value[0] == COMPILING:  # Its end is not the end of the work.
                progress(*(interrupted if value[1] == 1 else (COMPILING.capitalize(), None)))
            elif kind == "progress":
                interrupted = interrupted if value[1] == 1 else value
                progress(*value)
            elif kind == "finished":
                return
            else:
                raise InputError(value) if kind == "refused" else ChildError(value)
    except (asyncio.IncompleteReadError, ConnectionError):
        code = await child.wait()
        how = (
            f"was killed by signal {-code}, perhaps for lack of memory" if code < 0 else f"exited with {code}"
        )
        raise ChildError(f"the worker process {how}") from None
    finally:
        with suppress(ProcessLookupError):
            child.kill()
        child.stdin.close()
        await _reap(child)


async def _reap(child: Process) -> None:
    """Quitting cancels a worker several times over. The child must still be gone before the loop closes."""
    try:
        await child.communicate()
    except asyncio.CancelledError:
        await _reap(child)
        raise
