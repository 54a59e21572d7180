"""Runs as CSV, and back: a row a measurement. Both directions work on the document that JSON holds.

Columns are only ever added, at the end. Those of version 1 stop at `runs`, and have no single times.
"""

import csv
import io
import json
import re
from collections.abc import Callable, Mapping
from typing import Any

from algorithms.text import json_text, not_a_formula

_OF_RUN = "id", "started", "suite", "unit"
_OF_MEASUREMENT = (
    "workload", "spec", "vertices", "edges", "size", "contender", "threads", "status", "note", "seconds", "spread",
    "peak_bytes", "load_seconds", "build_seconds", "compile_seconds", "kernel_seconds", "transfer_seconds",
)  # fmt: skip
_FIRST_COLUMNS = [*_OF_RUN, "host", "processor", *_OF_MEASUREMENT, "runs"]
_STATISTICS = "mean", "sd", "least", "greatest"
_JSON_OF_MEASUREMENT, _JSON_OF_RUN = ("times", "answer"), ("finished", "parameters", "machine", "versions")
_WHOLE = "vertices", "edges", "size", "threads", "peak_bytes"
_LONGEST_CELL = 2**24


def write(document: Mapping[str, Any]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    quoting_writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerow([*_FIRST_COLUMNS, *_STATISTICS, *_JSON_OF_MEASUREMENT, *_JSON_OF_RUN])
    for run in document["runs"]:
        start = [*(run[key] for key in _OF_RUN), run["machine"].get("host"), run["machine"].get("processor")]
        for m in run["measurements"]:
            cells = [*start, *(m[key] for key in (*_OF_MEASUREMENT, "runs", *_STATISTICS))]
            cells = [not_a_formula(cell) if isinstance(cell, str) else cell for cell in cells]
            whole = [*(m[key] for key in _JSON_OF_MEASUREMENT), *(run[key] for key in _JSON_OF_RUN)]
            # Before Python 3.13, a lone carriage return is not quoted, and would be read as the row's end.
            (quoting_writer if any("\r" in str(cell) for cell in cells) else writer).writerow(
                [*cells, *("" if value is None else json_text(value) for value in whole)]
            )
    return text.getvalue()


def recognises(text: str) -> bool:
    return text[:200].replace('"', "").startswith(",".join(_OF_RUN) + ",")


def read(text: str) -> list[dict[str, Any]]:
    """Return the runs of a CSV text, in the form that JSON holds. Raises ValueError, naming the line."""
    runs: dict[tuple[str, ...], dict[str, Any]] = {}
    reader = csv.DictReader(io.StringIO(text, newline=""))
    limit = csv.field_size_limit(_LONGEST_CELL)
    try:
        if missing := [name for name in _FIRST_COLUMNS if name not in (reader.fieldnames or ())]:
            raise ValueError(f"there is no column {missing[0]}")
        for cells in reader:
            if None in cells or None in cells.values():
                raise ValueError("it does not have a cell for each column")
            row = {name: re.sub(r"^'(?='*[-=+@\t\r])", "", cell) for name, cell in cells.items()}
            run = runs.setdefault(tuple(row[key] for key in _OF_RUN), _run(row))
            run["measurements"].append(_measurement(row))
    except (ValueError, csv.Error) as error:
        raise ValueError(f"line {reader.line_num}: {error}") from None
    finally:
        csv.field_size_limit(limit)
    return list(runs.values())


def _cell(row: Mapping[str, str], name: str, convert: Callable[[str], Any]) -> Any:
    try:
        return convert(row[name])
    except (ValueError, RecursionError):
        raise ValueError(f"{name} is {row[name]!r:.40}") from None


def _run(row: Mapping[str, str]) -> dict[str, Any]:
    machine = {key: row[key] for key in ("host", "processor") if row[key]}
    run = {key: row[key] for key in _OF_RUN} | {"parameters": {}, "machine": machine, "versions": {}}
    # A spreadsheet saves true as TRUE.
    row = {**row, "finished": row.get("finished", "").lower()}
    return (
        run
        | {key: _cell(row, key, json.loads) for key in _JSON_OF_RUN if row.get(key)}
        | {"measurements": []}
    )


def _measurement(row: Mapping[str, str]) -> dict[str, Any]:
    m: dict[str, Any] = {key: _cell(row, key, json.loads) for key in _JSON_OF_MEASUREMENT if row.get(key)}
    for key in _OF_MEASUREMENT:
        if key not in _WHOLE and not key.endswith(("seconds", "spread")):
            m[key] = row[key]
        elif row[key]:
            m[key] = _cell(row, key, int if key in _WHOLE else float)
    if "seconds" in m and not m.get("times"):
        m["summary"] = {
            "seconds": m["seconds"],
            "spread": m.get("spread", 0.0),
            "runs": _cell(row, "runs", int),
        }
    return m
