"""Following a run line by line, for as long as that is cheap enough."""

from __future__ import annotations

import inspect
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from types import FrameType
from typing import TYPE_CHECKING, Any

from algorithms.scripting import limits
from algorithms.scripting.failure import Call
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.watching.contents import COLLECTIONS, Contents
from algorithms.scripting.watching.copies import Copier, TooMuch
from algorithms.scripting.watching.narrator import Narrator
from algorithms.scripting.watching.news import News
from algorithms.scripting.watching.usage import Statement, Usage
from algorithms.scripting.watching.variables import Variable, Variables

if TYPE_CHECKING:
    from algorithms.scripting.child import Host
    from algorithms.scripting.recorder import Recorder

_WORK_OF_AN_EVENT, _WORK_OF_A_SHOWN_ITEM = 10, 10
_REFUNDED = 0.05
"""After each so many seconds of watching, the script's clock starts again."""
_ROOM_TO_STOP = 200
"""The depth of calls that stopping may need, beyond the script's own limit."""
_TOO_LONG = "it takes too long"


@dataclass
class _Scope:
    """A call of one of the script's functions that is under way."""

    frame: FrameType
    statement: Statement
    """The statement that it has begun and not yet finished."""
    values: dict[str, Any]


class Watcher:
    def __init__(self, host: Host, recorder: Recorder, graph: GivenGraph) -> None:
        self._host, self._recorder, self._file = host, recorder, host.script.name
        self._usage, self._contents = Usage(host.script.tree), Contents(graph)
        self._copier = Copier(os.path.dirname(host.script.path), limits.WATCHED_WORK)
        self._variables = Variables(self._copier, self._contents, self._usage, recorder.graph)
        self._narrator = Narrator(recorder, self._contents)
        self._scopes: list[_Scope] = []
        self._latest: dict[str, Variable] = {}
        self._is_watching, self._process = False, os.getpid()
        self._began, self._began_work = time.monotonic(), time.process_time()
        self._refunded = self._began_work

    def watch(self, call: Callable[[], object]) -> object:
        """Return what a call returns, having made a step for each change on the way."""
        self._is_watching = True
        sys.settrace(self._trace)
        try:
            return call()
        finally:
            self._stop()

    def give_way(self) -> None:
        """Stop and drop the steps so far, since the script turns out to make its own."""
        if self._narrator.steps or self._is_watching:
            self._is_watching, self._narrator = False, Narrator(self._recorder, self._contents)
            self._scopes.clear()
            self._recorder.start_again(keep_steps=False)

    def _trace(self, frame: FrameType, event: str, _: object) -> Any:
        """Hear of a call, a line or a return. No error may leave here, since it would be raised in the script."""
        if not self._is_watching or os.getpid() != self._process:
            sys.settrace(None)
            return None
        try:
            self._copier.spend(_WORK_OF_AN_EVENT)
            if event == "call" and not self._is_followed(frame):
                return None
            if reason := self._follow(frame, event) or self._reason_to_stop():
                self._stop(reason)
        except TooMuch:
            self._stop(_TOO_LONG)
        except RecursionError:
            limit = sys.getrecursionlimit()
            sys.setrecursionlimit(limit + _ROOM_TO_STOP)
            self._stop("the calls are nested too deeply")
            sys.setrecursionlimit(limit)
        except Exception as error:  # For example, another thread changed a dict as it was being copied.
            self._stop(f"a variable could not be read ({type(error).__name__})")
        return self._trace if self._is_watching else None

    def _is_followed(self, frame: FrameType) -> bool:
        """Return whether a frame is of one of the script's functions, and not of a lambda, comprehension or class."""
        code = frame.f_code
        is_function = bool(code.co_flags & inspect.CO_OPTIMIZED) and not code.co_name.startswith("<")
        return is_function and code.co_filename == self._file

    def _follow(self, frame: FrameType, event: str) -> str:
        """Take note of an event, and return the reason why watching cannot go on, if there is one."""
        statement = self._usage.at(frame.f_lineno or frame.f_code.co_firstlineno)
        if event == "call":
            if self._usage.reads_locals and sys.version_info < (3, 13):
                return "it would change what locals() returns"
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
        return ""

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
            name: self._latest[name]
            for name in code.co_varnames[: code.co_argcount]
            if name in self._latest and type(self._latest[name].value) in COLLECTIONS
        }
        fresh = {
            name for name in given if name not in before or before[name].identity != given[name].identity
        }
        caller = replace(self._scopes[-2].statement, assigns=fresh, loops=set())
        if news := News(self._contents, caller, {}, given):
            news.clauses, news.touched = [f"{code.co_name} is called with {', '.join(news.clauses)}"], []
            self._narrator.tell(news, caller, self._latest, self._calls()[:-1], set(self._scopes[-1].values))

    def _report(self, finished: FrameType | None = None) -> None:
        """Make a step for whatever the innermost call's statement has changed. `finished` is its frame if it is over."""
        scope = self._scopes[-1]
        before, self._latest = self._latest, self._read(finished)
        if news := News(self._contents, scope.statement, before, self._latest):
            sizes = (len(each.value) for each in self._latest.values() if type(each.value) in COLLECTIONS)
            self._copier.spend(_WORK_OF_A_SHOWN_ITEM * sum(sizes))
            self._narrator.tell(news, scope.statement, self._latest, self._calls(), set(scope.values))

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
        self._host.start_clock(limits.WATCHED_SECONDS + self._host.seconds)
        if reason:
            self._narrator.remark(f"Watching stops here, since {reason}. The run goes on unwatched.", calls)
        self._narrator.settle()
        self._host.start_clock()
