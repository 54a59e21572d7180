"""Starting a script's child process, hearing from it, and seeing that it ends."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
from collections.abc import Callable, Generator
from contextlib import suppress
from threading import Lock, Thread, Timer
from typing import IO, Any

from algorithms.runtime.lifeline import Guard
from algorithms.scripting import limits
from algorithms.scripting.failure import Call, Failure
from algorithms.scripting.script import Script

# -P keeps the user's working directory from shadowing this package.
_COMMAND = (sys.executable, "-P", "-m", "algorithms.scripting.child")
# A fixed hash seed makes a set of names come out in the same order in every run.
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
_GRACE = 8
"""Seconds, beyond the limit, for the child to start and to stop itself."""
_STACK_DUMP = re.compile(
    r"Timeout \([\d:.]+\)!$|Fatal Python error: |Windows fatal exception: ", re.MULTILINE
)
_FRAME = re.compile(r'^  File "(.*)", line (\d+) in (.*)$', re.MULTILINE)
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
        guard, deadline = Guard(child.pid), Timer(self._seconds + _GRACE, self._give_up)
        listener = Thread(target=self._keep_raw_output, args=(child.stderr,))
        ended = False
        try:
            for thread in deadline, listener, Thread(target=self._feed, args=(child,)):
                thread.daemon = True
                thread.start()
            for line in child.stdout:
                kind, _, body = line.decode("ascii", "replace").partition(" ")
                if not body.endswith("\n") or (ended := self._is_the_end(kind, body)):
                    break
                yield kind, body
        finally:
            deadline.cancel()
            guard.dismiss()
            self._kill(reap=True)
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
            cause, calls = json.loads(body)
            self.failure = Failure(cause, [Call(*call) for call in calls])
        return kind in ("failed", "finished")

    def _give_up(self) -> None:
        self._overdue = True
        self._kill()

    def _kill(self, reap: bool = False) -> None:
        with self._lock:
            if not self._child or self._child.returncode is not None:
                return  # Its id may be another process's by now.
            with suppress(OSError):
                if sys.platform == "win32":
                    self._child.kill()
                else:
                    os.killpg(self._child.pid, signal.SIGKILL)
            if reap:
                self._child.wait()

    def _printed_and_dump(self) -> tuple[str, str]:
        text = self._raw_output.decode(errors="replace").replace("\r\n", "\n")
        start = max((match.start() for match in _STACK_DUMP.finditer(text)), default=len(text))
        return text[:start], text[start:]

    def _sudden_end(self, dump: str, code: int) -> Failure:
        if self._cancelled:
            return Failure("it was stopped")
        # The main thread is listed last, with its innermost call first.
        name = self._script.name.encode("ascii", "backslashreplace").decode()
        frames = _FRAME.findall(dump.rpartition("(most recent call first):")[2])
        calls = [Call(function, int(line)) for file, line, function in reversed(frames) if file == name]
        if self._overdue or dump.startswith("Timeout"):
            return Failure(f"stopped at the time limit of {self._seconds:g} s; does a loop never end?", calls)
        if dump:
            return Failure(f"Python itself crashed: {dump.splitlines()[0].partition(': ')[2]}", calls)
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        return Failure(f"its process {how} before run returned")
