"""Two runs, cut into beats and brought into step."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.meter import OWN_STEPS, STEPS, Meter, Place
from lessons.engine.results import Result
from tui.session.comparing.sides import labels_of, modes_of, require_drawable
from tui.session.mode import Mode
from tui.session.sources import Source

FINISHED = "has finished"
LONGEST_BEAT = 400
"""The most steps in a beat. A longer phase takes several beats, so that no beat keeps the user waiting."""
_FORESEEN = 4000
_MOST_LISTED = 200_000
"""The most steps, of both sides together, for which all the beats are listed."""


class Standing(NamedTuple):
    """The state of one side at the end of a beat."""

    step: Step[Any]
    steps: int
    work: int
    phases: int
    finished: bool
    words: str
    """What the side did in this beat."""
    place: Place
    opening: Step[Any] | None
    by_depth: tuple[int, ...]
    """The calls at each depth. This, `place` and `opening` are copied from the side's `Meter`."""
    gained: int = 0
    """The part of its work that was done in this beat."""

    @property
    def failed(self) -> bool:
        return self.step.event == "failed"


class Beat(NamedTuple):
    kind: str
    """It is "start", "phase", or the one "verdict" that comes when both have finished."""
    sides: tuple[Standing, Standing]

    @property
    def steps(self) -> int:
        return sum(side.steps for side in self.sides)


class Comparison:
    """Two modes on one input. `tui.views.comparing.ComparisonView` draws its beats."""

    def __init__(self, first: Mode, second: Mode) -> None:
        require_drawable(first)
        self.modes, self.source, self.labels = (first, second), first.source, labels_of(first, second)
        self.meters = one, other = self._new_meters()
        self.is_ranked = OWN_STEPS not in (one.unit, other.unit)
        self.shares_a_scale = self.is_ranked or first.name == second.name
        """Whether the two counts are of like things, as the steps of one script are."""
        self.unit = OWN_STEPS if not self.is_ranked else one.unit if one.unit == other.unit else STEPS
        self.phase_nouns = one.phase, other.phase
        self.is_aligned = one.schedule == other.schedule != ""

    @classmethod
    def of(cls, first: str, second: str, source: Source | None = None) -> Comparison:
        """Compare two sides, each ALGO or ALGO:option=value,... Raise InputError if they cannot share the input."""
        return cls(*modes_of(first, second, source))

    @cached_property
    def beats(self) -> list[Beat]:
        """All the beats, for a lesson or a deck. Raises InputError if the runs are too long for that."""
        if (beats := self._within(_MOST_LISTED)) is None:
            raise InputError(f"these runs are too long to show whole: over {_MOST_LISTED:,} steps")
        return beats

    @cached_property
    def ending(self) -> Beat | None:
        """The verdict's beat, or None if it is too far off to look ahead to."""
        beats = self._within(_FORESEEN)
        return beats[-1] if beats else None

    def results(self, verdict: Beat) -> list[Result]:
        return [meter.result(side.step) for meter, side in zip(self.meters, verdict.sides, strict=True)]

    def _new_meters(self) -> list[Meter]:
        return [mode.algorithm.meter(mode.problem, mode.options) for mode in self.modes]

    def _within(self, steps: int) -> list[Beat] | None:
        beats = []
        for beat in self.run():
            if beat.steps > steps:
                return None
            beats.append(beat)
        return beats

    def run(self) -> Iterator[Beat]:
        """Yield the beats, each made when it is asked for."""
        meters = self._new_meters()
        runs = list(map(self._standings, self.modes, meters))
        now = [next(run) for run in runs]
        yield Beat("start", (now[0], now[1]))
        coming = [next(run, None) for run in runs]
        while any(coming):
            due = min((side.place for side in coming if side and not side.finished), default=())
            for i, side in enumerate(coming):
                if side and (side.finished or side.place == due or not self.is_aligned):
                    now[i], coming[i] = side._replace(gained=side.work - now[i].work), next(runs[i], None)
                elif side:
                    words, opening = meters[i].passes(due) or ("waits for the other side", now[i].opening)
                    now[i] = now[i]._replace(gained=0, words=words, opening=opening)
                else:
                    now[i] = now[i]._replace(gained=0)
            yield Beat("phase", (now[0], now[1]))
        yield Beat("verdict", (now[0]._replace(gained=0), now[1]._replace(gained=0)))

    def _standings(self, mode: Mode, meter: Meter) -> Iterator[Standing]:
        """Yield one side's first step, the last step of each of its beats, and its last step."""
        last = 0
        for count, (step, following) in enumerate(pairwise(chain(mode.steps(), [None])), 1):
            assert step is not None
            meter.take(step)
            if following is None:
                words = f"has failed. {_sentence(mode, step)}" if step.event == "failed" else FINISHED
            elif meter.rests(step, following):
                words = meter.did(step) or _sentence(mode, step)
            elif count == 1 or count - last >= LONGEST_BEAT:
                words = "is ready" if count == 1 else "is part of the way through a long phase"
            else:
                continue
            last, work = count, count if self.unit in (STEPS, OWN_STEPS) else meter.work
            yield Standing(
                step, count, work, meter.phases, following is None, words, meter.place, meter.opening,
                meter.by_depth,
            )  # fmt: skip


def _sentence(mode: Mode, step: Step[Any]) -> str:
    told = mode.tell(step)
    return printable(told.sentence.rstrip(".")) or f"is at line {told.line}"
