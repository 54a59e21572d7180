"""Speed-up by threads, for a benchmark that was given several counts of them."""

from collections.abc import Sequence

from rich.text import Text

from algorithms.bench.records import Run
from algorithms.text import counted
from tui.charts.captions import warning
from tui.charts.contenders import by_workload, sides
from tui.charts.looks import of_curves
from tui.charts.plot import Axis, Series, plot
from tui.terminal.units import short

METHOD = "A speed-up is the median time with the fewest threads, divided by the median time with that many."
_MOST_GRAPHS = 4


def _seconds_by_threads(run: Run) -> dict[str, dict[int, float]]:
    """Return Numba's times on each graph that it ran with several thread counts. A sweep gives its last few."""
    found = {}
    for workload, rows in by_workload([run]) if run.varies_threads else ():
        ours = [m for _, m in rows if m.contender == "numba" and m.counts]
        if len(ours) > 1:
            name = f"{short(ours[0].size)} {run.unit}" if run.parameters.get("sweep") else workload
            found[name] = {m.threads: m.seconds for m in ours}
    return dict(list(found.items())[-_MOST_GRAPHS:]) if run.parameters.get("sweep") else found


def _thread_counts(runs: Sequence[Run]) -> list[int]:
    return sorted(
        {threads for run in runs for times in _seconds_by_threads(run).values() for threads in times}
    ) or [1]


def series(runs: Sequence[Run]) -> list[Series]:
    """Return a curve for each graph, largest first, and the line of an ideal speed-up."""
    counts = _thread_counts(runs)
    curves = {
        f"{side} {name}".strip(): [(threads, times[counts[0]] / times[threads]) for threads in sorted(times)]
        for side, run in zip(sides(runs), runs, strict=True)
        for name, times in reversed(_seconds_by_threads(run).items())
        if counts[0] in times
    }
    if not curves:
        return []
    ideal = Series(
        "ideal", "muted", "", [(threads, threads / counts[0]) for threads in counts], dashes=(2, 2)
    )
    return [
        *(
            Series(label, look.colour, look.marks, curves[label], dashes=look.dashes)
            for label, look in of_curves(curves).items()
        ),
        ideal,
    ]


def axes(runs: Sequence[Run]) -> tuple[Axis, Axis]:
    fewest = _thread_counts(runs)[0]
    return (
        Axis("threads", lambda threads: f"{threads:g}" if threads == round(threads) else "", log=False),
        Axis(f"speed-up over {counted(fewest, 'thread')}", lambda ratio: f"{ratio:g}×", (0, 1), log=False),
    )


def chart(runs: Sequence[Run], width: int, height: int) -> Text:
    return plot(series(runs), *axes(runs), width, height, warning(runs))
