"""An experiment's results as JSON, CSV or Markdown."""

import csv
import io
from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import floor, log10
from typing import Any, NamedTuple

from algorithms.experiments.study import Cell, Experiment, Section, Spread, Subject
from algorithms.stepping.parameters import as_flags
from algorithms.text import json_text, markdown_code, markdown_table, markdown_text

FORMAT = {"format": "graphstep-experiment", "version": 1}


class Results(NamedTuple):
    experiment: Experiment
    settings: Mapping[str, Any]
    sections: Sequence[Section]
    other_command: str = ""
    """The command that gives these results, if it is not `experiment`."""
    subject: Subject | None = None

    @property
    def has_spreads(self) -> bool:
        cells = (cell for section in self.sections for row in section.rows for cell in row)
        return any(isinstance(cell, Spread) for cell in cells)

    @property
    def command(self) -> str:
        if self.other_command:
            return self.other_command
        graph = [self.subject.flags] if self.subject else []
        return " ".join(["graphstep experiment", self.experiment.name, *graph, *as_flags(self.settings)])


def table_text(section: Section) -> list[tuple[str, ...]]:
    """Return the section's rows with each cell as text."""
    return list(zip(*map(column_text, zip(*section.rows, strict=True)), strict=True))


def column_text(cells: Sequence[Cell]) -> list[str]:
    """Return a column's cells in one notation, with exponents only if some figure would be too long without."""
    figures = (cell.mean if isinstance(cell, Spread) else cell for cell in cells)
    exponents = any(isinstance(x, float) and x and not 1e-6 <= abs(x) < 1e12 for x in figures)
    return [_cell_text(cell, exponents) for cell in cells]


def _cell_text(cell: Cell, exponents: bool) -> str:
    """Return a cell as text. A spread keeps only the digits that its deviation leaves meaningful."""
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    mean, sd = cell if isinstance(cell, Spread) else (cell, 0)
    if sd <= 1e-12 * abs(mean):
        if exponents:
            return f"{mean:.2e}"
        return f"{mean:,.0f}" if abs(mean) >= 100 else format(Decimal(f"{mean:.3g}"), "f")
    last = floor(log10(sd)) - (sd < 2 * 10 ** floor(log10(sd)))
    if exponents:
        places = max(0, floor(log10(abs(mean) or sd)) - last)
        return f"{mean:.{places}e} ± {sd:.{floor(log10(sd)) - last}e}"
    return f"{mean:z,.{max(0, -last)}f} ± {sd:,.{max(0, -last)}f}"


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
            **({"bands": section.bands} if section.bands else {}),
        }
        for section in results.sections
    ]
    head = {**FORMAT, "experiment": results.experiment.name, "command": results.command}
    return json_text({**head, "sections": sections}) + "\n"


def as_csv(results: Results) -> str:
    """Return CSV with a line for each cell, so that tables with different columns can share a file."""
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
    blocks = [f"# {markdown_text(results.experiment.title)}", markdown_code(results.command)]
    if results.has_spreads:
        blocks.append(
            "Figures are mean ± standard deviation. A measurement without ± was the same for every graph."
        )
    for section in results.sections:
        table = markdown_table(section.columns, table_text(section), "r" * len(section.columns))
        blocks += [f"## {markdown_text(section.title)}", markdown_text(section.note), "\n".join(table)]
    return "\n\n".join(blocks) + "\n"
