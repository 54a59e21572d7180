"""Runs as JSON or CSV."""

import csv
import io
import json
import os
from collections.abc import Sequence

from algorithms.bench.records import Run
from algorithms.bench.store import as_document
from algorithms.errors import InputError
from algorithms.formats.atomic import check_writable, replacing
from algorithms.text import not_a_formula

_OF_RUN = "id", "started", "suite", "unit"
_OF_MEASUREMENT = (
    "workload", "spec", "vertices", "edges", "size", "contender", "threads", "status", "note", "seconds", "spread",
    "peak_bytes", "load_seconds", "build_seconds", "compile_seconds", "kernel_seconds", "transfer_seconds",
)  # fmt: skip


def as_json(runs: Sequence[Run]) -> str:
    return json.dumps(as_document(runs)) + "\n"


def as_csv(runs: Sequence[Run]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*_OF_RUN, "host", "processor", *_OF_MEASUREMENT, "runs"])
    for run in as_document(runs)["runs"]:
        start = [*(run[key] for key in _OF_RUN), run["machine"].get("host"), run["machine"].get("processor")]
        for m in run["measurements"]:
            cells = [*start, *(m[key] for key in _OF_MEASUREMENT), len(m["times"])]
            writer.writerow([not_a_formula(cell) if isinstance(cell, str) else cell for cell in cells])
    return text.getvalue()


def check_destination(path: str) -> None:
    if path != "-" and os.path.splitext(path)[1].lower() not in (".csv", ".json"):
        raise InputError(f"{path} must end in .csv or .json, to say which format to write")
    check_writable(path)


def save(runs: Sequence[Run], path: str) -> None:
    """Standard output gets JSON."""
    check_destination(path)
    with replacing(path) as file:
        file.write((as_csv if path.lower().endswith(".csv") else as_json)(runs).encode(errors="replace"))
