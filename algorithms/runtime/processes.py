"""Starting a Python child process, talking to it, and ending it.

`Child` is our end, and `Parent` is the child's. Requests go down pickled. Messages come back as bytes, each after a
line with its length, and nothing here unpickles them: the caller knows whether the child can be trusted.

No child outlives us, since the pipe to it closes however we end. A child that runs only our own code watches that pipe
for itself. One that runs other people's code is `guarded`.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import suppress
from queue import SimpleQueue
from threading import Lock, RLock, Thread
from typing import IO, Any, TypeVar, cast

from algorithms.runtime.lifeline import Guard, kill_family

_Item = TypeVar("_Item")


class Child:
    """A process that runs one of our modules as its main program."""

    def __init__(
        self,
        module: str,
        *,
        guarded: bool = False,
        own_session: bool = False,
        low_priority: bool = False,
        environment: Mapping[str, str] | None = None,
        on_output: Callable[[bytes], object] | None = None,
    ) -> None:
        """Start it, or raise OSError.

        A `guarded` child is killed together with all that it has started, by a `Guard` if we have gone. In its
        `own_session` it has no terminal, and no signal to our group reaches it. `environment` adds to ours. A thread
        passes whatever it prints to `on_output`.
        """
        flags = 0
        if sys.platform == "win32" and low_priority:
            # A virtual environment's python.exe starts the real one, which inherits only a class set from birth.
            flags = subprocess.IDLE_PRIORITY_CLASS
        # -P keeps the working directory from shadowing our packages.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE if on_output else subprocess.DEVNULL,
            env={**os.environ, **(environment or {})},
            start_new_session=own_session,
            creationflags=flags,
        )
        self.pid, self._requests = self._process.pid, cast(IO[bytes], self._process.stdin)
        self._lock, self._reaping = Lock(), False
        """Once we wait for the child its id may go to another process, so no more signals are sent to that id."""
        self._guard = Guard(self.pid) if guarded else None
        self._listener = on_output and in_background(_pass_on, self._process.stderr, on_output)
        if guarded:
            in_background(self._kill_what_it_leaves)
        if sys.platform != "win32" and low_priority:
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.pid, 19)

    @property
    def exit_code(self) -> int | None:
        """This is None until the child has been waited for."""
        return self._process.returncode

    def send(self, request: object) -> None:
        with suppress(OSError):  # If it has died, its messages run out.
            pickle.dump(request, self._requests, pickle.HIGHEST_PROTOCOL)
            self._requests.flush()

    def messages(self) -> Iterator[bytes]:
        """Yield each whole message until the child ends. Call this only once."""
        with cast(IO[bytes], self._process.stdout) as pipe:
            while (line := pipe.readline()).endswith(b"\n"):
                if len(message := pipe.read(int(line))) == int(line):
                    yield message

    def answers_to(self, request: object) -> Generator[bytes, None, None]:
        """Send the child its only request, and yield its messages. It is gone once they run out or are closed."""
        try:
            self.send(request)
            yield from self.messages()
        finally:
            self.kill()
            self.wait()

    def signal(self, number: int) -> None:
        with self._lock, suppress(OSError):
            if not self._reaping:
                os.kill(self.pid, number)

    def kill(self) -> None:
        """Kill it from any thread, without waiting. An unguarded child's own children then end by themselves."""
        with self._lock:
            if not self._guard:
                self._process.kill()
            elif not self._reaping:
                kill_family(self.pid)

    def wait(self) -> int:
        """Close the pipe to the child, wait for it to end, and return its exit code.

        A guarded child loses its guard, so it must have ended or been killed already.
        """
        with suppress(OSError):
            self._requests.close()
        if self._guard:
            self._guard.dismiss()
        with self._lock:
            self._reaping = True
        code = self._process.wait()
        if self._listener:
            self._listener.join(1)  # A process that has escaped from the family may still hold that pipe.
        return code

    def _kill_what_it_leaves(self) -> None:
        """Kill the child's family as soon as it ends, since they would hold its pipes open."""
        if sys.platform == "linux":
            with suppress(OSError):
                os.waitid(os.P_PID, self.pid, os.WEXITED | os.WNOWAIT)
                self.kill()


def _pass_on(pipe: IO[bytes], listener: Callable[[bytes], object]) -> None:
    with pipe:
        while chunk := os.read(pipe.fileno(), 1 << 16):
            listener(chunk)


class Parent:
    """The pipes to our parent, which this moves out of the reach of other code.

    Standard output joins standard error, so that nothing printed gets among the messages. Standard input becomes the
    null device, because NumPy's and SciPy's libraries examine it as they load. On Windows that waits behind any thread
    that is reading from the same pipe, and so for ever (NumPy issue 24290).
    """

    def __init__(self) -> None:
        # Both stay open until the process ends, which is how the parent knows that it has.
        self._requests = os.fdopen(os.dup(0), "rb", closefd=False)
        self._messages = os.fdopen(os.dup(1), "wb", closefd=False)
        with open(os.devnull, "rb") as null:
            os.dup2(null.fileno(), 0)
        os.dup2(2, 1)
        self.sending = RLock()
        """Hold this to keep other threads from sending."""

    def requests(self) -> Iterator[Any]:
        """Yield each request until the parent closes the pipe or ends."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                yield pickle.load(self._requests)

    def send(self, message: bytes) -> None:
        with self.sending:
            self._messages.writelines((b"%d\n" % len(message), message))
            self._messages.flush()


def in_background(function: Callable[..., object], *arguments: object) -> Thread:
    """Call the function in a thread that does not keep the process from ending."""
    thread = Thread(target=function, args=arguments, daemon=True)
    thread.start()
    return thread


def queued(items: Iterable[_Item]) -> SimpleQueue[_Item | None]:
    """Return a queue that a thread fills with the items and then None, so that a wait for one can have a limit."""
    queue: SimpleQueue[_Item | None] = SimpleQueue()

    def fill() -> None:
        try:
            for item in items:
                queue.put(item)
        finally:
            queue.put(None)

    in_background(fill)
    return queue
