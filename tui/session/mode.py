"""One algorithm on one problem: what the player shows and `trace` prints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.narration import NarratedStep, Narration
from lessons.engine.question import Decisions, Question, put
from tui.session.algorithm import Algorithm
from tui.session.built_in import ALGORITHMS
from tui.session.sources import Source, example

if TYPE_CHECKING:
    from algorithms.scripting.recording import Recording

# Above either, a drawing shows nothing that a student could follow.
MOST_VERTICES = 400
MOST_EDGES = 4000


def is_drawable(graph: Graph) -> bool:
    return graph.vertex_count <= MOST_VERTICES and graph.edge_count <= MOST_EDGES


@dataclass(frozen=True)
class Mode:
    """An algorithm with its problem and options. Making one runs nothing."""

    algorithm: Algorithm
    given: Mapping[str, Any]
    """The parameters that the user set."""
    source: Source | None
    problem: Any
    options: Mapping[str, Any]
    """What the stepper and the view take besides a graph."""

    @classmethod
    def of(
        cls, algorithm: Algorithm | str, given: Mapping[str, Any] | None = None, source: Source | None = None
    ) -> Mode:
        """Set an algorithm to work on a graph, or on its first example. A name is that of a built-in one."""
        algorithm = ALGORITHMS[algorithm] if isinstance(algorithm, str) else algorithm
        given = {key: value for key, value in (given or {}).items() if value is not None}
        if configure := algorithm.stepper.configure:
            return cls(algorithm, given, None, configure(given), {})
        source = source or example(algorithm.first_example)
        options = algorithm.stepper.options(source.graph, given)
        usual = {alias: p.name for p in algorithm.parameters for alias in p.aliases}
        given = {usual.get(key, key): value for key, value in given.items()}
        return cls(algorithm, given, source, source.graph, options)

    def on(self, source: Source) -> Mode:
        """Return the same algorithm on another graph. Its source and sink carry over if that graph has them."""
        for dropped in {}, {"sink": None}, {"source": None}:
            with suppress(InputError):
                return self.changed({**self.given, **dropped}, source)
        return self.changed({**self.given, "source": None, "sink": None}, source)

    def changed(self, given: Mapping[str, Any], source: Source | None) -> Mode:
        return Mode.of(self.algorithm, given, source)

    @property
    def name(self) -> str:
        return self.algorithm.name

    @property
    def narration(self) -> Narration:
        return self.algorithm.narration

    @property
    def drawable(self) -> bool:
        return self.source is None or is_drawable(self.source.graph)

    @cached_property
    def recording(self) -> Recording | None:
        """A script's run. `steps` waits for it, so the app must see it finished first."""
        return self.algorithm.recording(self.problem, self.options)

    def steps(self) -> Iterator[Step[Any]]:
        if self.recording:
            return self.recording.steps()
        return self.algorithm.stepper.steps(self.problem, **self.options)

    @cached_property
    def decisions(self) -> Decisions:
        return self.algorithm.decisions(self.problem, self.options, self.recording)

    def questions(self, before: Step[Any], step: Step[Any]) -> Sequence[Question]:
        """Return the questions about what `step` decides, in the order in which to ask them."""
        if not (decision := self.decisions.at(before, step)):
            return self.decisions.worded(before, step)
        question = put(self.algorithm.wording(decision, before), decision, self.facts(step))
        return [question] if question else []

    def question(self, before: Step[Any], step: Step[Any]) -> Question | None:
        """Return the first question about what `step` decides, if it decides anything."""
        return next(iter(self.questions(before, step)), None)

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return self.algorithm.facts(step, self.problem)

    def tell(self, step: Step[Any]) -> NarratedStep:
        return self.algorithm.tell(step, self.problem)
