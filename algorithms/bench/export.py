"""Runs as JSON or CSV."""

from collections.abc import Sequence

from algorithms.bench import spreadsheet
from algorithms.bench.records import Run
from algorithms.bench.store import as_document
from algorithms.text import json_text


def as_json(runs: Sequence[Run]) -> str:
    return json_text(as_document(runs)) + "\n"


def as_csv(runs: Sequence[Run]) -> str:
    return spreadsheet.write(as_document(runs))
