"""The contenders of one run or two, each with the name and the look that it has wherever it is shown.

Two runs are overlaid as A and B, or under the labels that a comparison gave them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from algorithms.bench.records import Measurement, Run
from algorithms.text import counted, printable
from tui.charts.looks import of_contenders, of_fewer_threads
from tui.charts.plot import Series

_PAIRED_INKS = {"numba": ("sky", "orange"), "python": ("blue", "yellow")}


class Contender(NamedTuple):
    name: str
    colour: str
    mark: str
    dashes: tuple[float, ...]
    run: Run
    measurements: list[Measurement]

    @property
    def has_fewer_threads(self) -> bool:
        return self.run.has_fewer_threads(self.measurements[0])

    @property
    def timed(self) -> list[Measurement]:
        return [m for m in self.measurements if m.counts]

    @property
    def label(self) -> str:
        """Its name, with its threads and whether it went unchecked."""
        threads = sorted({m.threads for m in self.timed}) or [0]
        if self.measurements[0].is_on_gpu:
            about = "GPU"
        elif threads[0] < 1:
            about = "threads unknown"
        else:
            most = counted(threads[-1], "thread")
            about = f"{threads[0]}–{most}" if len(threads) > 1 else most
        unchecked = [m.status == "unverified" for m in self.timed]
        if any(unchecked):
            about += ", unverified" if all(unchecked) else ", partly unverified"
        return f"{self.name} ({about})"

    def series(self, points: Sequence[tuple[float, float]], joined: bool) -> Series:
        return Series(self.label, self.colour, self.mark, points, joined, dashes=self.dashes)


def are_paired(runs: Sequence[Run]) -> bool:
    """Return whether the runs are the two sides of a comparison."""
    return len(runs) == 2 and all(run.label for run in runs) and runs[0].label != runs[1].label


def sides(runs: Sequence[Run]) -> list[str]:
    """Return what each run is called: its label, or A and B, or nothing if it is alone."""
    if are_paired(runs):
        return [printable(run.label) for run in runs]
    return ["A", "B"] if len(runs) > 1 else [""] * len(runs)


def contenders(runs: Sequence[Run], kernels: bool = False) -> list[Contender]:
    """Return the contenders of the runs. With `kernels`, a GPU's time in its kernels is a contender too."""
    rows = [
        [part for m in run.main_measurements for part in (m, *(_kernels(m) if kernels else ()))]
        for run in runs
    ]
    looks, paired, found = of_contenders(m.contender for each in rows for m in each), are_paired(runs), []
    for i, (side, run) in enumerate(zip(sides(runs), runs, strict=True)):
        for name in dict.fromkeys(m.contender for m in rows[i]):
            ink, marks, dashes = looks[name]
            main = Contender(
                side if paired and name == "numba" else f"{side} {printable(name)}".strip(),
                _PAIRED_INKS.get(name, (ink, ink))[i] if paired else ink,
                marks[i],
                (*(dashes or (8, 2)), 0.6, 3) if i else dashes,
                run,
                [m for m in rows[i] if m.contender == name],
            )
            found += [main, *(_with_fewer_threads(main, i) if name == "numba" else ())]
    return found


def _with_fewer_threads(numba: Contender, side: int) -> Iterator[Contender]:
    rows = [m for m in numba.run.measurements if numba.run.has_fewer_threads(m)]
    for rank, threads in enumerate(sorted({m.threads for m in rows}, reverse=True)):
        ink, marks, dashes = of_fewer_threads(rank)
        own = [m for m in rows if m.threads == threads]
        yield numba._replace(colour=ink, mark=marks[side], dashes=dashes, measurements=own)


def _kernels(m: Measurement) -> Iterator[Measurement]:
    if m.kernel_seconds > 0:
        yield replace(m, contender="cupy kernels", times=[m.kernel_seconds])


def by_workload(runs: Sequence[Run]) -> list[tuple[str, list[tuple[Contender, Measurement]]]]:
    """Return each graph's name with its measurements. Graphs that share a name but differ stay apart."""
    groups: dict[tuple[str, str | int], list[tuple[Contender, Measurement]]] = {}
    for run in runs:  # Their order is the run's, whichever contender meets each first.
        groups |= {(m.workload, m.spec or m.edges): [] for m in run.measurements}
    for each in contenders(runs):
        for m in each.measurements:
            groups[m.workload, m.spec or m.edges].append((each, m))
    return [(printable(name), rows) for (name, _), rows in groups.items()]


def on_one_axis(runs: Sequence[Run]) -> tuple[str, Sequence[Run]]:
    """Return a unit, and the runs with their sizes in it. Runs with different units are measured in edges."""
    if len({run.unit for run in runs}) == 1:
        return printable(runs[0].unit), runs
    return "edges", [
        replace(run, unit="edges", measurements=[replace(m, size=m.edges) for m in run.measurements])
        for run in runs
    ]
