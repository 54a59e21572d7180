"""Following a child process from the app: a function in `algorithms.runtime.worker`, or a script."""

import asyncio
import json
import pickle
from asyncio.subprocess import DEVNULL, PIPE, Process
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

from algorithms.errors import InputError
from algorithms.reporting import notice, progress
from algorithms.runtime import worker
from algorithms.runtime.compiling import COMPILING_TASKS
from algorithms.scripting.process import ScriptProcess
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


async def follow_script(process: ScriptProcess, receive: Callable[[str, Any], object]) -> None:
    """Pass the kind and the value of each message to `receive`. Cancelling this kills the child."""
    loop, messages = asyncio.get_running_loop(), asyncio.Queue[tuple[str, str] | None]()

    def listen() -> None:
        for message in process.messages():
            with suppress(RuntimeError):  # The loop has closed.
                loop.call_soon_threadsafe(messages.put_nowait, message)

    with PRECOMPILER.paused():
        listener = loop.run_in_executor(None, listen)
        listener.add_done_callback(lambda _: messages.put_nowait(None))
        try:
            while message := await messages.get():
                receive(message[0], json.loads(message[1]))
            await listener
        except (OSError, ValueError) as error:
            raise ChildError(f"its run could not be followed: {error}") from None
        finally:
            process.cancel()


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
            elif kind == "progress" and value[0] in COMPILING_TASKS:  # Its end is not the end of the work.
                progress(*(interrupted if value[1] == 1 else (value[0].capitalize(), None)))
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
