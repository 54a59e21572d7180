"""What a report's chart and table say of one run, or of two overlaid."""

from collections.abc import Sequence
from math import floor, log10

from algorithms.bench.records import Measurement, Run
from algorithms.bench.suites import SUITES
from algorithms.text import printable
from lessons.engine.narration import title_of
from tui.charts import captions, scaling
from tui.charts.contenders import are_paired, by_workload, contenders, on_one_axis
from tui.charts.paper.chart import PrintedChart
from tui.charts.paper.tables import ResultsTable, RowGroup
from tui.charts.plot import Axis
from tui.charts.swept import swept
from tui.terminal.units import duration, short


def title(runs: Sequence[Run]) -> str:
    names = dict.fromkeys(title_of(run.suite) if run.suite in SUITES else run.suite for run in runs)
    labels = [run.label for run in runs] if are_paired(runs) else []
    return printable(" and ".join(names) + (f": {' against '.join(labels)}" if labels else ""))


def _count_of_runs(timed: Sequence[Measurement]) -> str:
    least, most = min((m.runs for m in timed), default=0), max((m.runs for m in timed), default=0)
    return (f"{least} to " if least != most else "") + f"{most} timed run{'s' if most != 1 else ''}"


def _notes(runs: Sequence[Run]) -> list[str]:
    unchecked = []
    for each in contenders(runs):
        if graphs := [m.workload for m in each.timed if m.status == "unverified"]:
            unchecked.append(
                each.name + (f" on {', '.join(graphs)}" if len(graphs) < len(each.timed) else "")
            )
    notes = [f"Unverified, since the answer was not checked: {'; '.join(unchecked)}."] if unchecked else []
    return [
        *notes,
        *captions.about_the_gpu(runs),
        *captions.untimed(runs),
        *captions.slopes(runs),
        *captions.provenance(runs),
    ]


def _range_of_graphs(runs: Sequence[Run]) -> str:
    names = (list(dict.fromkeys(m.workload for m in run.measurements)) or ["none"] for run in runs)
    spans = dict.fromkeys(f"{each[0]} to {each[-1]}" for each in names)
    return f"Graphs: {'; '.join(spans)}."


def chart(runs: Sequence[Run]) -> PrintedChart:
    """Return the chart of times: against size or the quantity that is swept, or else in a band for each graph.

    No line may join the times of graphs of different kinds.
    """
    unit, runs = on_one_axis(runs)
    by = swept(runs)
    by = by if by and by.is_scale else None
    sweep = by is not None or all(run.is_sweep for run in runs)
    groups = [] if sweep else by_workload(runs)
    bands = {(m.workload, m.spec or m.edges): i for i, (_, rows) in enumerate(groups) for _, m in rows}

    def place(m: Measurement) -> float:
        if by:
            return by.places[m.spec]
        return m.size if sweep else bands[m.workload, m.spec or m.edges]

    series = [
        each.series([(place(m), m.seconds) for m in each.timed], sweep)._replace(
            bars=[(min(m.times, default=m.seconds), max(m.times, default=m.seconds)) for m in each.timed]
        )
        for each in contenders(runs, kernels=True)
        if each.timed
    ]
    timed = [m for run in runs for m in run.measurements if m.counts]
    method = f"Each mark is the median of {_count_of_runs(timed)}"
    method += ", and its bar reaches from the least to the greatest." if any(m.times for m in timed) else "."
    if not all(m.times for m in timed):
        method += " Marks from a file that kept only medians have no bars."
    caption = [
        *([f"{method} {_range_of_graphs(runs) if sweep else ''}".strip()] if timed else []),
        *_notes(runs),
    ]
    return PrintedChart(
        title(runs), by.axis if by else Axis(unit, short), Axis("time", duration), series, caption,
        captions.cautions(runs), [name for name, _ in groups],
    )  # fmt: skip


def charts(runs: Sequence[Run]) -> list[PrintedChart]:
    """Return the chart of times, and that of the speed-up by threads if it was measured."""
    if not (series := scaling.series(runs)):
        return [chart(runs)]
    caption = [scaling.METHOD, *captions.provenance(runs)]
    return [
        chart(runs),
        PrintedChart(title(runs), *scaling.axes(runs), series, caption, captions.cautions(runs)),
    ]


def _milliseconds(seconds: float | None) -> str:
    """Return the time in milliseconds, to three significant digits."""
    if not seconds:
        return "–" if seconds is None else "0"
    return f"{seconds * 1e3:,.{max(0, 2 - floor(log10(seconds * 1e3)))}f}"


def _row(name: str, m: Measurement) -> list[str]:
    if not m.counts:
        return [name, *["–"] * 7, m.status]
    threads = "GPU" if m.is_on_gpu else str(m.threads or "unknown")
    return [name, threads, str(m.runs), *map(_milliseconds, (m.seconds, *m.statistics.values())), m.status]


def table(runs: Sequence[Run]) -> ResultsTable:
    return ResultsTable(
        f"{title(runs)}: times in milliseconds{' (unfinished)' if any(run.unfinished for run in runs) else ''}",
        ["contender", "threads", "runs", "median", "mean", "sd", "least", "greatest", "check"],
        [
            RowGroup(workload, [_row(each.name, m) for each, m in rows])
            for workload, rows in by_workload(runs)
        ],
        [
            *captions.cautions(runs),
            "The column sd is the sample standard deviation of the runs.",
            *_notes(runs),
        ],
        "graph",
    )
