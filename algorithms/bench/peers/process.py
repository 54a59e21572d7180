"""A peer in a process of its own, since a call into C can be stopped only by killing it.

The process lasts for a whole run, so that the library is imported once.
"""

import pickle
import queue
from importlib import import_module
from time import perf_counter
from typing import Any, NamedTuple

from algorithms.bench.peers import Unsupported
from algorithms.bench.timing import Timing, time_runs
from algorithms.extras import install_command
from algorithms.runtime.processes import Child, Parent, queued

# Importing, building a graph and checking are not timed, but must end too.
_UNTIMED_BUDGETS, _UNTIMED_SECONDS = 10, 30


class Request(NamedTuple):
    function: str
    """The peer's function, as the suite's `peers` names it."""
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
        self._child = Child(__name__, guarded=True)
        self._child.send(contender)
        self._replies = queued(map(pickle.loads, self._child.messages()))

    def ask(self, request: Request, budget: float) -> Outcome:
        self._child.send(request)
        reply: Any = "untimed"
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
                raise NoResult("crashed", f"its process ended with code {self._child.wait()}")
            if isinstance(reply, tuple):
                if reply[0] == "done":
                    return Outcome(*reply[1:])
                raise NoResult(*reply)

    def close(self) -> None:
        self._child.kill()
        self._child.wait()


def _serve(parent: Parent) -> None:
    """Time each request in turn. Before them comes the contender's name."""

    def send(message: object) -> None:
        parent.send(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))

    requests = parent.requests()
    library = next(requests).partition("-")[0]
    import_seconds = None
    for request in requests:
        try:
            began = perf_counter()
            path, _, function = request.function.rpartition(".")
            module = import_module(path or f"algorithms.bench.peers.with_{library}")
            import_seconds, began = import_seconds or perf_counter() - began, perf_counter()
            entry = getattr(module, function)(request.problem, request.given, request.threads)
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
    _serve(Parent())
