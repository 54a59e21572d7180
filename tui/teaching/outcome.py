"""A mode run to its end, and held against a challenge."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.conditions import Condition
from lessons.engine.facts import in_words
from lessons.engine.stops import says
from tui.figure.cells.prose import paragraph
from tui.session.mode import Mode
from tui.views import view_of
from tui.views.aside import Lines
from tui.views.base import View

LONGEST_RUN = 20_000
_SIGNS = {
    "=": "", "!=": "not ", "<=": "at most ", ">=": "at least ", "<": "under ", ">": "over ",
    "has": "to have ", "lacks": "to lack ",
}  # fmt: skip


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


class _Counting(dict[str, Any]):
    """A script's values, among which `count.falls_to` is the number of its steps that say "falls to".

    `so_far.falls_to` counts only up to the step at `index`. Words that are neither in a sentence nor in the script
    are misspelt, and give no value.
    """

    def __init__(self, values: Mapping[str, Any], steps: Sequence[Step[Any]], index: int, code: str) -> None:
        super().__init__(values)
        self._steps, self._index, self._code = steps, index, code

    def _count(self, name: str) -> int | None:
        kind, _, words = name.replace("so_far.", "so-far.", 1).replace("_", " ").partition(".")
        if kind not in ("count", "so-far"):
            return None
        found = [i for i, step in enumerate(self._steps) if says(step.facts.get("text", ""), words)]
        if not found and not says(self._code, words):
            return None
        return len(found) if kind == "count" else sum(i <= self._index for i in found)

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or self._count(str(name)) is not None

    def __missing__(self, name: str) -> int:
        if (count := self._count(name)) is None:
            raise KeyError(name)
        return count


class Outcome:
    def __init__(self, mode: Mode) -> None:
        self.mode, self.steps = mode, list(islice(mode.steps(), LONGEST_RUN + 1))
        self.finished = len(self.steps) <= LONGEST_RUN
        self.figures = (
            self._with_counts(run_figures(mode, self.steps), len(self.steps)) if self.finished else {}
        )

    def _with_counts(self, values: dict[str, Any], index: int) -> dict[str, Any]:
        script = self.mode.algorithm.script
        return _Counting(values, self.steps, index, script.text) if script else values

    @cached_property
    def _quoter(self) -> Callable[[Step[Any]], dict[str, Any]]:
        return self.mode.algorithm.quoter(self.mode.problem)

    @cached_property
    def view(self) -> View:
        """The view that all the pages of this run share, so that its layout is found once."""
        return view_of(self.mode)

    @property
    def events(self) -> Collection[str]:
        return self.mode.narration.events

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return self._quoter(step)

    def values(self, index: int) -> dict[str, Any]:
        """Return all the values that a page at this step can quote."""
        counts = Counter(step.event for step in self.steps)
        values = {
            **self.facts(self.steps[index]),
            **{f"run.{name}": value for name, value in self.figures.items()},
            **{f"count.{event}": counts[event] for event in self.events},
        }
        return self._with_counts(values, index)

    def sentence(self, index: int) -> str:
        step = self.steps[index]
        facts = {**self.mode.facts(step), **self.view.labelled(step)}
        return self.mode.narration.tell(step.event, facts).sentence

    def meets(self, goals: Sequence[Condition]) -> bool:
        return self.finished and self.steps[-1].event != "failed" and all(map(self._meets, goals))

    def _meets(self, goal: Condition) -> bool:
        try:
            return goal.holds(self.figures)
        except InputError:  # On the student's graph, a script's value may be missing or of another kind.
            return False

    def _in_words(self, name: str) -> str:
        if self.mode.source and name == "links":
            return "arcs" if self.mode.source.graph.directed else "edges"
        if self.mode.algorithm.script:
            kind, _, rest = name.replace("_", " ").partition(".")
            wordings = {"count": f'steps that say "{rest}"', "label": f"label of {rest.replace('.', '–')}"}
            return wordings.get(kind, f"{kind} {rest.replace('.', ' ')}".strip())
        return "the forest's edges" if self.mode.source and name == "edges" else name.replace("_", " ")

    def checklist(self, goals: Sequence[Condition], width: int) -> Lines:
        if not self.finished:
            return paragraph(
                [(f"This run is too long to check: over {LONGEST_RUN:,} steps.", "orange")], width
            )
        if (last := self.steps[-1]).event == "failed":
            return paragraph([(f"The run fails. {last.facts['error']}", "orange")], width)
        lines: Lines = []
        for goal in goals:
            value = self.figures[goal.name] if goal.name in self.figures else "missing"  # noqa: SIM401 (get skips counts)
            met = self._meets(goal)
            now = in_words(round(value, 3) if isinstance(value, float) else value)
            spans = [
                (f"{self._in_words(goal.name)} ", "text"),
                (now, "bold green" if met else "bold text"),
                ("" if met else f", needs {_needed(goal)}", "muted"),
            ]
            lines += paragraph(spans, width, [("✓ ", "bold green") if met else ("✕ ", "bold red")])
        return [*lines, *([[(" Solved! ", "bold paper on green")]] if self.meets(goals) else [])]
