"""Benchmark results as a table and a chart, for the screen and the command line alike."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from algorithms.bench.measure import Measurement, Started
from algorithms.text import counted, printable
from lessons.facts import in_words
from tui.charts import Axis, Series, plot
from tui.drawing.palette import colour
from tui.units import duration, short

_STAGES = {"build": "Building", "run": "Timing", "verify": "Checking"}
_LOOKS = {"python": ("orange", "◆"), "numba": ("sky", "●")}


def stage_text(report: Started) -> str:
    if report.stage == "compile":
        return "Compiling (slow only the first time)"
    return f"{_STAGES[report.stage]} {printable(report.workload)}"


def compile_text(seconds: float) -> str:
    return f"Loading and compiling took {duration(seconds)}, counted apart."


def headline(measurements: Sequence[Measurement]) -> str:
    """The largest run, in a sentence."""
    if failed := next((m for m in measurements if m.failure), None):
        return printable(f"Check failed on {failed.workload} ({failed.backend}): {failed.failure}")
    if not measurements:
        return ""
    m = max(measurements, key=lambda m: (m.size, -m.seconds))
    answer = ", ".join(f"{key} {in_words(value)}" for key, value in m.answer.items() if key != "count")
    if len({m.workload for m in measurements}) > 1:
        answer = ""
    return (
        f"{m.size:,} {m.unit} in {duration(m.seconds)}: {short(m.size / m.seconds)} a second"
        f"{f' ({answer})' if answer else ''}."
    )


def chart(
    measurements: Sequence[Measurement], unit: str, width: int, height: int, sweep: bool = True
) -> Text:
    series = []
    for backend, (ink, mark) in _LOOKS.items():
        mine = [m for m in measurements if m.backend == backend]
        label = "Python stepper" if backend == "python" else "Numba"
        if mine and backend == "numba":
            label += f", {counted(mine[0].threads, 'thread')}"
        series.append(Series(label, ink, mark, [(m.size, m.seconds) for m in mine]))
    x = Axis(unit, short, (100, 1e7) if sweep else None)
    return plot(series, x, Axis("time", duration, (1e-4, 1)), width, height)


def table(measurements: Sequence[Measurement], unit: str, wide: bool) -> Table:
    """A row a workload, with the median time of each back end."""
    result = Table(box=None, header_style=f"bold {colour('muted')}", pad_edge=False)
    result.add_column(unit, justify="right", no_wrap=True)
    for backend, (ink, _) in _LOOKS.items():
        result.add_column(
            backend.capitalize(), justify="right", no_wrap=True, header_style=f"bold {colour(ink)}"
        )
    if wide:
        result.add_column("speed-up", justify="right", no_wrap=True)
        result.add_column(f"{unit}/s", justify="right", no_wrap=True)
    result.add_column("check" if wide else "")
    for workload in dict.fromkeys(m.workload for m in measurements):
        row = {m.backend: m for m in measurements if m.workload == workload}
        fast, slow = row["numba"], row.get("python")
        cells = [
            f"{fast.size:,}" if wide else short(fast.size),
            duration(slow.seconds) if slow else "",
            duration(fast.seconds),
        ]
        if wide:
            cells += [
                f"{short(slow.seconds / fast.seconds)}×" if slow else "",
                short(fast.size / fast.seconds),
            ]
        result.add_row(*cells, _check(list(row.values()), wide))
    return result


def _check(row: Sequence[Measurement], wide: bool) -> Text:
    if any(m.failure for m in row):
        return Text("✗ failed" if wide else "✗", f"bold {colour('red')}")
    if all(m.verified for m in row):
        return Text("✓", colour("green"))
    return Text("skipped" if wide else "–", colour("muted"))
