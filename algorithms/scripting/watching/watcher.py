"""Following a run line by line, for as long as that is cheap enough."""

from __future__ import annotations

import inspect
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from types import FrameType
from typing import TYPE_CHECKING, Any

from algorithms.scripting import limits
from algorithms.scripting.failure import Call
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.watching.contents import COLLECTIONS, Contents, Pair
from algorithms.scripting.watching.copies import Copier, TooMuch
from algorithms.scripting.watching.narrator import Narrator
from algorithms.scripting.watching.news import News, changes, new_call
from algorithms.scripting.watching.usage import Statement, Usage
from algorithms.scripting.watching.variables import Variable, Variables
from algorithms.stepping.show import listen

if TYPE_CHECKING:
    from algorithms.scripting.child import Host
    from algorithms.scripting.recorder import Recorder

_WORK_OF_AN_EVENT, _WORK_OF_A_SHOWN_ITEM = 10, 20
_REFUNDED = 0.05
"""After each so many seconds of watching, the script's clock starts again."""
_ROOM_TO_STOP = 200
"""The depth of calls that stopping may need, beyond the script's own limit."""
_HIGHEST_LIMIT = (1 << 31) - 1
_TOO_LONG = "it takes too long"


@dataclass
class _Scope:
    """A call of one of the script's functions that is under way."""

    frame: FrameType
    statement: Statement
    """The statement that it has begun and not yet finished."""
    values: dict[str, Any]


class Watcher:
    """A context in which each change that the script makes to its variables is a step."""

    def __init__(self, host: Host, recorder: Recorder, graph: GivenGraph) -> None:
        self._host, self._recorder, self._file = host, recorder, host.script.name
        self._usage, self._contents = Usage(host.script.tree), Contents(graph)
        self._copier = Copier(os.path.dirname(host.script.path), limits.WATCHED_WORK)
        self._variables = Variables(self._copier, self._contents, self._usage, recorder.graph)
        self._narrator = Narrator(recorder, self._contents)
        self._size = len(graph.names) + len(graph.edges)
        self._scopes: list[_Scope] = []
        self._latest: dict[str, Variable] = {}
        self._is_watching, self._process = False, os.getpid()
        self._began, self._began_work = time.monotonic(), time.process_time()
        self._refunded = self._began_work
        self._limit_to_restore = 0

    def __enter__(self) -> None:
        listen(partial(self._give_way, self._recorder.show), partial(self._give_way, self._recorder.ask))
        self._is_watching = True
        if self._size > limits.WATCHED_GRAPH:
            self._stop("the graph is too large")
        elif self._usage.reads_locals and sys.version_info < (3, 13):
            self._stop("it would change what locals() returns")
        else:
            sys.settrace(self._trace)

    def __exit__(self, *_: object) -> None:
        self._stop()
        if self._limit_to_restore:
            sys.setrecursionlimit(self._limit_to_restore)

    def _give_way(self, listener: Callable[..., None], *arguments: Any) -> None:
        """Drop the steps so far and pass on a call of `show` or `ask`, which a module of the script's has made."""
        listen(self._recorder.show, self._recorder.ask)
        self._is_watching = False
        self._recorder.start_again(keep_steps=False)
        listener(*arguments)

    def _trace(self, frame: FrameType, event: str, _: object) -> Any:
        """Hear of a call, a line or a return. No error may leave here, since it would be raised in the script."""
        if not self._is_watching or os.getpid() != self._process:
            sys.settrace(None)
            return None
        try:
            self._copier.spend(_WORK_OF_AN_EVENT)
            if event == "call" and not self._is_followed(frame):
                return None
            self._follow(frame, event)
            if not (reason := self._reason_to_stop()):
                return self._trace
        except TooMuch:
            reason = _TOO_LONG
        except RecursionError:
            reason = "the calls are nested too deeply"
        except Exception as error:  # For example, another thread changed a dict as it was being copied.
            reason = f"a variable could not be read ({type(error).__name__})"
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(min(limit + _ROOM_TO_STOP, _HIGHEST_LIMIT))
        self._stop(reason)
        try:
            sys.setrecursionlimit(limit)
        except RecursionError:  # Python will not set a limit that this very call is already past.
            self._limit_to_restore = limit
        return None

    def _is_followed(self, frame: FrameType) -> bool:
        """Return whether a frame is of one of the script's functions, and not of a lambda, comprehension or class."""
        code = frame.f_code
        is_function = bool(code.co_flags & inspect.CO_OPTIMIZED) and not code.co_name.startswith("<")
        return is_function and code.co_filename == self._file

    def _follow(self, frame: FrameType, event: str) -> None:
        statement = self._usage.at(frame.f_lineno or frame.f_code.co_firstlineno)
        if event == "call":
            self._enter(frame, statement)
        elif event == "return":
            self._report(frame)
            self._scopes.pop()
            self._latest = self._read()
        # From Python 3.12, a comprehension runs in its function's own frame, and its line comes up for each item.
        elif event == "line" and not (
            statement is self._scopes[-1].statement and statement.has_comprehension
        ):
            self._report(frame)
            self._scopes[-1].statement = statement

    def _enter(self, frame: FrameType, statement: Statement) -> None:
        """Begin a call. It is a step if it is given new collections, as each call of Bron–Kerbosch is."""
        if self._scopes:
            self._report()
        self._scopes.append(_Scope(frame, Statement(statement.line), dict(frame.f_locals)))
        before, self._latest = self._latest, self._read()
        code = frame.f_code
        if len(self._scopes) == 1 or code.co_flags & inspect.CO_GENERATOR:
            return
        given = {
            name: new
            for name in code.co_varnames[: code.co_argcount]
            if (new := self._latest.get(name)) and type(new.value) in COLLECTIONS
            if name not in before or before[name].identity != new.identity
        }
        if any(self._contents.holds_any(each.value) for each in given.values()):
            self._tell(new_call(code.co_name, given), None, self._calls()[:-1])

    def _report(self, finished: FrameType | None = None) -> None:
        """Make a step for what the innermost call's statement has changed. `finished` is its frame if it is over."""
        before, self._latest = self._latest, self._read(finished)
        news = changes(self._contents, self._scopes[-1].statement, before, self._latest)
        if news.changed:
            self._tell(news, self._edge_in_hand(), self._calls())

    def _tell(self, news: News, edge: Pair | None, calls: list[Call]) -> None:
        sizes = (len(each.value) for each in self._latest.values() if type(each.value) in COLLECTIONS)
        self._copier.spend(_WORK_OF_A_SHOWN_ITEM * sum(sizes))
        self._narrator.tell(news, edge, self._latest, calls, set(self._scopes[-1].values))

    def _edge_in_hand(self) -> Pair | None:
        """Return the edge that a loop has come to, in the innermost call or else in a helper's caller."""
        scopes = self._scopes[-2:]
        for scope in scopes[-1:] if scopes[0].frame.f_code is scopes[-1].frame.f_code else scopes[::-1]:
            values = [self._copier.copy(scope.values.get(name)) for name in scope.statement.edge]
            vertices = tuple(filter(self._contents.is_vertex, values))
            for thing in self._contents.things([*(each for each in values if type(each) is tuple), vertices]):
                if isinstance(thing, tuple):
                    return thing
        return None

    def _read(self, finished: FrameType | None = None) -> dict[str, Variable]:
        """Copy the globals, and the variables of the innermost call of each function."""
        if not self._scopes:
            return {}
        self._copier.spend(len(self._scopes))
        innermost = {scope.frame.f_code: scope for scope in self._scopes}
        scopes = [*(scope for scope in innermost.values() if scope is not self._scopes[-1]), self._scopes[-1]]
        for scope in scopes:
            if scope.frame is finished or not scope.statement.has_comprehension:
                scope.values = dict(scope.frame.f_locals)
        return self._variables.read([dict(scopes[0].frame.f_globals), *(scope.values for scope in scopes)])

    def _calls(self) -> list[Call]:
        return [Call(scope.frame.f_code.co_name, scope.statement.line) for scope in self._scopes]

    def _reason_to_stop(self) -> str:
        if self._narrator.steps >= limits.WATCHED_STEPS or self._recorder.bytes > limits.SHOWN // 4:
            return "there are too many steps"
        worked = time.process_time() - self._began_work
        is_slow = worked > limits.WATCHED_SECONDS or time.monotonic() - self._began > self._host.seconds
        self._refund()
        return _TOO_LONG if is_slow else ""

    def _refund(self) -> None:
        """Start the script's clock again, so that the time spent on watching does not count against it."""
        if time.process_time() - self._refunded > _REFUNDED:
            self._refunded = time.process_time()
            self._host.start_clock()

    def _stop(self, reason: str = "") -> None:
        sys.settrace(None)
        if not self._is_watching:
            return
        self._is_watching = False
        calls, self._latest = self._calls(), {}
        self._scopes.clear()
        has_cost_time = time.process_time() - self._began_work > _REFUNDED
        if has_cost_time:
            self._host.start_clock(limits.WATCHED_SECONDS + self._host.seconds)
        with suppress(
            Exception
        ):  # The steps then stay as they were first sent, and the script is not to blame.
            if reason:
                self._narrator.remark(
                    f"Watching stops here, since {reason}. The run goes on unwatched.", calls
                )
            self._narrator.settle()
        if has_cost_time:
            self._host.start_clock()
