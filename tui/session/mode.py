"""One algorithm on one problem: what the player shows and `trace` prints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.registry import ALGORITHMS, folder_of, piece
from algorithms.stepping.algorithm import Algorithm
from algorithms.stepping.step import Step
from lessons.engine.facts import named_facts
from lessons.engine.mistakes import mistaken_stepper
from lessons.engine.narration import NarratedStep, Narration, load_narration
from lessons.engine.question import Decisions, Question, decisions_of, worded
from tui.session.sources import Source, example

# Above either, a drawing shows nothing that a student could follow.
MOST_VERTICES = 400
MOST_EDGES = 4000


def is_drawable(graph: Graph) -> bool:
    return graph.vertex_count <= MOST_VERTICES and graph.edge_count <= MOST_EDGES


@dataclass(frozen=True)
class Mode:
    algorithm: Algorithm
    given: Mapping[str, Any]
    """The parameters that the user set."""
    source: Source | None
    problem: Any
    options: Mapping[str, Any]
    """What the stepper and the view take besides a graph."""
    mistaken: bool = False
    """Whether it is run with its classic mistake, for a lesson."""

    @classmethod
    def of(cls, name: str, given: Mapping[str, Any] | None = None, source: Source | None = None) -> Mode:
        algorithm = ALGORITHMS[name]
        given = {key: value for key, value in (given or {}).items() if value is not None}
        if algorithm.configure:
            return cls(algorithm, given, None, algorithm.configure(given), {})
        if source is None:
            with piece(name, "first example", f"examples in lessons/{folder_of(name)}/narration.toml"):
                source = example(load_narration(name).examples[0])
        return cls(algorithm, given, source, source.graph, algorithm.options(source.graph, given))

    def on(self, source: Source) -> Mode:
        """The same algorithm on another graph. The source vertex carries over if that graph has it."""
        try:
            return self.changed(self.given, source)
        except InputError:
            return self.changed({**self.given, "source": None}, source)

    def changed(self, given: Mapping[str, Any], source: Source | None) -> Mode:
        """The same algorithm, with these parameters and this graph."""
        return Mode.of(self.name, given, source)

    @property
    def name(self) -> str:
        return self.algorithm.name

    @property
    def narration(self) -> Narration:
        return load_narration(self.name, self.mistaken)

    @property
    def drawable(self) -> bool:
        return self.source is None or is_drawable(self.source.graph)

    def steps(self) -> Iterator[Step[Any]]:
        stepper = mistaken_stepper(self.name) if self.mistaken else self.algorithm.steps
        return stepper(self.problem, **self.options)

    @cached_property
    def decisions(self) -> Decisions:
        return decisions_of(self.name, self.problem)

    def question(self, before: Step[Any], step: Step[Any]) -> Question | None:
        """About what `step` decides, if anything."""
        decision = self.decisions.at(before, step)
        return decision and worded(self.name, decision, self.facts(step))

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return named_facts(self.algorithm, step, self.source.graph.names if self.source else None)

    def tell(self, step: Step[Any]) -> NarratedStep:
        with piece(self.name, "narration", f"lessons/{folder_of(self.name)}/narration.toml"):
            return self.narration.tell(step.event, self.facts(step))
