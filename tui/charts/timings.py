"""Benchmark results as charts and sentences, for the screen and the command line alike."""

from collections.abc import Sequence
from math import log10

from rich.table import Table
from rich.text import Text

from algorithms.bench.gpu_rows import RESIDENT
from algorithms.bench.records import Run
from algorithms.text import counted, printable
from lessons.engine.facts import in_words
from tui.charts.captions import about_the_gpu, cautions, describe, slope_of, slopes, warning
from tui.charts.contenders import are_paired, by_workload, contenders, on_one_axis
from tui.charts.plot import Axis, plot
from tui.charts.swept import swept
from tui.charts.timing_table import STATUS, table
from tui.terminal.palette import colour
from tui.terminal.text import shortened
from tui.terminal.units import duration, short

__all__ = [
    "about_the_gpu", "apart", "are_paired", "brief_table", "chart", "describe", "headline", "paired_headline",
    "remarks", "speed_ups", "summary", "table",
]  # fmt: skip


def headline(run: Run) -> str:
    """Return a sentence about the first failure, or else about our time on the largest graph."""
    if failed := next(iter(run.failures), None):
        return printable(f"{failed.contender} {failed.status} on {failed.workload}: {failed.note}")
    timed = [m for m in run.main_measurements if m.counts]
    if not timed:
        return ""
    m = max(timed, key=lambda m: (m.contender == "numba", m.size))
    answer = "".join(
        f", {key} {in_words(value)}" for key, value in m.answer.items() if key != "count" and not run.is_sweep
    )
    on_gpu = (each for each in timed if each.contender == RESIDENT and each.workload == m.workload)
    beside = "".join(f" Resident on the GPU: {duration(each.seconds)}." for each in on_gpu if each is not m)
    return printable(
        f"{m.size:,} {run.unit} in {duration(m.seconds)}: {short(m.size / m.seconds)} a second{answer}.{beside}"
    )


def paired_headline(runs: Sequence[Run]) -> str:
    """Return a sentence about a failure, or else about both sides at the largest size that both have reached."""
    if failed := next((run for run in runs if run.failures), None):
        return printable(f"{failed.label}: {headline(failed)}")
    ours, theirs = (
        {m.edges: m for m in run.main_measurements if m.counts and m.contender == "numba"} for run in runs
    )
    if not (common := ours.keys() & theirs.keys()):
        return ""
    edges = max(common)
    (fast, winner), (slow, loser) = sorted(
        (times[edges].seconds, run.label) for times, run in zip((ours, theirs), runs, strict=True)
    )
    return printable(
        f"On {counted(edges, 'edge')}, {winner} takes {duration(fast)} and {loser} {duration(slow)}: "
        f"{short(slow / fast)}× as long."
    )


def apart(run: Run) -> str:
    """Return a sentence about the compiling, loading and building that our times leave out, or ""."""
    ours = [m for m in run.main_measurements if m.contender == "numba" and m.timed]
    if not ours:
        return ""
    parts = {
        "compiling": ours[0].compile_seconds,
        "loading": sum(m.load_seconds for m in ours),
        "building": sum(m.build_seconds for m in ours),
    }
    named = ", ".join(f"{name} {duration(seconds)}" for name, seconds in parts.items() if seconds > 1e-3)
    return f"Not included: {named}." if named else ""


def chart(runs: Sequence[Run], width: int, height: int, throughput: bool = False) -> Text:
    unit, runs = on_one_axis(runs)
    by = swept(runs)
    series = [
        each.series(
            [
                (by.places[m.spec] if by else m.size, m.size / m.seconds if throughput else m.seconds)
                for m in each.timed
            ],
            by.is_scale if by else each.run.is_sweep,
        )
        for each in contenders(runs, kernels=True)
        if each.timed
    ]
    held_still = all(run.parameters.get("sweep") for run in runs)
    x = by.axis if by else Axis(unit, short, (100, 1e7) if held_still else None)
    y = Axis(f"{unit}/s", short) if throughput else Axis("time", duration, (1e-4, 1) if held_still else None)
    return plot(series, x, y, width, height, warning(runs))


def speed_ups(runs: Sequence[Run], width: int) -> Text:
    """Return each time as a multiple of Numba's, or else of the first, with a bar on a logarithmic scale.

    The largest graph comes first.
    """
    lines, groups = [], by_workload(runs)
    longest = max((len(each.label) for _, rows in groups for each, _ in rows), default=0)
    names = max(min(longest, width - 38), 8)
    room = max(width - names - 20, 4)
    for workload, rows in reversed(groups):
        ours = [
            (each, m)
            for each, m in rows
            if m.counts and m.contender == "numba" and not each.has_fewer_threads
        ]
        ours = ours or [(each, m) for each, m in rows if m.counts][:1]
        if not ours or len(rows) < 2:
            continue
        first, base = min(ours, key=lambda row: row[1].seconds) if are_paired(runs) else ours[0]
        takes = f": {first.label} takes {duration(base.seconds)}"
        lines.append(Text(shortened(workload, max(width - len(takes), 12)) + takes, "bold"))
        for each, m in rows:
            if each is not first or m is not base:
                about = each.label.removeprefix(each.name) if m.counts else ""
                name = shortened(shortened(each.name, max(names - len(about), 8)) + about, names)
                line = Text(f"{each.mark} {name}", colour(each.colour))
                line.align("left", names + 3)
                if m.counts:
                    ratio = m.seconds / base.seconds
                    line.append("■" * max(1, min(room, round(room * log10(max(ratio, 1)) / 3.3))))
                    line.append(
                        f" {short(ratio) if ratio >= 0.1 else f'{ratio:.2g}'}× as long", colour("text")
                    )
                else:
                    line.append(printable(m.status), colour("muted"))
                lines.append(line)
    if not lines:
        lines = [Text("There is nothing to compare with: add a peer or a back end.")]
        lines = [Text("The two runs have no graph in common.")] if len(runs) > 1 and groups else lines
    return Text("\n").join(
        [Text(text, f"bold {colour('orange')}") for text in [warning(runs)] if text] + lines
    )


def brief_table(run: Run) -> Table:
    """Return our own times and their slope, in a table narrow enough to stand beside a chart."""
    result = Table(box=None, header_style=f"bold {colour('muted')}", pad_edge=False)
    resident = {
        m.workload: duration(m.seconds) for m in run.measurements if m.contender == RESIDENT and m.counts
    }
    by = swept([run])
    for heading in (
        by.axis.label if by else printable(run.unit),
        "numba",
        *(["resident"] if resident else []),
        "",
    ):
        result.add_column(Text(heading), justify="right", no_wrap=True)
    for each in contenders([run]):
        if each.name != "numba" or each.has_fewer_threads:
            continue
        for m in each.measurements:
            if m.timed:
                mark, ink = STATUS.get(m.status, ("–", "muted"))
                on_gpu = [resident.get(m.workload, "")] if resident else []
                case = shortened(by.labels[m.spec], 12) if by else short(m.size)
                result.add_row(case, duration(m.seconds), *on_gpu, Text(mark[0], colour(ink)))
        if slope := slope_of(each):
            result.add_row()
            result.add_row("slope", f"{'~' if not slope.fitted.steady else ''}{slope.fitted.slope:z.2f}")
            if slope.expected is not None:
                result.add_row("theory", f"{slope.expected:.2f}", style=colour("muted"))
    return result


def remarks(runs: Sequence[Run]) -> list[str]:
    """Return the lines under a table: the cautions, each contender's notes once, and the slopes."""
    notes = {
        (each.name, m.status, m.note): f"{each.name}, {m.workload}: {m.status}; {m.note}"
        for each in contenders(runs)
        for m in reversed(each.measurements)
        if m.note and not (m.is_on_gpu and m.counts)
    }
    heading, *lines = slopes(runs) or [""]
    fitted = [heading, *(f"  {line}" for line in lines)] if lines else []
    return [*cautions(runs), *about_the_gpu(runs), *map(printable, notes.values()), *fitted]


def summary(run: Run) -> str:
    """Return the run's line in a list of past runs."""
    count = sum(m.counts for m in run.measurements)
    timed = f"unfinished ({count})" if run.unfinished else counted(count, "measurement")
    when, size = run.started[:16].replace("T", " "), str(run.parameters.get("size", ""))
    return printable(
        f"{when}  {run.suite:<8}{size:<6}{timed:>16}  {run.machine.get('host', '')}  {run.label}".rstrip()
    )
