"""What a report's charts and tables say of an experiment."""

from algorithms.bench.machine import describe_machine, installed_versions
from algorithms.experiments.export import Results, table_text
from algorithms.experiments.study import Section
from tui.charts import captions
from tui.charts.paper.chart import PrintedChart
from tui.charts.paper.tables import ResultsTable, RowGroup
from tui.charts.studies import axes_of, series_of

_UNFINISHED = "This experiment is unfinished: its later sections are missing."
_LIBRARIES_USED = "python", "graphstep", "numba", "numpy", "scipy"


def _provenance(results: Results) -> str:
    versions = {name: version for name, version in installed_versions().items() if name in _LIBRARIES_USED}
    return f"Made by {results.command}. {captions.machine(describe_machine(), versions)}"


def charts(results: Results, finished: bool) -> list[PrintedChart]:
    provenance = _provenance(results)

    def chart(section: Section) -> PrintedChart:
        series = series_of(section, results.sections)
        method = "A mark is a mean over seeded graphs, and its bar reaches one standard deviation each way. "
        has_bars = any(low < high for s in series for low, high in s.bars)
        caption = [
            method + section.note if has_bars else section.note,
            *filter(None, [section.caption]),
            provenance,
        ]
        x, y = axes_of(section)
        y = y._replace(label="time") if y.label == "seconds" else y  # Its ticks carry the units.
        cautions = [_UNFINISHED] if not finished else []
        return PrintedChart(section.title, x, y, series, caption, cautions, section.bands)

    return [chart(section) for section in results.sections if section.x_label]


def tables(results: Results, finished: bool) -> list[ResultsTable]:
    method = "A figure with ± is a mean over seeded graphs, and one standard deviation."
    notes = [
        *([_UNFINISHED] if not finished else []),
        *([method] if results.has_spreads else []),
        _provenance(results),
    ]
    return [
        ResultsTable(
            section.title, section.columns, [RowGroup("", table_text(section))], [section.note, *notes]
        )
        for section in results.sections
    ]
