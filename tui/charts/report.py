"""Saving benchmark runs in the format that a file's ending names.

`Run.finished` says what whoever makes a run must do, so that it is not reported as unfinished.
"""

from collections.abc import Sequence

from algorithms.bench import export
from algorithms.bench.records import Run

FORMATS = ".csv or .json; a chart as .svg, .pdf or .png; a table as .md or .tex"


def check_destination(path: str) -> None:
    export.check_destination(path)


def save_runs(runs: Sequence[Run], path: str) -> None:
    """Standard output gets JSON."""
    export.save(runs, path)
