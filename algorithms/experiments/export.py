"""An experiment's results as JSON, CSV or Markdown."""

import csv
import io
import json
import os
from collections.abc import Mapping, Sequence
from math import floor, log10
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.experiments.study import Cell, Experiment, Section, Spread
from algorithms.formats.output import check_writable, replacing
from algorithms.parameters import as_text

FORMAT = {"format": "graphstep-experiment", "version": 1}


class Results(NamedTuple):
    experiment: Experiment
    settings: Mapping[str, Any]
    sections: Sequence[Section]

    @property
    def command(self) -> str:
        flags = (f"--{name.replace('_', '-')} {as_text(value)}" for name, value in self.settings.items())
        return " ".join(["graphstep experiment", self.experiment.name, *flags])


def cell_text(cell: Cell) -> str:
    """A spread is rounded to the digits that its deviation leaves meaningful."""
    if not isinstance(cell, Spread):
        return (
            "–"
            if cell is None
            else f"{cell:,}"
            if isinstance(cell, int)
            else f"{cell:.3g}"
            if isinstance(cell, float)
            else cell
        )
    if not cell.sd:
        return f"{cell.mean:,.6g} ± 0"
    if abs(cell.mean) < 1e-4:
        return f"{cell.mean:.1e} ± {cell.sd:.0e}"
    places = max(0, (cell.sd < 2 * 10 ** floor(log10(cell.sd))) - floor(log10(cell.sd)))
    return f"{cell.mean:,.{places}f} ± {cell.sd:,.{places}f}"


def as_json(results: Results) -> str:
    def plain(cell: Cell) -> Any:
        return cell._asdict() if isinstance(cell, Spread) else cell

    sections = [
        {
            "title": section.title,
            "note": section.note,
            "columns": section.columns,
            "rows": [list(map(plain, row)) for row in section.rows],
            "x": section.x_label,
            "y": section.y_label,
            "curves": {curve.label: [[x, plain(y)] for x, y in curve.points] for curve in section.curves},
        }
        for section in results.sections
    ]
    head = {**FORMAT, "experiment": results.experiment.name, "command": results.command}
    return json.dumps({**head, "sections": sections}, allow_nan=False) + "\n"


def as_csv(results: Results) -> str:
    """A line a cell, so that tables with different columns can share a file."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["section", "row", "column", "value", "sd"])
    for section in results.sections:
        for label, *cells in section.rows:
            for column, cell in zip(section.columns[1:], cells, strict=True):
                writer.writerow(
                    [section.title, label, column, *(cell if isinstance(cell, Spread) else (cell, None))]
                )
    return text.getvalue()


def as_markdown(results: Results) -> str:
    lines = [
        f"# {results.experiment.title}",
        "",
        f"`{results.command}`",
        "",
        "Figures are mean ± standard deviation.",
    ]
    for section in results.sections:
        rows = [
            section.columns,
            ["---:"] * len(section.columns),
            *(map(cell_text, row) for row in section.rows),
        ]
        lines += [
            "",
            f"## {section.title}",
            "",
            section.note,
            "",
            *(f"| {' | '.join(row)} |" for row in rows),
        ]
    return "\n".join(lines) + "\n"


_BY_SUFFIX = {".csv": as_csv, ".json": as_json, ".md": as_markdown}


def check_destination(path: str) -> None:
    if path != "-" and os.path.splitext(path)[1].lower() not in _BY_SUFFIX:
        raise InputError(f"{path} must end in {', '.join(_BY_SUFFIX)}, to say which format to write")
    check_writable(path)


def save(results: Results, path: str) -> None:
    """Standard output gets Markdown."""
    check_destination(path)
    with replacing(path) as file:
        file.write(_BY_SUFFIX.get(os.path.splitext(path)[1].lower(), as_markdown)(results).encode())
