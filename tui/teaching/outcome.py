"""A mode run to its end, and held against a challenge."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.conditions import Condition
from lessons.engine.facts import in_words
from tui.figure.cells.prose import paragraph
from tui.session.mode import Mode
from tui.views import view_of
from tui.views.aside import Lines
from tui.views.base import View

LONGEST_RUN = 20_000
_SIGNS = {"=": "", "!=": "not ", "<=": "at most ", ">=": "at least ", "<": "under ", ">": "over "}


def _needed(goal: Condition) -> str:
    return _SIGNS[goal.operator] + goal.wanted if goal.wanted else str(goal)


def run_figures(mode: Mode, steps: Sequence[Step[Any]]) -> dict[str, Any]:
    """Return what a lesson can quote of a whole run: its last step's facts, and more. `links` counts linked pairs."""
    figures, graph = {**steps[-1].facts, "steps": len(steps)}, mode.problem
    if isinstance(graph, Graph):
        arcs = zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
        links = {(u, v) if graph.directed else (min(u, v), max(u, v)) for u, v in arcs if u != v}
        figures |= {"vertices": graph.vertex_count, "links": len(links)}
    return figures | mode.algorithm.figures(graph, steps)


class Outcome:
    def __init__(self, mode: Mode) -> None:
        self.mode, self.steps = mode, list(islice(mode.steps(), LONGEST_RUN + 1))
        self.finished = len(self.steps) <= LONGEST_RUN
        self.figures: dict[str, Any] = run_figures(mode, self.steps) if self.finished else {}

    @cached_property
    def view(self) -> View:
        """The view that all the pages of this run share, so that its layout is found once."""
        return view_of(self.mode)

    @property
    def events(self) -> Collection[str]:
        return self.mode.narration.events

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return self.mode.facts(step)

    def values(self, index: int) -> dict[str, Any]:
        """Return all the values that a page at this step can quote."""
        counts = Counter(step.event for step in self.steps)
        return {
            **self.facts(self.steps[index]),
            **{f"run.{name}": value for name, value in self.figures.items()},
            **{f"count.{event}": counts[event] for event in self.events},
        }

    def sentence(self, index: int) -> str:
        step = self.steps[index]
        return self.mode.narration.tell(step.event, {**self.facts(step), **self.view.labelled(step)}).sentence

    def meets(self, goals: Sequence[Condition]) -> bool:
        return self.finished and all(goal.holds(self.figures) for goal in goals)

    def _in_words(self, name: str) -> str:
        if self.mode.source and name == "links":
            return "arcs" if self.mode.source.graph.directed else "edges"
        return "the forest's edges" if self.mode.source and name == "edges" else name.replace("_", " ")

    def checklist(self, goals: Sequence[Condition], width: int) -> Lines:
        if not self.finished:
            return paragraph(
                [(f"This run is too long to check: over {LONGEST_RUN:,} steps.", "orange")], width
            )
        lines: Lines = []
        for goal in goals:
            value, met = self.figures[goal.name], goal.holds(self.figures)
            now = in_words(round(value, 3) if isinstance(value, float) else value)
            spans = [
                (f"{self._in_words(goal.name)} ", "text"),
                (now, "bold green" if met else "bold text"),
                ("" if met else f", needs {_needed(goal)}", "muted"),
            ]
            lines += paragraph(spans, width, [("✓ ", "bold green") if met else ("✕ ", "bold red")])
        return [*lines, *([[(" Solved! ", "bold paper on green")]] if self.meets(goals) else [])]
