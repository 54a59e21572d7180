"""A script as a mode: somebody's own algorithm, on one graph."""

from __future__ import annotations

import ast
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.errors import InputError
from algorithms.formats.clashes import Use
from algorithms.scripting import limits
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from algorithms.stepping.algorithm import SOURCE, Algorithm
from algorithms.stepping.parameters import Parameter, number
from algorithms.stepping.step import Step
from lessons.engine.catalogue import example_scripts
from lessons.engine.narration import NarratedStep, Narration
from lessons.engine.question import Question
from lessons.engine.scripted import ScriptNarration, script_facts
from lessons.engine.turns import ScriptDecisions
from tui.session.mode import Mode
from tui.session.sources import Source, example

_LONGEST_LIMIT = 86_400


def _seconds(text: Any) -> float:
    if not 0.01 <= (seconds := number(text)) <= _LONGEST_LIMIT:
        raise ValueError(f"be from 0.01 to {_LONGEST_LIMIT:,}")
    return float(seconds)


TIME_LIMIT = Parameter(
    "time_limit", "Stop the file after this many seconds.", _seconds, limits.SECONDS, metavar="SECONDS"
)


def names_a_script(argument: str) -> bool:
    return argument in example_scripts() or argument.lower().endswith(".py")


def path_of(argument: str) -> str:
    return os.path.expanduser(example_scripts().get(argument, argument))


def open_script(argument: str) -> Script:
    """An example by its name, or a file by its path."""
    return Script.read(os.fspath(example_scripts().get(argument, argument)), argument)


def script_files(path: str) -> list[Use]:
    """Returns what an output must not replace: the script, and the modules beside it that it imports."""
    folder, paths = os.path.dirname(os.path.abspath(path)), [path]
    for each in filter(os.path.isfile, paths):  # The list grows, since those modules may import others.
        with suppress(InputError):  # Whoever runs it reports that.
            modules = (os.path.join(folder, *name.split(".")) + ".py" for name in _imports(Script.read(each)))
            paths += [module for module in dict.fromkeys(modules) if module not in paths]
    return [Use("the algorithm's file", path), *(Use("the algorithm's module", each) for each in paths[1:])]


def _imports(script: Script) -> Iterator[str]:
    for node in ast.walk(script.tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def advice_on(argument: str) -> str:
    """For what names no algorithm, but is nearly the path of a script."""
    if os.path.isfile(path_of(f"{argument}.py")):
        return f"did you mean {argument}.py?"
    if os.path.isfile(path_of(argument)):
        return "the name of an algorithm's file must end in .py, and a GRAPH comes after the algorithm"
    return ""


@dataclass(frozen=True, kw_only=True)
class ScriptMode(Mode):
    """Making one runs nothing. Its steps wait for its `recording`, which the app must see finished first."""

    script: Script

    @classmethod
    def of_script(
        cls, script: Script, given: Mapping[str, Any] | None = None, source: Source | None = None
    ) -> ScriptMode:
        def steps(graph: Any, time_limit: float, source: int | None = None) -> Iterator[Step[Any]]:
            return Recording(script, graph, source, time_limit).steps()

        parameters = (*([SOURCE] if script.takes_source else []), TIME_LIMIT)
        algorithm = Algorithm(script.argument, steps, parameters, uses_direction=True)
        given = {key: value for key, value in (given or {}).items() if value is not None}
        if not script.takes_source:
            given.pop("source", None)  # It may have had one before it was saved again.
        source = source or example(ScriptNarration.of(script).examples[0])
        options = algorithm.options(source.graph, given)
        return cls(algorithm, given, source, source.graph, options, script=script)

    def changed(self, given: Mapping[str, Any], source: Source | None) -> ScriptMode:
        return self.of_script(self.script, given, source)

    @cached_property
    def recording(self) -> Recording:
        return Recording(self.script, self.problem, self.options.get("source"), self.options["time_limit"])

    @cached_property
    def _narration(self) -> Narration:
        return ScriptNarration.of(self.script)

    @property
    def narration(self) -> Narration:
        return self._narration

    @property
    def start(self) -> int | None:
        """The source vertex, if the script takes one."""
        return (self.options["source"] or 0) if self.script.takes_source else None

    @cached_property
    def decisions(self) -> ScriptDecisions:
        return ScriptDecisions(self.problem, self.start)

    def question(self, before: Step[Any], step: Step[Any]) -> Question | None:
        return self.decisions.question(before, step)

    def steps(self) -> Iterator[Step[Any]]:
        return self.recording.steps()

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return script_facts(step, self.problem.names)

    def tell(self, step: Step[Any]) -> NarratedStep:
        return self.narration.tell(step.event, step.facts)


def named_mode(argument: str, given: Mapping[str, Any], source: Source | None = None) -> Mode:
    """For what the user typed, which may name a script. What a lesson names goes to `Mode.of`, which runs none."""
    if not names_a_script(argument):
        return Mode.of(argument, given, source)
    script = open_script(argument)
    if given.get("source") is not None and script.tree.body and not script.takes_source:
        raise InputError(f"{script.name} takes no source, since it has no 'def run(G, source):'")
    return ScriptMode.of_script(script, given, source)
