"""The child process, in which a script is loaded and held to its limits.

It reads one pickled (script, task, arguments, seconds) from standard input, and calls `task(host, *arguments)`.
Messages go back on standard output, one a line: a word for the kind, a space, and JSON. So nothing that the
script makes is ever unpickled by the parent.
"""

import ast
import builtins
import faulthandler
import json
import linecache
import os
import pickle
import random
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from types import FrameType, ModuleType
from typing import Any, NoReturn

import psutil

from algorithms.runtime.lifeline import take_standard_input
from algorithms.scripting import limits
from algorithms.scripting.causes import TOO_MUCH_MEMORY, cause_of
from algorithms.scripting.failure import Call
from algorithms.scripting.script import Script
from algorithms.scripting.streams import no_keyboard, printer
from algorithms.scripting.values import shortened


class Host:
    """What a task is given: the script, and the line to the parent."""

    def __init__(self, script: Script) -> None:
        self.script = script
        self._channel, self._lock = open(os.dup(1), "wb"), threading.RLock()  # noqa: SIM115 (open until the end)
        os.dup2(2, 1)

    def send(self, kind: str, value: object) -> int:
        """Returns the size of the message."""
        line = f"{kind} {json.dumps(value, separators=(',', ':'))}\n".encode()
        with self._lock:
            self._channel.write(line)
            self._channel.flush()
        return len(line)

    def load(self, tree: ast.Module | None = None) -> Callable[..., Any]:
        """Run the file as an import would, and return its `run`. A `tree` takes the place of its text."""
        script, module = self.script, ModuleType("__script__")
        module.__file__, sys.modules[module.__name__] = script.path, module
        linecache.cache[script.name] = 0, None, script.text.splitlines(keepends=True), script.name
        try:
            code = compile(tree or script.text, script.name, "exec", dont_inherit=True)
        except SyntaxError as error:
            self.stop(f"{type(error).__name__}: {error.msg}", [Call("<module>", error.lineno or 0)])
        exec(code, vars(module))
        run: Callable[..., Any] | None = getattr(module, "run", None)
        if not callable(run):
            self.stop(
                "it needs a function called run, as in 'def run(G):' or 'def run(G, source):', unindented", []
            )
        return run

    def calls(self, frame: FrameType | None) -> list[Call]:
        """The script's own calls that are under way in a frame, the innermost last."""
        return self.own(traceback.walk_stack(frame))[::-1] if frame else []

    def own(self, frames: Iterable[tuple[FrameType, int]]) -> list[Call]:
        return [
            Call(frame.f_code.co_name, line or frame.f_code.co_firstlineno)
            for frame, line in frames
            if frame.f_code.co_filename == self.script.name
        ]

    def stop(self, cause: str, calls: list[Call] | None = None) -> NoReturn:
        """End the process. An exception would not do, since the script might catch it."""
        with self._lock:
            self.send(
                "failed", [shortened(cause, 500), self.calls(sys._getframe()) if calls is None else calls]
            )
            os._exit(1)


def _watch_memory(host: Host) -> None:
    process, main = psutil.Process(), threading.get_ident()
    most = process.memory_info().rss + limits.MEMORY

    def watch() -> None:
        while process.memory_info().rss < most:
            time.sleep(0.02)
        host.stop(TOO_MUCH_MEMORY, host.calls(sys._current_frames().get(main)))

    threading.Thread(target=watch, daemon=True).start()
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
    # A generator's StopIteration comes wrapped, and only the inner error has the script's line.
    stacks = (host.own(traceback.walk_tb(each.__traceback__)) for each in _causes(error))
    host.stop(cause_of(error, os.path.dirname(host.script.path)), next(filter(None, stacks), []))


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
    script, task, arguments, seconds = pickle.load(take_standard_input())
    host = Host(script)
    import networkx  # noqa: F401 (before the clock starts)

    _prepare(host)
    _watch_memory(host)
    # These report the stack on standard error even while the script holds the GIL, and `process` reads it.
    faulthandler.enable(2, all_threads=False)
    faulthandler.dump_traceback_later(seconds, file=2, exit=True)
    try:
        task(host, *arguments)
    except BaseException as error:
        _fail(host, error)
    host.send("finished", None)
    os._exit(0)  # Without waiting for any thread that the script began.


if __name__ == "__main__":
    main()
