"""The record of an algorithm in a user's own file, and finding such a file by what the user typed."""

from __future__ import annotations

import ast
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from importlib import import_module
from typing import Any

from algorithms.errors import InputError
from algorithms.formats.clashes import Use
from algorithms.scripting.options import TIME_LIMIT, parameters_of, settings_in
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from algorithms.stepping.step import Step
from algorithms.stepping.stepper import SINK, SOURCE, Stepper
from lessons.engine.catalogue import suggestions
from lessons.engine.inspection import Inspector
from lessons.engine.meter import Meter
from lessons.engine.narration import NarratedStep
from lessons.engine.question import Decision, Decisions
from lessons.engine.scripts.asking import AskedDecisions
from lessons.engine.scripts.decisions import ScriptDecisions, wording
from lessons.engine.scripts.inspection import ScriptInspector
from lessons.engine.scripts.meter import ScriptMeter
from lessons.engine.scripts.narration import ScriptNarration, script_facts
from lessons.engine.scripts.quoting import ScriptValues
from lessons.engine.syllabus import topics
from tui.session.algorithm import Algorithm, Options
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import Source


def names_a_script(argument: str) -> bool:
    return argument in topics() or argument.lower().endswith(".py")


def path_of(argument: str) -> str:
    return os.fspath(topics()[argument].script) if argument in topics() else os.path.expanduser(argument)


def open_script(argument: str) -> Script:
    """Read a topic of the syllabus by its name, or a file by its path."""
    return Script.read(path_of(argument) if argument in topics() else argument, argument)


def script_files(path: str) -> list[Use]:
    """Return what an output must not replace: the script, and the modules beside it that it imports."""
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
    """Return a hint for an argument that names no algorithm, if it is nearly the path of a script."""
    if os.path.isfile(path_of(f"{argument}.py")):
        return f"did you mean {argument}.py?"
    if os.path.isfile(path_of(argument)):
        return "the name of an algorithm's file must end in .py, and a GRAPH comes after the algorithm"
    return ""


class Scripted(Algorithm):
    script: Script

    def __init__(self, script: Script) -> None:
        self.name, self.script = script.argument, script
        self._topic = topics().get(script.argument)
        self.stepper = Stepper(
            lambda graph, **options: self.recording(graph, options).steps(),
            parameters_of(script),
            direction="followed",
        )

    def recording(self, problem: Any, options: Options) -> Recording:
        settings = settings_in(options, self.parameters, problem.names)
        return Recording(
            self.script, problem, options.get("source"), options["time_limit"], options.get("sink"), settings
        )

    @cached_property
    def narration(self) -> ScriptNarration:
        return ScriptNarration.of(self.script, self._topic)

    @property
    def first_example(self) -> str:
        return (self._topic and self._topic.default_graph) or self.narration.examples[0]

    @property
    def suggestions(self) -> dict[str, str]:
        return suggestions(self.narration)

    def facts(self, step: Step[Any], problem: Any) -> dict[str, Any]:
        return script_facts(step, problem.names)

    def quoter(self, problem: Any) -> Callable[[Step[Any]], dict[str, Any]]:
        return ScriptValues(problem).at

    def figures(self, problem: Any, steps: Sequence[Step[Any]]) -> dict[str, Any]:
        """Return the last step's values, with the script's own as its last `show` had them."""
        values = ScriptValues(problem)
        return values.at(steps[-2]) | values.at(steps[-1])

    def mistaken(self) -> Algorithm:
        if not (self._topic and self._topic.mistake):
            advice = "give run a parameter that makes the mistake, and set it in options"
            raise InputError(f"{self.name} has no mistaken form; {advice}")
        wrong = Scripted(self._topic.mistake.made_in(self.script))
        wrong._topic, wrong.is_mistaken = self._topic.mistaken(), True
        return wrong

    def tell(self, step: Step[Any], problem: Any) -> NarratedStep:
        return self.narration.tell(step.event, {**step.facts, "line": self.narration.marked(step)})

    def decisions(self, problem: Any, options: Options, recording: Recording | None) -> Decisions:
        if recording and any(step.state.shown.questions for step in recording.steps()):
            return AskedDecisions(problem, self.script, self.narration)
        return ScriptDecisions(problem, (options["source"] or 0) if "source" in options else None)

    def wording(self, decision: Decision, before: Step[Any]) -> Mapping[str, Any]:
        return wording(decision, self.narration.marked(before))

    def inspector(self, problem: Any) -> Inspector:
        return ScriptInspector(problem)

    def meter(self, problem: Any, options: Options) -> Meter:
        return ScriptMeter(problem, options, self.script)

    @property
    def view(self) -> Any:
        return import_module("tui.views.scripted").ScriptView

    @property
    def exercise(self) -> Any:
        return import_module("tui.teaching.worksheets.scripted").ScriptExercise


def named_algorithm(argument: str) -> Algorithm:
    """Return the algorithm that the user typed, which may be a script. A path in a lesson must not come here."""
    return Scripted(open_script(argument)) if names_a_script(argument) else ALGORITHMS[argument]


def named_mode(argument: str, given: Mapping[str, Any], source: Source | None = None) -> Mode:
    algorithm = named_algorithm(argument)
    if script := algorithm.script:
        for end, signature in (SOURCE, "G, source"), (SINK, "G, source, sink"):
            if end not in algorithm.parameters and given.get(end.name) is not None and script.tree.body:
                raise InputError(
                    f"{script.name} takes no {end.name}, since it has no 'def run({signature}):'"
                )
        if not script.tree.body:  # It is not Python, and its run will say so.
            given = {TIME_LIMIT.name: given.get(TIME_LIMIT.name)}
    return Mode.of(algorithm, given, source)
