"""The record of an algorithm: all that the player, the lessons and the commands ask of one.

`built_in` fills it from an algorithm's folders, and `scripted` from a user's file. Whatever uses it should need to
know neither which of those it has nor the algorithm's name.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter
from algorithms.stepping.step import Step
from algorithms.stepping.stepper import Stepper
from lessons.engine.inspection import Inspector
from lessons.engine.meter import Meter
from lessons.engine.narration import NarratedStep, Narration
from lessons.engine.presets import Preset
from lessons.engine.question import Decision, Decisions

if TYPE_CHECKING:
    from algorithms.bench.suites import Suite
    from algorithms.scripting.recording import Recording
    from algorithms.scripting.script import Script

Options = Mapping[str, Any]


class Algorithm(ABC):
    """An algorithm's parts, each loaded when first asked for. A missing one raises an InputError that names it."""

    name: str
    """What commands call it."""
    stepper: Stepper
    script: Script | None = None
    """The user's file, if it comes from one."""
    is_mistaken = False
    """Whether this is the algorithm as students get it wrong, for a lesson."""
    fixed: Options = MappingProxyType({})
    """The parameters that a mistaken form is always run with."""

    @property
    def parameters(self) -> Sequence[Parameter]:
        return self.stepper.parameters

    @property
    def takes_graph(self) -> bool:
        return self.stepper.takes_graph

    @property
    def uses_direction(self) -> bool:
        return self.stepper.direction != "ignored"

    def recording(self, problem: Any, options: Options) -> Recording | None:
        """Return the run that must finish before there are any steps, if the steps are made in a child process."""
        return None

    @property
    @abstractmethod
    def narration(self) -> Narration: ...

    @property
    @abstractmethod
    def first_example(self) -> str:
        """The name of the graph that it opens on."""

    @property
    @abstractmethod
    def suggestions(self) -> dict[str, str]:
        """The examples and specs to offer for it, each with a few words."""

    @abstractmethod
    def facts(self, step: Step[Any], problem: Any) -> dict[str, Any]:
        """Return the step's facts in the user's terms."""

    def quoter(self, problem: Any) -> Callable[[Step[Any]], dict[str, Any]]:
        """Return a function that gives what a lesson can quote of a step."""
        return partial(self.facts, problem=problem)

    @abstractmethod
    def tell(self, step: Step[Any], problem: Any) -> NarratedStep:
        """Return the step's line of code and its sentence."""

    @abstractmethod
    def decisions(self, problem: Any, options: Options, recording: Recording | None) -> Decisions:
        """Return what finds the decisions that a student can be asked to predict. A script needs its recording."""

    @abstractmethod
    def wording(self, decision: Decision, before: Step[Any]) -> Mapping[str, Any]:
        """Return the words of the question about a decision, as a table of questions.toml has them."""

    @abstractmethod
    def inspector(self, problem: Any) -> Inspector | None:
        """Return what tells the algorithm's knowledge of one vertex or edge, if it has that."""

    @abstractmethod
    def meter(self, problem: Any, options: Options) -> Meter:
        """Return a new meter, which counts a run's work and gives its result for a comparison."""

    @property
    @abstractmethod
    def view(self) -> Any:
        """Its subclass of `tui.views.base.View`."""

    @property
    @abstractmethod
    def exercise(self) -> Any:
        """Its subclass of `tui.teaching.worksheets.exercise.Exercise`."""

    @property
    def suite(self) -> Suite | None:
        """Its benchmark at full size, with its bound and its peers. Without one, the stepper itself is timed."""
        return None

    @property
    def presets(self) -> Sequence[Preset]:
        return ()

    def figures(self, problem: Any, steps: Sequence[Step[Any]]) -> dict[str, Any]:
        """Return figures about a whole run for a lesson to quote, besides those that every run has."""
        return {}

    def mistaken(self) -> Algorithm:
        """Return the algorithm as students get it wrong."""
        raise InputError(f"{self.name} has no mistaken form")
