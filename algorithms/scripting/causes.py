"""An exception in a script, in one line, with advice where the mistake is a common one."""

import os
import re
import sys
import traceback
from collections.abc import Sequence

from algorithms.scripting import limits
from algorithms.scripting.failure import ENDLESS_RECURSION, Call, Failure
from algorithms.text import did_you_mean

_IMPORTS = {"show": "from algorithms import show", "nx": "import networkx as nx"}


def out_of_memory(calls: Sequence[Call], deeper: bool) -> Failure:
    limit = f"limit of {limits.MEMORY >> 30} GiB of memory"
    return Failure.at_limit(limit, calls, deeper, "does something grow without end?")


def failure_of(error: BaseException, calls: Sequence[Call], deeper: bool, folder: str) -> Failure:
    """Describe an exception that a script raised. `folder` holds the script and the modules beside it."""
    if isinstance(error, MemoryError):
        return out_of_memory(calls, deeper)
    if isinstance(error, RecursionError):
        # A script may set another limit, and Python may then run out of stack before it is reached.
        usual = sys.getrecursionlimit() == limits.DEPTH
        limit = f"limit of {limits.DEPTH:,} calls within calls" if usual else "limit of Python's stack"
        return Failure.at_limit(limit, calls, deeper, ENDLESS_RECURSION)
    return Failure(_cause_of(error, folder), calls, deeper)


def _cause_of(error: BaseException, folder: str) -> str:
    if isinstance(error, SystemExit):
        return (
            f"it called exit({'' if error.code is None else repr(error.code)}); to end early, return from run"
        )
    if isinstance(error, SyntaxError) and error.filename:
        return (
            f"in {os.path.basename(error.filename)}, line {error.lineno}: {type(error).__name__}: {error.msg}"
        )
    # This is how Python itself would end its report. From 3.12 on, that has any "Did you mean".
    summary = traceback.TracebackException.from_exception(error, lookup_lines=False, limit=0)
    words = " ".join(" ".join(summary.format_exception_only()).split()).removeprefix("__script__.")
    if _wants_direction(error):
        return (
            f"{words.partition('. Did you mean')[0]}; this graph is undirected, so try courses or --directed"
        )
    advice = "" if "Did you mean" in words and getattr(error, "name", "") not in _IMPORTS else _advice(error)
    return _in_neighbour(error, folder) + words + (f"; {advice}" if advice else "")


def _wants_direction(error: BaseException) -> bool:
    import networkx

    if isinstance(error, AttributeError):
        return type(error.obj) is networkx.Graph and hasattr(networkx.DiGraph, error.name or "")
    return isinstance(error, networkx.NetworkXException) and bool(
        re.search("(for|on) undirected", str(error))
    )


def _in_neighbour(error: BaseException, folder: str) -> str:
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if frame.f_globals.get("__name__") == "__script__":
            break
        place, name = os.path.split(frame.f_code.co_filename)
        if place == folder:
            return f"in {name}, line {line}: "
    return ""


def _advice(error: BaseException) -> str:
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, NameError) and error.name and frames:
        if error.name in _IMPORTS:
            return f"begin the file with '{_IMPORTS[error.name]}'"
        known = {*frames[-1].f_locals, *frames[-1].f_globals, *frames[-1].f_builtins}
        return did_you_mean(error.name, known - {error.name})
    if isinstance(error, AttributeError) and error.name:
        return did_you_mean(error.name, set(dir(error.obj)) - {error.name})
    if isinstance(error, TypeError) and re.match(r"show\(\) takes", str(error)):
        return "after the sentence, give each thing a name, as in show(text, now=v)"
    in_networkx = frames and frames[-1].f_globals.get("__name__", "").startswith("networkx.")
    if in_networkx and isinstance(error, KeyError) and any(isinstance(key, int) for key in error.args):
        return "the vertices of G are names, which are strings"
    return ""
