"""A class's homework as files: finding the submissions, and saving the graph on which one fails."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import filterfalse

from algorithms.checking.verdicts import Verdict
from algorithms.errors import InputError
from algorithms.formats import write_graph
from algorithms.reporting import notice
from algorithms.scripting.script import Script
from tui.session.scripted import script_files
from tui.terminal.quoting import command_line

_NOT_HOMEWORK = "__pycache__", "__MACOSX", "node_modules"
_TESTS = re.compile(r"(tests?(_.*)?|.*_tests?|conftest)\.py")


def submissions_in(paths: Sequence[str], teachers: str = "") -> list[str]:
    """Return the files that are named, and those in the named folders apart from the teacher's own."""
    found: dict[str, str] = {}
    for path in paths:
        if not os.path.exists(path):
            raise InputError(f"there is no file or folder {path}")
        files = _submissions_under(path, teachers) if os.path.isdir(path) else [path]
        if not files:
            raise InputError(f"there is no Python file to check in {path}")
        for file in files:
            found.setdefault(os.path.abspath(file), file)
    return list(found.values())


def _submissions_under(folder: str, teachers: str) -> list[str]:
    """Return a folder's Python files, without the tests and imported modules that have no `run` of their own."""
    files = list(_python_files(folder))
    imported = {use.path for file in files for use in script_files(file)[1:]}
    aides = [f for f in files if os.path.abspath(f) in imported or _TESTS.fullmatch(os.path.basename(f))]
    left_out = {os.path.realpath(file) for file in (teachers or folder, *filterfalse(_has_run, aides))}
    kept = [file for file in files if os.path.realpath(file) not in left_out]
    if kept and (missed := _without_homework(folder, kept)):
        notice(f"there is nothing to check in {', '.join(missed)}, since only .py files are read")
    return kept


def _without_homework(folder: str, kept: Sequence[str]) -> list[str]:
    """Return what may be a student's and yet gives no submission: a folder, a notebook or an archive."""
    entries = [
        entry for entry in sorted(os.scandir(folder), key=lambda entry: entry.name) if entry.name[0] != "."
    ]
    return [
        entry.path
        for entry in entries
        if (entry.is_dir() or entry.name.lower().endswith((".ipynb", ".zip", ".py.txt")))
        and entry.name not in (*_NOT_HOMEWORK, "failures")
        and not any(file.startswith(entry.path + os.sep) for file in kept)
    ]


def _python_files(folder: str) -> Iterator[str]:
    for place, folders, names in os.walk(folder):
        is_environment = "pyvenv.cfg" in names
        folders[:] = sorted(
            f for f in folders if f[0] != "." and f not in _NOT_HOMEWORK and not is_environment
        )
        paths = (
            os.path.join(place, name) for name in sorted(names) if name[0] != "." and name != "__init__.py"
        )
        yield from (path for path in paths if path.lower().endswith(".py") and os.path.isfile(path))


def _has_run(path: str) -> bool:
    with suppress(InputError):
        return Script.read(path).run is not None
    return False


def short_names(paths: Sequence[str]) -> list[str]:
    """Return the paths without the folders that they all share."""
    absolute = [os.path.abspath(path) for path in paths]
    try:
        shared = os.path.commonpath([os.path.dirname(path) for path in absolute])
    except ValueError:  # They are on different drives.
        return list(paths)
    return [os.path.relpath(path, shared) for path in absolute]


def graph_names(paths: Sequence[str]) -> list[str]:
    """Return a different file name for each submission's graph."""
    names: dict[str, str] = {}
    for path in short_names(paths):
        stem = re.sub(r"[^\w.-]+", "-", os.path.splitext(path)[0]).strip("-.")[-60:] or "graph"
        name = stem
        while name.lower() in names:  # Some file systems ignore case.
            name = f"{name}_"
        names[name.lower()] = f"{name}.graphml"
    return list(names.values())


def save_failure(verdict: Verdict, path: str) -> None:
    try:
        os.makedirs(os.path.dirname(path) or os.curdir, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {os.path.dirname(path)}: {error.strerror}") from None
    write_graph(verdict.graph, path)


def options_for(script: Script, verdict: Verdict) -> dict[str, str]:
    """Return the options that give a script the failing case's source and sink, by whatever it calls them."""
    assert verdict.case
    called = [*(["source"] if script.takes_source else []), *script.after_source]
    called = ["sink" if name == script.sink_parameter else name for name in called]
    return dict(zip(called, verdict.case.named_ends, strict=False))


def command_to_play(script: Script, verdict: Verdict, graph: str) -> str:
    words = [
        "graphstep",
        "show",
        *(os.path.join(os.curdir, p) if p[0] == "-" else p for p in (script.argument, graph)),
    ]
    for name, vertex in options_for(script, verdict).items():
        words += [f"--{name}", vertex] if name in ("source", "sink") else ["--set", f"{name}={vertex}"]
    return command_line(words)
