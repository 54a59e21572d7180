"""Following a child process from the app: a function in `algorithms.runtime.worker`, or a script."""

import asyncio
import json
import pickle
from collections.abc import AsyncGenerator, Callable, Iterator
from contextlib import aclosing, suppress
from typing import Any, TypeVar

from algorithms.errors import InputError
from algorithms.reporting import notice, progress
from algorithms.runtime import worker
from algorithms.runtime.compiling import COMPILING_TASKS
from algorithms.runtime.processes import Child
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
        try:
            child = Child(worker.__name__)
        except OSError as error:
            raise ChildError(f"the worker process could not start: {error.strerror}") from None
        async with aclosing(_heard(child.answers_to((function, arguments)), child.kill)) as messages:
            if await _follow_worker(messages, receive):
                return
    code = child.wait()
    how = f"was killed by signal {-code}, perhaps for lack of memory" if code < 0 else f"exited with {code}"
    raise ChildError(f"the worker process {how}")


async def follow_script(process: ScriptProcess, receive: Callable[[str, Any], object]) -> None:
    """Pass the kind and the value of each message to `receive`. Cancelling this kills the child."""
    with PRECOMPILER.paused():
        try:
            async with aclosing(_heard(process.messages(), process.cancel)) as messages:
                async for kind, body in messages:
                    receive(kind, json.loads(body))
        except (OSError, ValueError) as error:
            raise ChildError(f"its run could not be followed: {error}") from None


async def _heard(messages: Iterator[_Item], kill: Callable[[], None]) -> AsyncGenerator[_Item, None]:
    """Yield a child's messages, for which a thread waits. Closing this kills the child.

    The thread is one of the loop's own, so the child is gone before the loop closes.
    """
    loop, queue = asyncio.get_running_loop(), asyncio.Queue[_Item | None]()

    def listen() -> None:
        for message in messages:
            with suppress(RuntimeError):  # The loop has closed.
                loop.call_soon_threadsafe(queue.put_nowait, message)

    try:
        listener = loop.run_in_executor(None, listen)
        listener.add_done_callback(lambda _: queue.put_nowait(None))
        while (message := await queue.get()) is not None:
            yield message
        await listener
    finally:
        kill()


async def _follow_worker(messages: AsyncGenerator[bytes, None], receive: Callable[[Any], object]) -> bool:
    """Act on each of a worker's messages, and return whether it finished."""
    interrupted: tuple[str, float | None] = "Working", None
    async for message in messages:
        kind, value = pickle.loads(message)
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
            return True
        else:
            raise InputError(value) if kind == "refused" else ChildError(value)
    return False
