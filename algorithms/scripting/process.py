"""Starting a script's child process, hearing from it, and seeing that it ends."""

import json
import re
import sys
from collections.abc import Callable, Generator
from contextlib import closing
from threading import Event
from typing import Any

from algorithms.runtime.processes import Child, in_background
from algorithms.scripting import limits
from algorithms.scripting.clock import TICK, Clock, look_at
from algorithms.scripting.failure import ENDLESS_RECURSION, Call, Failure
from algorithms.scripting.script import Script

# A fixed hash seed makes a set of names come out in the same order in every run.
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
_TO_START, _TO_STOP = 30, 2
"""The seconds of its own time that the child has in which to start and to stop, besides the limit."""
# A crash's report has a stack too, so its form takes in the line that would otherwise begin a dump of its own.
_STACK_DUMP = re.compile(
    r"(?:Fatal Python error: |Windows fatal exception: ).*(?:\n+Stack \(most recent call first\):)?"
    r"|Timeout \([\d:.]+\)!$"
    r"|Stack \(most recent call first\):$",
    re.MULTILINE,
)
_FRAME = re.compile(r'^  File "(.*)", line (\d+) in (.*)$', re.MULTILINE)
_FULL_DUMP = 90
"""Python lists only the 100 innermost calls, and a few of those may be unreadable if they had only just begun."""
_KEPT_TAIL = 1 << 16


class ScriptProcess:
    """Runs `task(host, *arguments)` in a child, where `host` is a `child.Host`."""

    def __init__(
        self, script: Script, task: Callable[..., None], arguments: tuple[Any, ...], seconds: float
    ) -> None:
        self._script, self._seconds = script, seconds
        self._request = script, task, arguments, seconds
        self._child: Child | None = None
        self._cancelled = self._overdue = False
        self._allowed: list[float] = [_TO_START]
        """The seconds that the child was given each time that its clock was started."""
        self._raw_output = b""
        self.failure: Failure | None = None
        """This is known once the messages have run out."""

    def messages(self) -> Generator[tuple[str, str], None, None]:
        """Yield the kind and the JSON of each message, the task's or a "printed". Closing this kills the child."""
        try:
            child = self._start()
        except OSError as error:
            self.failure = Failure(f"its process could not start: {error.strerror}")
            return
        over, ended = Event(), False
        in_background(self._keep_time, child, over)
        try:
            with closing(child.answers_to(self._request)) as messages:
                for message in messages:
                    kind, _, body = message.decode("ascii", "replace").partition(" ")
                    if ended := self._is_the_end(kind, body):
                        break
                    if kind == "clock":
                        self._allowed.append(float(body))
                    else:
                        yield kind, body
        finally:
            over.set()
        printed, dump = self._printed_and_dump()
        if printed:
            yield "printed", json.dumps(printed)
        if not ended:
            self.failure = self._sudden_end(dump, child.wait())

    def cancel(self) -> None:
        """Kill the child. Any thread may call this."""
        self._cancelled = True
        if self._child:
            self._child.kill()

    def _start(self) -> Child:
        # In a session of its own it has no terminal to read or to write on, and whatever it starts ends with it.
        self._child = Child(
            "algorithms.scripting.child",
            guarded=True,
            own_session=True,
            environment=_ENVIRONMENT,
            on_output=self._keep_raw_output,
        )
        if self._cancelled:
            self._child.kill()
        return self._child

    def _keep_raw_output(self, chunk: bytes) -> None:
        """Keep the start of what goes straight to the descriptors, and its end, where a stack dump would be."""
        kept = self._raw_output + chunk
        self._raw_output = kept[: limits.PRINTED] + kept[limits.PRINTED :][-_KEPT_TAIL:]

    def _is_the_end(self, kind: str, body: str) -> bool:
        if kind == "failed":
            self.failure = Failure.from_json(json.loads(body))
        return kind in ("failed", "finished")

    def _keep_time(self, child: Child, over: Event) -> None:
        starts, clock = 1, Clock(look_at(child.pid))
        while not over.wait(TICK):
            look = look_at(child.pid)
            if starts < len(self._allowed) and not self._overdue:
                starts, clock = len(self._allowed), Clock(look)
            excess = clock.seconds(look) - self._allowed[starts - 1] - limits.HEAD_START * look.ready
            if excess > 0 and not self._overdue:
                self._overdue = True
                if sys.platform != "win32":
                    child.signal(limits.OUT_OF_TIME)
            elif excess > _TO_STOP:
                child.kill()

    def _printed_and_dump(self) -> tuple[str, str]:
        text = self._raw_output.decode(errors="replace").replace("\r\n", "\n")
        start = max((match.start() for match in _STACK_DUMP.finditer(text)), default=len(text))
        return text[:start], text[start:]

    def _sudden_end(self, dump: str, code: int) -> Failure:
        if self._cancelled:
            return Failure("it was stopped")
        # The main thread is listed last, with its innermost call first. From Python 3.14, C's own stack follows.
        stack = dump.partition("C stack trace")[0].rpartition("(most recent call first):")[2]
        name = self._script.name.encode("ascii", "backslashreplace").decode()
        frames = _FRAME.findall(stack)[::-1]
        calls = [Call(function, int(line)) for file, line, function in frames if file == name]
        # If the dump is full and some of the script's calls are the same, it was in a recursion.
        deeper = len(frames) >= _FULL_DUMP and len(set(calls)) < len(calls)
        if self._overdue or dump.startswith("Timeout"):
            return Failure.at_limit(limits.time_limit(self._seconds), calls, deeper)
        if dump.startswith(("Fatal", "Windows")):
            how = dump.splitlines()[0].partition(": ")[2] + (f"; {ENDLESS_RECURSION}" if deeper else "")
            return Failure(f"Python itself crashed: {how}", calls, deeper)
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        return Failure(f"its process {how} before run returned")
