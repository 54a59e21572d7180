"""Saving benchmarks and experiments in the format that a file's ending names.

`Run.finished` says what whoever makes a run must do, so that it is not reported as unfinished.
"""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from algorithms.bench import export
from algorithms.bench.records import Run
from algorithms.errors import InputError
from algorithms.formats.atomic import check_writable, replacing

if TYPE_CHECKING:
    from algorithms.experiments.export import Results
    from tui.charts.paper.chart import PrintedChart

FORMATS = ".csv or .json; a chart as .svg, .pdf or .png; a table as .md or .tex"
_PICTURES = ".svg", ".pdf", ".png"
_ENDINGS = ".csv", ".json", *_PICTURES, ".md", ".tex"


def _ending(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def check_destination(path: str) -> None:
    """Refuse a path whose ending names no format, or that cannot be written."""
    if path != "-" and _ending(path) not in _ENDINGS:
        raise InputError(
            f"{path} must end in {', '.join(_ENDINGS[:-1])} or {_ENDINGS[-1]}, to say which format to write"
        )
    check_writable(path)


def save_runs(runs: Sequence[Run], path: str) -> None:
    """Write the runs to a file, or as JSON to standard output. Two that can share a chart are overlaid."""
    from tui.charts.contenders import are_paired
    from tui.charts.paper import benchmarks, tables

    check_destination(path)
    ending = _ending(path)
    overlaid = are_paired(runs) or (len(runs) == 2 and runs[0].unit == runs[1].unit)
    groups = [runs] if overlaid else [[run] for run in runs]
    if ending in _PICTURES:
        charts = [chart for group in groups for chart in benchmarks.charts(group)]
        _write_charts(charts, benchmarks.title(runs), path)
    elif ending in (".md", ".tex"):
        as_text = tables.as_markdown if ending == ".md" else tables.as_latex
        _write(as_text(list(map(benchmarks.table, groups))), path)
    else:
        _write((export.as_csv if ending == ".csv" else export.as_json)(runs), path)


def save_experiment(results: "Results", path: str, finished: bool = True) -> None:
    """Write the results to a file, or as Markdown to standard output."""
    from algorithms.experiments.export import as_csv, as_json, as_markdown
    from tui.charts.paper import experiments, tables

    check_destination(path)
    if (ending := _ending(path)) in _PICTURES:
        _write_charts(experiments.charts(results, finished), results.experiment.title, path)
    elif ending == ".tex":
        _write(tables.as_latex(experiments.tables(results, finished)), path)
    else:
        _write({".csv": as_csv, ".json": as_json}.get(ending, as_markdown)(results), path)


def _write_charts(charts: Sequence["PrintedChart"], title: str, path: str) -> None:
    from tui.charts.paper.files import picture  # This imports matplotlib, which nothing else here needs.

    _write(picture(charts, _ending(path), title), path)


def _write(content: str | bytes, path: str) -> None:
    with replacing(path) as file:
        file.write(content.encode(errors="replace") if isinstance(content, str) else content)
