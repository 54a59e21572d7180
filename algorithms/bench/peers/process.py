"""A peer in a process of its own, since a call into C can be stopped only by killing it.

The process lasts for a whole run, so that the library is imported once. It ends when its standard input closes.
"""

import os
import pickle
import queue
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from threading import Thread
from time import perf_counter
from typing import IO, Any, NamedTuple

from algorithms.bench.peers import Unsupported
from algorithms.bench.timing import Timing, time_runs
from algorithms.extras import install_command
from algorithms.runtime.lifeline import Guard, take_standard_input

# Importing, building a graph and checking are not timed, but must end too.
_UNTIMED_BUDGETS, _UNTIMED_SECONDS = 10, 30


class Request(NamedTuple):
    suite: str
    problem: Any
    given: dict[str, Any]
    threads: int
    runs: int
    patience: float
    our_answer: dict[str, float]


class Outcome(NamedTuple):
    timing: Timing
    threaded: bool
    import_seconds: float
    build_seconds: float
    answer: dict[str, Any]


class NoResult(Exception):
    def __init__(self, status: str, note: str) -> None:
        super().__init__(status, note)
        self.status, self.note = status, note


class Peer:
    def __init__(self, contender: str) -> None:
        command = [sys.executable, "-P", "-m", __name__, contender]
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self._guard = Guard(self._process.pid)
        assert self._process.stdout
        self._replies = _listen(self._process.stdout)

    def ask(self, request: Request, budget: float) -> Outcome:
        assert self._process.stdin
        with suppress(OSError):  # If it has died, that shows below.
            pickle.dump(request, self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()
        reply = "untimed"
        while True:
            timed = reply == "run"
            allowed = budget if timed else _UNTIMED_SECONDS + _UNTIMED_BUDGETS * budget
            try:
                reply = self._replies.get(timeout=allowed)
            except queue.Empty:
                self.close()
                raise NoResult(
                    "over budget", f"{'a run' if timed else 'getting ready'} took over {allowed:g} s"
                ) from None
            if reply is None:
                self._guard.dismiss()
                raise NoResult("crashed", f"its process ended with code {self._process.wait()}")
            if isinstance(reply, tuple):
                if reply[0] == "done":
                    return Outcome(*reply[1:])
                raise NoResult(*reply)

    def close(self) -> None:
        self._guard.dismiss()
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()


def _listen(stream: IO[bytes], exit_at_end: bool = False) -> "queue.Queue[Any]":
    """A queue of what is unpickled from the stream, and then None."""
    messages: queue.Queue[Any] = queue.Queue()

    def read() -> None:
        with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                messages.put(pickle.load(stream))
        if exit_at_end:
            os._exit(0)
        messages.put(None)

    Thread(target=read, daemon=True).start()
    return messages


def _serve(contender: str, requests: Iterator[Request], replies: IO[bytes]) -> None:
    def send(message: object) -> None:
        pickle.dump(message, replies, pickle.HIGHEST_PROTOCOL)
        replies.flush()

    library, _, way = contender.partition("-")
    import_seconds = None
    for request in requests:
        try:
            began = perf_counter()
            module = import_module(f"algorithms.bench.peers.with_{library}")
            import_seconds, began = import_seconds or perf_counter() - began, perf_counter()
            entry = getattr(module, request.suite + (f"_{way}" if way else ""))(
                request.problem, request.given, request.threads
            )
            build_seconds = perf_counter() - began
            timing, result = time_runs(entry.work, request.runs, request.patience, lambda: send("run"))
            send("untimed")
            send(
                (
                    "done",
                    timing,
                    entry.threaded,
                    import_seconds,
                    build_seconds,
                    entry.answer(result, request.our_answer),
                )
            )
        except ImportError as error:
            package = "python-graphblas" if library == "graphblas" else library
            send(("missing", f"{error}; install it with: {install_command(package)}"))
        except (Unsupported, MemoryError) as error:
            send(("refused", str(error) or "it ran out of memory"))
        except Exception as error:
            send(("crashed", f"{type(error).__name__}: {error}"))
        entry = result = None


if __name__ == "__main__":
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a library prints must not get among the replies.
    _serve(sys.argv[1], iter(_listen(take_standard_input(), exit_at_end=True).get, None), channel)
