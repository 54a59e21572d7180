"""How a script went wrong, in terms of its own file."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.scripting.script import Script
from algorithms.text import printable

_MOST_CALLERS = 6
_DEEP = 100
"""A depth of calls that a sound recursion seldom reaches, on a graph that is small enough to draw."""
ENDLESS_LOOP, ENDLESS_RECURSION = "does a loop never end?", "does the recursion never end?"


class Call(NamedTuple):
    function: str
    line: int


class Failure(NamedTuple):
    cause: str
    calls: Sequence[Call] = ()
    """The script's own calls that were under way, the innermost last."""
    deeper: bool = False
    """Whether there were too many calls to keep, so that the outermost are missing."""

    @classmethod
    def at_limit(
        cls, limit: str, calls: Sequence[Call], deeper: bool = False, question: str = ENDLESS_LOOP
    ) -> "Failure":
        """Make a failure that names the limit reached, and asks `question` unless the calls point to a recursion."""
        if deeper:
            question = ENDLESS_RECURSION
        elif len(calls) >= _DEEP and question == ENDLESS_LOOP:
            question = "does a loop or the recursion never end?"
        return cls(f"stopped at the {limit}; {question}", calls, deeper)

    @classmethod
    def from_json(cls, value: Any) -> "Failure":
        cause, calls, deeper = value
        return cls(cause, [Call(*call) for call in calls], deeper)

    @property
    def line(self) -> int:
        """The script's line at which it failed, or 0 if that is not known."""
        return self.calls[-1].line if self.calls else 0

    def summary(self, script: Script) -> str:
        return (
            f"{script.name}, line {self.line}: {self.cause}" if self.line else f"{script.name}: {self.cause}"
        )

    def details(self, script: Script) -> list[str]:
        """Return the failing line's text, and then the calls that led to it."""
        text = [f"    {line.strip()}" for line in script.lines[self.line - 1 : self.line] if self.line]
        callers = [
            f"  called from line {call.line}, in {call.function}"
            + (f" ({count:,} times)" if count > 1 else "")
            for call, count in ((call, len(list(same))) for call, same in groupby(reversed(self.calls[:-1])))
        ]
        if self.deeper:
            callers[_MOST_CALLERS - 1 :] = []
            callers.append("  … and from many more")
        elif len(callers) > _MOST_CALLERS:
            callers[_MOST_CALLERS - 2 : -1] = ["  …"]
        return [printable(line) for line in (*text, *callers)]


class ScriptError(InputError):
    def __init__(self, script: Script, failure: Failure) -> None:
        super().__init__(failure.summary(script))
        self.details = failure.details(script)
