"""The child process, in which a script is loaded and held to its limits.

Its one request is (script, task, arguments, seconds), and it calls `task(host, *arguments)`.
Each message that it sends back is a word for the kind, a space, and JSON. So nothing that the
script makes is ever unpickled by the parent. The message "clock" gives the script some seconds from then on.
"""

import ast
import builtins
import faulthandler
import json
import linecache
import math
import os
import random
import signal
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from types import CodeType, FrameType, ModuleType
from typing import Any, NoReturn

import psutil

from algorithms.runtime.lifeline import kill_descendants
from algorithms.runtime.processes import Parent, in_background
from algorithms.scripting import limits
from algorithms.scripting.causes import failure_of, out_of_memory
from algorithms.scripting.failure import ENDLESS_LOOP, Call, Failure
from algorithms.scripting.script import Script
from algorithms.scripting.streams import no_keyboard, printer
from algorithms.scripting.values import shortened

_LONGEST_CAUSE = 500
_SECONDS_TO_REPORT = 30
"""Going through the traceback of a very deep recursion is slow, and is not the script's own work."""


class Host:
    """What a task is given: the script, and the line to the parent."""

    def __init__(self, parent: Parent, script: Script, seconds: float) -> None:
        self._parent, self.script, self.seconds = parent, script, seconds
        self._deadlines = math.inf, math.inf
        """When the time is up, by the wall clock and in processor time."""
        self.wanted = "'def run(G):' or 'def run(G, source):'"
        """What a file without `run` is told to write."""
        self._others: set[str] = set()
        """The modules that are not the script's neighbours."""

    def send(self, kind: str, value: object) -> int:
        """Send a message to the parent, and return its size in bytes."""
        message = f"{kind} {json.dumps(value, separators=(',', ':'))}".encode()
        self._parent.send(message)
        return len(message)

    def start_clock(self, seconds: float | None = None) -> None:
        """Allow the script that many seconds from now, or else the whole time limit."""
        seconds = seconds or self.seconds
        self._deadlines = time.monotonic() + seconds, time.process_time() + seconds
        self.send("clock", seconds)
        if sys.platform == "win32":  # It has no signal by which the parent could ask for the stack.
            faulthandler.dump_traceback_later(seconds + limits.HEAD_START, file=2, exit=True)

    def has_worked_too_long(self) -> bool:
        """Return whether the script has worked past its time limit.

        The parent's clock also counts sleep, but this stops a script whose parent is suspended, as by Ctrl+Z.
        """
        wall, processor = self._deadlines
        return time.monotonic() > wall and time.process_time() > processor

    def load(self, tree: ast.Module | None = None) -> Callable[..., Any]:
        """Run the file as an import would, and return its `run`. A `tree` takes the place of its text."""
        script, module = self.script, ModuleType("__script__")
        module.__file__, sys.modules[module.__name__] = script.path, module
        linecache.cache[script.name] = 0, None, script.text.splitlines(keepends=True), script.name
        try:
            code = _compiled(tree or script.text, script.name)
        except SyntaxError as error:
            self.stop(f"{type(error).__name__}: {error.msg}", [Call("<module>", error.lineno or 0)])
        exec(code, vars(module))
        run: Callable[..., Any] | None = getattr(module, "run", None)
        if not callable(run):
            self.stop(f"it needs a function called run, as in {self.wanted}, unindented", [])
        return run

    def stop_at_run(self, cause: str) -> NoReturn:
        """Stop the script, and blame the line on which `run` is defined."""
        self.stop(cause, [Call("run", self.script.run.lineno)] if self.script.run else [])

    def forget_neighbours(self) -> None:
        """Have the modules that the script has imported from its own folder loaded afresh the next time."""
        if len(sys.modules) == len(self._others):
            return
        folder = os.path.dirname(self.script.path)
        for name in sys.modules.keys() - self._others:
            top = os.path.join(folder, name.partition(".")[0])
            file = getattr(sys.modules[name], "__file__", None) or ""
            if name != "__script__" and file.startswith((f"{top}.py", top + os.sep)):
                del sys.modules[name]
        self.note_modules()

    def note_modules(self) -> None:
        """Take the modules that are loaded now to be no neighbours of the script's."""
        self._others = set(sys.modules)

    def calls_at(self, error: BaseException) -> tuple[list[Call], bool]:
        """Return the script's calls at which an error was raised, and whether there were more than are kept."""
        # A generator's StopIteration comes wrapped, and only the inner error has the script's line.
        stacks = (_kept(self.own(traceback.walk_tb(each.__traceback__))) for each in _causes(error))
        return next((stack for stack in stacks if stack[0]), ([], False))

    def failure_from(self, error: BaseException) -> Failure:
        failure = failure_of(error, *self.calls_at(error), os.path.dirname(self.script.path))
        return failure._replace(cause=shortened(failure.cause, _LONGEST_CAUSE))

    def calls(self, frame: FrameType | None) -> list[Call]:
        """Return the script's own calls that are under way in a frame, the innermost last."""
        return list(self.own(traceback.walk_stack(frame)))[::-1] if frame else []

    def innermost_calls(self, frame: FrameType | None) -> tuple[list[Call], bool]:
        """Return as many of `calls` as a failure keeps, and whether there are more."""
        calls = list(islice(self.own(traceback.walk_stack(frame)), limits.DEPTH + 1)) if frame else []
        return _kept(calls[::-1])

    def own(self, frames: Iterable[tuple[FrameType, int]]) -> Iterator[Call]:
        for frame, line in frames:
            if frame.f_code.co_filename == self.script.name:
                yield Call(frame.f_code.co_name, line or frame.f_code.co_firstlineno)

    def stop(self, cause: str, calls: list[Call] | None = None) -> NoReturn:
        if calls is None:
            self.fail(Failure(cause, *self.innermost_calls(sys._getframe())))
        self.fail(Failure(cause, calls))

    def stop_at(self, limit: str, question: str = ENDLESS_LOOP) -> NoReturn:
        self.fail(Failure.at_limit(limit, *self.innermost_calls(sys._getframe()), question))

    def fail(self, failure: Failure) -> NoReturn:
        self.end("failed", failure._replace(cause=shortened(failure.cause, _LONGEST_CAUSE)))

    def end(self, kind: str, value: object) -> NoReturn:
        """Send the last message and end the process. An exception would not do, since the script might catch it."""
        with self._parent.sending:
            try:
                with suppress(RecursionError, MemoryError):
                    kill_descendants(os.getpid())  # Once we have gone, nobody can tell that they were ours.
                self.send(kind, value)
            finally:
                os._exit(int(kind == "failed"))  # Without waiting for any thread that the script began.


@lru_cache(4)
def _compiled(source: str | ast.Module, name: str) -> CodeType:
    return compile(source, name, "exec", dont_inherit=True)


def _kept(calls: Iterable[Call]) -> tuple[list[Call], bool]:
    """Return the last of the calls, and whether any were left out."""
    last = list(deque(calls, limits.DEPTH + 1))
    return last[-limits.DEPTH :], len(last) > limits.DEPTH


def _watch_limits(host: Host) -> None:
    process, main = psutil.Process(), threading.get_ident()
    most = process.memory_info().rss + limits.MEMORY

    def watch() -> None:
        while not (too_large := process.memory_info().rss >= most) and not host.has_worked_too_long():
            time.sleep(0.02)
        stack = host.innermost_calls(sys._current_frames().get(main))
        host.fail(
            out_of_memory(*stack) if too_large else Failure.at_limit(limits.time_limit(host.seconds), *stack)
        )

    in_background(watch)
    # One huge allocation gives that thread no turn, so the system is asked to refuse it.
    _limit_address_space(process.memory_info().vms + 3 * limits.MEMORY)


def _limit_address_space(most: int | None) -> None:
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        soft = hard if most is None or 0 <= hard < most else most
        resource.setrlimit(resource.RLIMIT_AS, (soft, hard))


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__


def _fail(host: Host, error: BaseException) -> NoReturn:
    _limit_address_space(None)
    with suppress(OSError):  # The parent has gone.
        host.start_clock(_SECONDS_TO_REPORT)
    host.fail(host.failure_from(error))


def _prepare(host: Host) -> None:
    def no_input(what: str) -> NoReturn:
        host.stop(f"{what} has no keyboard to read here; take what you need from G, or set it in the file")

    def thread_failed(report: threading.ExceptHookArgs) -> None:
        if report.exc_value and not isinstance(report.exc_value, SystemExit):
            _fail(host, report.exc_value)

    sys.stdout, sys.stderr = (printer(lambda text: host.send("printed", text)) for _ in range(2))
    sys.stdin = no_keyboard(lambda: no_input("sys.stdin"))
    builtins.input = lambda *_: no_input("input()")
    threading.excepthook = thread_failed
    sys.breakpointhook = lambda *_, **__: host.stop("breakpoint() has no debugger here; use show, or print")
    sys.argv, sys.dont_write_bytecode = [host.script.path], True
    # Its neighbours can be imported, but a student's heapq.py or networkx.py hides nothing.
    sys.path.append(os.path.dirname(host.script.path))
    sys.setrecursionlimit(limits.DEPTH)
    random.seed(0)


def main() -> None:
    parent = Parent()
    script, task, arguments, seconds = next(parent.requests())
    host = Host(parent, script, seconds)
    import networkx  # noqa: F401 (before the clock starts)

    host.note_modules()
    _prepare(host)
    _watch_limits(host)
    # These report the stack on standard error even while the script holds the GIL, and `process` reads it.
    faulthandler.enable(2, all_threads=False)
    if sys.platform != "win32":
        signal.signal(limits.OUT_OF_TIME, signal.SIG_DFL)
        faulthandler.register(limits.OUT_OF_TIME, 2, all_threads=False, chain=True)
    host.start_clock()
    try:
        task(host, *arguments)
    except BaseException as error:
        _fail(host, error)
    host.end("finished", None)


if __name__ == "__main__":
    main()
