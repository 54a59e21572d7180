"""What an experiment is, and what it gives: sections, each a chart and a table."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from contextvars import copy_context
from dataclasses import dataclass
from statistics import fmean, stdev
from typing import Any, NamedTuple

from algorithms.graph import Graph
from algorithms.reporting import progress, progress_to
from algorithms.runtime.compiling import COMPILING_TASKS
from algorithms.runtime.hashing import Stream, draw, stream_key
from algorithms.stepping.parameters import SEED, Parameter, resolve, whole

COMMON = (
    Parameter("graphs", "How many seeded graphs each figure is averaged over.", whole(2, 10_000), 20),
    Parameter("seed", "The graphs' own seeds are drawn from this.", SEED.convert, SEED.default),
)


class Spread(NamedTuple):
    mean: float
    sd: float
    """The standard deviation between graphs."""

    @classmethod
    def of(cls, values: Iterable[float]) -> "Spread":
        sample = list(map(float, values))
        return cls(fmean(sample), stdev(sample))


Cell = str | int | float | Spread | None


class Curve(NamedTuple):
    label: str
    points: list[tuple[float, float | Spread]]
    """Measurements are spreads, and theory is plain numbers."""
    is_subject: bool = False
    """Whether it is of the given graph, which stands out from what it is compared with."""


class Subject(NamedTuple):
    """A graph that the user gives to an experiment."""

    name: str
    graph: Graph
    flags: str = ""
    """The part of a command line that opens it again."""


@dataclass(frozen=True)
class Section:
    title: str
    note: str
    x_label: str
    """Empty if the section is only a table."""
    y_label: str
    curves: list[Curve]
    columns: list[str]
    rows: list[list[Cell]]
    log_x: bool = True
    log_y: bool = True
    bands: Sequence[str] = ()
    """The names of the chart's rows. With bands, a point's x is the number of its row, and y runs across."""
    caption: str = ""
    """What a printed chart adds to the note, since it has no table beside it."""


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    parameters: tuple[Parameter, ...]
    sections: Callable[..., Iterator[Section]]
    """Takes a `Trials`, and the parameters other than the common ones as keywords, with `subject` if there is one."""
    complete: Callable[[dict[str, Any]], dict[str, Any]] = dict
    """Takes every parameter's value, checks those that depend on each other, and fills in their defaults."""

    def settings(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return the value of each parameter, leaving out those that have no default and were not given."""
        values = self.complete(resolve((*self.parameters, *COMMON), given))
        return {name: value for name, value in values.items() if value is not None}

    def run(self, given: Mapping[str, Any], subject: Subject | None = None) -> Iterator[Section]:
        settings = self.settings(given)
        if subject:
            settings["subject"] = subject
        return self.sections(Trials(settings.pop("graphs"), settings.pop("seed")), **settings)


class Trials:
    """Hands out seeds, and reports progress as they are used."""

    def __init__(self, graphs: int, seed: int) -> None:
        self.graphs, self._key = graphs, stream_key(seed, Stream.EXPERIMENT)
        self._used, self._planned = 0, 1

    def plan(self, graphs: int) -> None:
        """Say how many graphs there will be in all, so that progress can be reported as a share."""
        self._planned = graphs

    def seeds(self, task: str, count: int | None = None) -> Iterator[int]:
        """Yield a seed for each graph of a task. No seed is given twice, so all graphs are independent."""
        for _ in range(count or self.graphs):
            progress(task, min(self._used / self._planned, 0.999))
            self._used += 1
            yield draw(self._key, self._used)

    def quietly(self) -> AbstractContextManager[None]:
        """Keep back the progress of work on one graph, which would be taken for that of the whole experiment."""
        outside = copy_context()
        return progress_to(lambda task, share: task in COMPILING_TASKS and outside.run(progress, task, share))


def curves_of(columns: Sequence[str], rows: Sequence[Sequence[Cell]], wanted: Iterable[int]) -> list[Curve]:
    """Return a curve for each of the wanted columns of a table, against its first column."""
    return [
        Curve(
            columns[i],
            [
                (x, y)
                for row in rows
                if isinstance(x := row[0], int | float) and isinstance(y := row[i], int | float | Spread)
            ],
        )
        for i in wanted
    ]
