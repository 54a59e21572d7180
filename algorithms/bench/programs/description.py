"""The file that says how to run a program and how to read what it prints."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from pathlib import Path
from typing import Any

from algorithms.bench.job import BACKENDS, PEERS
from algorithms.bench.suites import SUITES
from algorithms.errors import InputError
from algorithms.text import did_you_mean, excerpt, printable

VERSION = 1
FIRST_VERTEX = {"mtx": 1, "dimacs": 1} | dict.fromkeys(
    ("edgelist", "ncol", "csv", "tsv", "graphml", "gml", "dot"), 0
)
"""The formats that a program may ask for, and where each begins to number the vertices."""
UNITS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "µs": 1e-6, "ns": 1e-9}
PLACEHOLDERS = "graph", "source", "threads", "vertices", "runs"
_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{(\w+)\}")
_OURS = {*BACKENDS, *PEERS, "numba+lists", "networkit-parallel", "graphblas-peer"}


@dataclass(frozen=True)
class Program:
    """A program's description. Each field after `folder` is a key of the file."""

    folder: Path
    """The folder in which the program runs, and from which a relative command is found."""
    name: str
    suite: tuple[str, ...]
    input: str
    command: tuple[str, ...]
    time: re.Pattern[str]
    unit: str
    answer: re.Pattern[str] | None = None
    tolerance: float = 1e-9
    float32: bool = False
    first_vertex: int | None = None
    directed: bool = True
    disconnected: bool = True
    environment: Mapping[str, str] = field(default_factory=dict)
    untested: bool = False
    note: str = ""

    def takes(self, placeholder: str) -> bool:
        return placeholder in _placeholders([*self.command, *self.environment.values()])


def filled(text: str, values: Mapping[str, object]) -> str:
    return _PLACEHOLDER.sub(lambda match: str(values[match[1]]) if match[1] else match[0][0], text)


def _placeholders(words: Iterable[str]) -> list[str]:
    return [name for word in words for name in _PLACEHOLDER.findall(word) if name]


def _one_of(choices: Iterable[str]) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        if not isinstance(value, str) or value not in choices:
            hint = did_you_mean(str(value).lower(), choices)
            raise ValueError(f"must be one of {', '.join(choices)}, not {excerpt(str(value))} {_aside(hint)}")
        return value

    return check


def _aside(hint: str) -> str:
    return f"({hint})" if hint else ""


def _name(value: Any) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= 40 or printable(value) != value:
        raise ValueError("must be text of 1 to 40 printable characters")
    if value.strip().lower() in _OURS:
        raise ValueError(f"{value!r} belongs to a back end or a peer, so choose another")
    return value.strip()


def _note(value: Any) -> str:
    if not isinstance(value, str) or len(value) > 200:
        raise ValueError("must be text of up to 200 characters")
    return value.strip()


def _suites(value: Any) -> tuple[str, ...]:
    problems = {name: suite.problem_name for name, suite in SUITES.finished().items() if suite.program_answer}
    chosen = _one_of([*sorted(problems), *filter(None, dict.fromkeys(problems.values()))])(value)
    return tuple(name for name, problem in problems.items() if chosen in (name, problem))


def _check_words(words: list[Any]) -> None:
    for word in words:
        if not isinstance(word, str) or "\0" in word:
            raise ValueError(f"must hold only text in quotes, without NUL, and not {excerpt(str(word))}")
    for name in _placeholders(words):
        if name not in PLACEHOLDERS:
            known = [f"{{{each}}}" for each in PLACEHOLDERS]
            hint = did_you_mean(f"{{{name}}}", known) or f"there are {', '.join(known)}"
            raise ValueError(f"has the unknown placeholder {{{name}}} ({hint})")


def _command(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not value or value[0] == "":
        raise ValueError('must be a list such as ["./bfs", "{graph}"], since no shell splits it')
    _check_words(value)
    if _placeholders(value[:1]):
        raise ValueError("must begin with the executable, without a placeholder")
    return tuple(value)


def _environment(value: Any) -> dict[str, str]:
    if not isinstance(value, dict) or not all(re.fullmatch("[^=\0]+", name) for name in value):
        raise ValueError('must be a table such as { OMP_NUM_THREADS = "{threads}" }')
    _check_words(list(value.values()))
    return value


def _pattern(value: Any) -> re.Pattern[str]:
    if not isinstance(value, str):
        raise ValueError("must be a regular expression in single quotes")
    try:
        pattern = re.compile(value, re.MULTILINE)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"is not a regular expression: {error}") from None
    if pattern.groups != 1:
        raise ValueError(f"must have one group in parentheses, around the number, and has {pattern.groups}")
    return pattern


def _tolerance(value: Any) -> float:
    if type(value) not in (int, float) or not 0 <= value < 1:
        raise ValueError("must be a number that is at least 0 and less than 1")
    return float(value)


def _first_vertex(value: Any) -> int:
    if type(value) is not int or value not in (0, 1):
        raise ValueError("must be 0 or 1")
    return value


def _switch(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("must be true or false, without quotes")
    return value


def _version(value: Any) -> None:
    if type(value) is not int or value != VERSION:
        raise ValueError(f"must be {VERSION}")


_KEYS: dict[str, Callable[[Any], Any]] = {
    "version": _version,
    "name": _name,
    "suite": _suites,
    "input": _one_of(FIRST_VERTEX),
    "command": _command,
    "time": _pattern,
    "unit": _one_of(UNITS),
    "answer": _pattern,
    "tolerance": _tolerance,
    "float32": _switch,
    "first_vertex": _first_vertex,
    "directed": _switch,
    "disconnected": _switch,
    "environment": _environment,
    "untested": _switch,
    "note": _note,
}
_REQUIRED = "version", *(f.name for f in fields(Program)[1:] if f.default is f.default_factory is MISSING)


def parse(text: str, folder: Path) -> Program:
    """Return the program that a TOML text describes, or raise one InputError that names every fault."""
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = "; put a pattern or a Windows path in single quotes" if "'\\'" in str(error) else ""
        raise InputError(f"it is not TOML: {error}{hint}") from None
    if type(version := table.get("version")) is int and version > VERSION:
        raise InputError(f"it is of version {version} of the format; upgrade graphstep")

    def at(key: str) -> str:
        match = re.search(rf"""^[ \t\["']*{re.escape(key)}["' \t]*[=\].]""", text, re.MULTILINE)
        return f"line {len(text[: match.end()].splitlines())}: " if match else ""

    values, faults = {}, []
    for key, value in table.items():
        if key not in _KEYS:
            hint = did_you_mean(key.lower(), _KEYS) or f"there are {', '.join(_KEYS)}"
            faults.append(f"{at(key)}there is no key {excerpt(key)} ({hint})")
            continue
        try:
            values[key] = _KEYS[key](value)
        except ValueError as error:
            faults.append(f"{at(key)}{key} {error}".rstrip())
    if missing := [key for key in _REQUIRED if key not in table]:
        faults.append(f"it lacks {', '.join(missing)}")
    if "command" in values:
        taken = _placeholders([*values["command"], *values.get("environment", {}).values()])
        if "graph" not in taken:
            faults.append(
                f"{at('command')}command never passes {{graph}}, the file that the program is to read"
            )
        searches = [name for name, suite in SUITES.finished().items() if suite.takes_source]
        if "source" in taken and not set(values.get("suite", ())) <= set(searches):
            faults.append(f"{at('command')}only the suite {' or '.join(searches)} has a {{source}}")
    if faults:
        raise InputError(printable("; ".join(faults)))
    del values["version"]
    return Program(folder, **values)
