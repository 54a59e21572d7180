"""Benchmark results as charts and tables, for the screen and the command line alike.

Where there are two runs, they are overlaid as A and B, or under the labels that a comparison gave them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import log10

from rich.table import Table
from rich.text import Text

from algorithms.bench.records import Measurement, Run
from algorithms.text import counted, printable
from lessons.engine.facts import in_words
from tui.charts.plot import Axis, Series, plot
from tui.terminal.palette import colour
from tui.terminal.text import shortened
from tui.terminal.units import duration, short

_LOOKS = {
    "numba": ("sky", "●○"),
    "numba+lists": ("blue", "●○"),
    "cupy": ("red", "✦✧"),
    "cupy kernels": ("muted", "✦✧"),
    "python": ("orange", "◆◇"),
    "scipy": ("green", "▲△"),
    "igraph": ("pink", "■□"),
    "networkit": ("yellow", "▼▽"),
    "networkit-parallel": ("text", "▼▽"),
    "networkx": ("red", "★☆"),
    "graphblas": ("text", "✚+"),
}
_PAIRED_INKS = {"numba": ("sky", "orange"), "python": ("blue", "yellow")}
_STATUS = {"verified": ("✓", "green"), "failed": ("✗ failed", "red"), "crashed": ("✗ crashed", "red")}


def _look(contender: str) -> tuple[str, str]:
    """Beside a user's file, ours are called "prim numba" and the like."""
    return _LOOKS.get(contender) or _LOOKS.get(contender.rpartition(" ")[2], ("muted", "•◦"))


def are_paired(runs: Sequence[Run]) -> bool:
    """Whether they are the two sides of a comparison."""
    return len(runs) == 2 and all(run.label for run in runs) and runs[0].label != runs[1].label


def _name(runs: Sequence[Run], i: int, contender: str) -> str:
    if are_paired(runs):
        return runs[i].label + f" {contender}" * (contender != "numba")
    return f"{'AB'[i]} {contender}" if len(runs) > 1 else contender


def _by_workload(runs: Sequence[Run]) -> Iterator[tuple[str, list[tuple[str, Measurement]]]]:
    """Each workload's measurements, with their labels."""
    labelled = [(_name(runs, i, m.contender), m) for i, run in enumerate(runs) for m in run.measurements]
    for workload in dict.fromkeys(m.workload for _, m in labelled):
        yield workload, [(label, m) for label, m in labelled if m.workload == workload]


def describe(run: Run) -> str:
    machine = f"{run.machine.get('host', '?')}, {run.machine.get('processor', '?')}"
    machine += f", {run.machine['gpu']}" if "gpu" in run.machine else ""
    return printable(
        f"{run.started[:16].replace('T', ' ')} UTC · {machine} · {run.parameters.get('threads', '?')} threads"
    )


def headline(run: Run) -> str:
    """A failure, or else our largest run, in a sentence."""
    if failed := next(iter(run.failures), None):
        return printable(f"{failed.contender} {failed.status} on {failed.workload}: {failed.note}")
    timed = [m for m in run.measurements if m.counts]
    if not timed:
        return ""
    m = max(timed, key=lambda m: (m.contender == "numba", m.size))
    answer = "".join(
        f", {key} {in_words(value)}" for key, value in m.answer.items() if key != "count" and not run.is_sweep
    )
    return printable(
        f"{m.size:,} {run.unit} in {duration(m.seconds)}: {short(m.size / m.seconds)} a second{answer}."
    )


def paired_headline(runs: Sequence[Run]) -> str:
    """A failure, or else how two sides compare at the largest size that both have reached."""
    if failed := next((run for run in runs if run.failures), None):
        return printable(f"{failed.label}: {headline(failed)}")
    ours, theirs = (
        {m.edges: m for m in run.measurements if m.counts and m.contender == "numba"} for run in runs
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
    """What our times leave out."""
    ours = [m for m in run.measurements if m.contender == "numba" and m.times]
    if not ours:
        return ""
    parts = {
        "compiling": ours[0].compile_seconds,
        "loading": sum(m.load_seconds for m in ours),
        "building": sum(m.build_seconds for m in ours),
    }
    return (
        "Not included: "
        + ", ".join(f"{name} {duration(seconds)}" for name, seconds in parts.items() if seconds > 1e-3)
        + "."
    )


def chart(runs: Sequence[Run], width: int, height: int, throughput: bool = False) -> Text:
    series, mixed = [], len({run.unit for run in runs}) > 1  # Edges are what any two have in common.
    for i, run in enumerate(runs):
        for contender in dict.fromkeys(m.contender for m in run.measurements if m.counts):
            timed = [m for m in run.measurements if m.contender == contender and m.counts]
            timed = [replace(m, size=m.edges) for m in timed] if mixed else timed
            points = [(m.size, m.size / m.seconds if throughput else m.seconds) for m in timed]
            ink, marks = _look(contender)
            if are_paired(runs):
                ink = _PAIRED_INKS.get(contender, (ink, ink))[i]
            series.append(Series(printable(_name(runs, i, contender)), ink, marks[i], points, run.is_sweep))
            if kernels := [(m.size, m.kernel_seconds) for m in timed if m.kernel_seconds > 0]:
                points = [(size, size / seconds if throughput else seconds) for size, seconds in kernels]
                ink, marks = _look("cupy kernels")
                series.append(
                    Series(printable(_name(runs, i, "cupy kernels")), ink, marks[i], points, run.is_sweep)
                )
    unit, sweep = (
        printable(runs[0].unit) if runs and not mixed else "edges",
        all(run.is_sweep for run in runs),
    )
    x = Axis(unit, short, (100, 1e7) if sweep else None)
    y = Axis(f"{unit}/s", short) if throughput else Axis("time", duration, (1e-4, 1) if sweep else None)
    return plot(series, x, y, width, height)


def speed_ups(runs: Sequence[Run], width: int) -> Text:
    """For each workload, largest first, every time as a multiple of Numba's, on a logarithmic bar."""
    lines, room = [], max(width - 42, 4)
    for workload, rows in reversed(list(_by_workload(runs))):
        ours = [(label, m) for label, m in rows if m.counts and m.contender == "numba"]
        if not ours or len(rows) < 2:
            continue
        name, base = min(ours, key=lambda row: row[1].seconds) if are_paired(runs) else ("numba", ours[0][1])
        lines.append(Text(shortened(f"{workload}: {name} takes {duration(base.seconds)}", width), "bold"))
        for label, m in rows:
            if m is not base:
                line = Text(f"  {shortened(label, 20):<21}", colour(_look(m.contender)[0]))
                if m.counts:
                    ratio = m.seconds / base.seconds
                    line.append("■" * max(1, min(room, round(room * log10(max(ratio, 1)) / 3.3))))
                    line.append(f" {short(ratio)}× as long", colour("text"))
                else:
                    line.append(printable(m.status), colour("muted"))
                lines.append(line)
    return (
        Text("\n").join(lines)
        if lines
        else Text("There is nothing to compare with: add a peer or a back end.")
    )


def table(runs: Sequence[Run], wide: bool) -> Table:
    result = Table(box=None, header_style=f"bold {colour('muted')}", pad_edge=False)
    result.add_column("workload", overflow="fold")
    result.add_column("by", no_wrap=True)
    for heading in ("median", "spread", *(("runs", "threads", "a second", "build") if wide else ()), "peak"):
        result.add_column(heading, justify="right", no_wrap=True)
    result.add_column("check", no_wrap=True)
    for workload, rows in _by_workload(runs):
        for i, (label, m) in enumerate(rows):
            figures = ["", "", *[""] * (4 * wide), ""]
            if m.times:
                more = [
                    str(len(m.times)),
                    str(m.threads),
                    short(m.size / m.seconds),
                    duration(m.build_seconds) if m.build_seconds > 1e-4 else "",
                ]
                peak = "" if m.peak_bytes is None else f"{short(m.peak_bytes)}B"
                figures = [duration(m.seconds), f"{m.spread / m.seconds:.0%}", *(more if wide else ()), peak]
            mark, ink = _STATUS.get(m.status, (m.status, "muted"))
            name = shortened(workload, 44 if wide else 28) if i == 0 else ""
            result.add_row(
                Text(name),
                Text(printable(label), colour(_look(m.contender)[0])),
                *figures,
                Text(printable(mark), colour(ink)),
            )
            for part, seconds in ("kernels", m.kernel_seconds), ("transfers", m.transfer_seconds):
                if seconds > 0:
                    result.add_row("", f"  {part}", duration(seconds), style=colour("muted"))
    return result


def brief_table(run: Run) -> Table:
    """Narrow enough to stand beside a chart: our own times."""
    result = Table(box=None, header_style=f"bold {colour('muted')}", pad_edge=False)
    for heading in (printable(run.unit), "numba", ""):
        result.add_column(Text(heading), justify="right", no_wrap=True)
    for m in run.measurements:
        if m.contender == "numba" and m.times:
            mark, ink = _STATUS.get(m.status, ("–", "muted"))
            result.add_row(short(m.size), duration(m.seconds), Text(mark[0], colour(ink)))
    return result


def remarks(runs: Sequence[Run]) -> list[str]:
    """Why a contender has no time, once for each reason."""
    notes = {(m.contender, m.status, m.note): m for run in runs for m in reversed(run.measurements) if m.note}
    return [printable(f"{m.contender}, {m.workload}: {m.status}; {m.note}") for m in notes.values()]


def summary(run: Run) -> str:
    timed = counted(sum(m.counts for m in run.measurements), "measurement")
    when, size = run.started[:16].replace("T", " "), str(run.parameters.get("size", ""))
    return printable(
        f"{when}  {run.suite:<8}{size:<6}{timed:>16}  {run.machine.get('host', '')}  {run.label}".rstrip()
    )
