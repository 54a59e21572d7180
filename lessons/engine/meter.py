"""How a run is measured when it stands beside another: its work, where it pauses, and what it ends with.

`<algorithm>/meter.py` defines `METER`, a subclass of `Meter`. A *beat* is the steps that one key press plays.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from algorithms.text import counted
from lessons.engine.results import Result

Place = tuple[int, ...]
"""Where a beat falls in a schedule. Two sides that follow one schedule move together at the same place."""


class Unit(NamedTuple):
    noun: str
    meaning: str
    verb: str = ""

    def of(self, count: int) -> str:
        return f"{counted(count, self.noun)} {self.verb}".rstrip()

    @property
    def plural(self) -> str:
        return self.of(2).removeprefix("2 ")


STEPS = Unit("step", "Steps differ in cost, so this is only a rough guide.")
OWN_STEPS = Unit("step", "A file's steps are its calls of show, which say nothing of its work.")
"""The unit of a script's steps. Each side's steps are its own, so they share no scale and are not ranked."""
EDGES = Unit(
    "edge", "Each look along an edge from one end counts, but not queues, merging or dropping.", "examined"
)


class Meter(ABC):
    """Follows one run. Unless a subclass says otherwise, each step is a beat."""

    phase = "step"
    """The noun for what `phases` counts."""
    solves = ""
    """The name of the problem in `algorithms.checking` that it solves, if any. A script beside it is judged by that."""
    schedule = ""
    """The name of the order that its places follow. Sides that share none move once each in every beat."""

    def __init__(self, problem: Any, options: Mapping[str, Any]) -> None:
        self.problem, self.options = problem, options
        self.work = self.phases = 0
        self.place: Place = ()
        self.opening: Step[Any] | None = None
        """The step that began the phase, where that shows it better than its last."""
        self.by_depth: tuple[int, ...] = ()
        """The number of calls at each depth, if the algorithm is recursive."""

    @property
    @abstractmethod
    def unit(self) -> Unit:
        """What `work` counts. Two runs are ranked by their work only if they have the same unit."""

    @abstractmethod
    def take(self, step: Step[Any]) -> None:
        """Add a step's share to `work` and `phases`."""

    @abstractmethod
    def result(self, last: Step[Any]) -> Result:
        """Return what the run ended with."""

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        """Return whether a beat ends with this step."""
        return True

    def did(self, step: Step[Any]) -> str:
        """Return what the beat that ends with this step has done, or "" to use the step's own sentence."""
        return ""

    def passes(self, place: Place) -> tuple[str, Step[Any]] | None:
        """Return why it has nothing to do at a place where the other side has, and the step that shows that."""
        return None

    def explain_difference(self, other_problem: Any) -> str:
        """Return a sentence on how this generator's graph is related to that of another model, if it is."""
        return ""

    def name(self, v: int) -> str:
        return str(self.problem.names[v])


class GrowingMeter(Meter):
    """Follows a growing tree or forest. A phase has two beats: choosing among edges, and taking what was chosen."""

    unit, schedule = EDGES, "choose, take"

    def choose(self) -> None:
        self.phases += 1
        self.place = self.phases, 0
