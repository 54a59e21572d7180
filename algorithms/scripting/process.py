"""Starting a script's child process, hearing from it, and seeing that it ends."""

import json
import os
import pickle
import re
import subprocess
import sys
from collections.abc import Callable, Generator
from contextlib import suppress
from threading import Event, Lock, Thread
from typing import IO, Any

from algorithms.runtime.lifeline import Guard, kill_family
from algorithms.scripting import limits
from algorithms.scripting.clock import TICK, Clock, look_at
from algorithms.scripting.failure import ENDLESS_RECURSION, Call, Failure
from algorithms.scripting.script import Script

# -P keeps the user's working directory from shadowing this package.
_COMMAND = (sys.executable, "-P", "-m", "algorithms.scripting.child")
# A fixed hash seed makes a set of names come out in the same order in every run.
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
_TO_START, _TO_STOP = 30, 2
"""Seconds of its own time that the child has for each, besides the limit."""
# A crash's report has a stack too, so its form takes in the line that would otherwise begin a dump of its own.
_STACK_DUMP = re.compile(
    r"(?:Fatal Python error: |Windows fatal exception: ).*(?:\n+Stack \(most recent call first\):)?"
    r"|Timeout \([\d:.]+\)!$"
    r"|Stack \(most recent call first\):$",
    re.MULTILINE,
)
_FRAME = re.compile(r'^  File "(.*)", line (\d+) in (.*)$', re.MULTILINE)
_MOST_DUMPED = 100
"""Python lists only this many of the innermost calls."""
_KEPT_TAIL = 1 << 16


class ScriptProcess:
    """Runs `task(host, *arguments)` in a child, where `host` is a `child.Host`."""

    def __init__(
        self, script: Script, task: Callable[..., None], arguments: tuple[Any, ...], seconds: float
    ) -> None:
        self._script, self._seconds = script, seconds
        self._request = pickle.dumps((script, task, arguments, seconds))
        self._child: subprocess.Popen[bytes] | None = None
        self._lock, self._cancelled, self._overdue = Lock(), False, False
        self._allowed: list[float] = [_TO_START]
        """The seconds that the child was given each time that its clock was started."""
        self._raw_output = b""
        self.failure: Failure | None = None
        """Known once the messages have run out."""

    def messages(self) -> Generator[tuple[str, str], None, None]:
        """The kind and the JSON of each of the task's messages, and of each "printed". Closing this kills the child."""
        try:
            child = self._start()
        except OSError as error:
            self.failure = Failure(f"its process could not start: {error.strerror}")
            return
        assert child.stdout
        guard, over = Guard(child.pid), Event()
        timekeeper = Thread(target=self._keep_time, args=(child, over))
        listener = Thread(target=self._keep_raw_output, args=(child.stderr,))
        ended = False
        try:
            for thread in timekeeper, listener, Thread(target=self._feed, args=(child,)):
                thread.daemon = True
                thread.start()
            for line in child.stdout:
                kind, _, body = line.decode("ascii", "replace").partition(" ")
                if not body.endswith("\n") or (ended := self._is_the_end(kind, body)):
                    break
                if kind == "clock":
                    self._allowed.append(float(body))
                else:
                    yield kind, body
        finally:
            over.set()
            self._kill()
            guard.dismiss()
            with self._lock:
                child.wait()
            child.stdout.close()
        listener.join(1)
        printed, dump = self._printed_and_dump()
        if printed:
            yield "printed", json.dumps(printed)
        if not ended:
            self.failure = self._sudden_end(dump, child.returncode)

    def cancel(self) -> None:
        """From any thread."""
        self._cancelled = True
        self._kill()

    def _start(self) -> "subprocess.Popen[bytes]":
        # In a session of its own it has no terminal to read or to write on, and whatever it starts ends with it.
        pipe = subprocess.PIPE
        self._child = child = subprocess.Popen(
            _COMMAND,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            env=os.environ | _ENVIRONMENT,
            start_new_session=True,
        )
        if self._cancelled:
            self._kill()
        return child

    def _feed(self, child: "subprocess.Popen[bytes]") -> None:
        assert child.stdin
        with suppress(OSError), child.stdin:
            child.stdin.write(self._request)
        if sys.platform == "linux":
            # Anything that it started would hold the pipes open after it has gone.
            with suppress(OSError):
                os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOWAIT)
                self._kill()

    def _keep_raw_output(self, stream: IO[bytes]) -> None:
        """What goes straight to the descriptors: its start, and its end, where a stack dump would be."""
        with stream:
            while chunk := os.read(stream.fileno(), 1 << 16):
                kept = self._raw_output + chunk
                self._raw_output = kept[: limits.PRINTED] + kept[limits.PRINTED :][-_KEPT_TAIL:]

    def _is_the_end(self, kind: str, body: str) -> bool:
        if kind == "failed":
            cause, calls, deeper = json.loads(body)
            self.failure = Failure(cause, [Call(*call) for call in calls], deeper)
        return kind in ("failed", "finished")

    def _keep_time(self, child: "subprocess.Popen[bytes]", over: Event) -> None:
        starts, clock = 1, Clock(look_at(child.pid))
        while not over.wait(TICK):
            look = look_at(child.pid)
            if starts < len(self._allowed) and not self._overdue:
                starts, clock = len(self._allowed), Clock(look)
            excess = clock.seconds(look) - self._allowed[starts - 1] - limits.HEAD_START * look.ready
            if excess > 0 and not self._overdue:
                self._overdue = True
                self._ask_for_stack(child)
            elif excess > _TO_STOP:
                self._kill()

    def _ask_for_stack(self, child: "subprocess.Popen[bytes]") -> None:
        if sys.platform != "win32":
            with self._lock, suppress(OSError):
                if child.returncode is None:
                    os.kill(child.pid, limits.OUT_OF_TIME)

    def _kill(self) -> None:
        with self._lock:
            if (
                self._child and self._child.returncode is None
            ):  # Otherwise its id may be another process's by now.
                kill_family(self._child.pid)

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
        deeper = len(frames) >= _MOST_DUMPED and len(set(calls)) < len(calls)
        if self._overdue or dump.startswith("Timeout"):
            return Failure.at_limit(limits.time_limit(self._seconds), calls, deeper)
        if dump.startswith(("Fatal", "Windows")):
            how = dump.splitlines()[0].partition(": ")[2] + (f"; {ENDLESS_RECURSION}" if deeper else "")
            return Failure(f"Python itself crashed: {how}", calls, deeper)
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        return Failure(f"its process {how} before run returned")
