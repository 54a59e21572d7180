"""The record of a built-in algorithm, filled from its folders."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from algorithms.errors import InputError
from algorithms.registry import STEPPERS, PerAlgorithm, folder_of, load, piece
from algorithms.stepping.step import Step
from lessons.engine.catalogue import suggestions
from lessons.engine.facts import named_facts
from lessons.engine.folder import import_optional
from lessons.engine.inspection import Inspector, load_wording
from lessons.engine.meter import Meter
from lessons.engine.narration import NarratedStep, Narration, load_narration
from lessons.engine.presets import Preset, presets_of
from lessons.engine.question import Decision, Decisions, load_questions
from tui.session.algorithm import Algorithm, Options

if TYPE_CHECKING:
    from algorithms.bench.suites import Suite


class BuiltIn(Algorithm):
    def __init__(self, name: str) -> None:
        self.name, self.stepper, self._folder = name, STEPPERS[name], folder_of(name)

    def _make(self, what: str, module: str, attribute: str, *arguments: Any) -> Any:
        with piece(self.name, what, module):
            return load(self.name, what, module, attribute)(*arguments)

    @property
    def narration(self) -> Narration:
        return load_narration(self.name, self.is_mistaken)

    @property
    def first_example(self) -> str:
        with piece(self.name, "first example", f"examples in lessons/{self._folder}/narration.toml"):
            return self.narration.examples[0]

    @property
    def suggestions(self) -> dict[str, str]:
        return suggestions(self.narration)

    def facts(self, step: Step[Any], problem: Any) -> dict[str, Any]:
        return named_facts(self.stepper, step, problem.names if self.takes_graph else None)

    def tell(self, step: Step[Any], problem: Any) -> NarratedStep:
        with piece(self.name, "narration", f"lessons/{self._folder}/narration.toml"):
            return self.narration.tell(step.event, self.facts(step, problem))

    def decisions(self, problem: Any, options: Options, recording: object) -> Decisions:
        load_questions(
            self.name
        )  # If their words are missing, that is said now and not at the first question.
        found: Decisions = self._make(
            "list of decisions", f"lessons.{self._folder}.decisions", "DECISIONS", problem
        )
        return found

    def wording(self, decision: Decision, before: Step[Any]) -> Mapping[str, Any]:
        with piece(self.name, "wording of questions", f"lessons/{self._folder}/questions.toml"):
            return dict(load_questions(self.name)[decision.kind])

    def inspector(self, problem: Any) -> Inspector | None:
        knowledge = import_optional(self.name, "knowledge", "Knowledge")
        return Inspector(knowledge(problem), load_wording(self.name)) if knowledge else None

    def meter(self, problem: Any, options: Options) -> Meter:
        found: Meter = self._make("meter", f"lessons.{self._folder}.meter", "METER", problem, options)
        return found

    @property
    def view(self) -> Any:
        return load(self.name, "view", f"tui.views.{self._folder}", "VIEW")

    @property
    def exercise(self) -> Any:
        return load(self.name, "worksheet", f"tui.teaching.worksheets.exercises.{self._folder}", "EXERCISE")

    @property
    def suite(self) -> Suite:
        from algorithms.bench.suites import SUITES

        return SUITES[self.name]

    @property
    def presets(self) -> Sequence[Preset]:
        return presets_of(self.name)

    def figures(self, problem: Any, steps: Sequence[Step[Any]]) -> dict[str, Any]:
        own = import_optional(self.name, "measures", "figures")
        return dict(own(problem, steps)) if own else {}

    def mistaken(self) -> Algorithm:
        return _Mistaken(self.name) if import_optional(self.name, "mistake", "steps") else super().mistaken()


class _Mistaken(BuiltIn):
    """An algorithm with its classic mistake. `mistake.py` has `steps` and perhaps `FIXED`; `mistake.toml` has words."""

    is_mistaken = True

    def __init__(self, name: str) -> None:
        super().__init__(name)
        module = import_module(f"lessons.{self._folder}.mistake")
        self.stepper, self.fixed = replace(self.stepper, steps=module.steps), getattr(module, "FIXED", {})

    def meter(self, problem: Any, options: Options) -> Meter:
        raise InputError("a run with the mistake cannot be compared")


ALGORITHMS: PerAlgorithm[Algorithm] = PerAlgorithm(BuiltIn)
