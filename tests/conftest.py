import csv
import io
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from tui.cli import main

REAL_GRAPHS = Path(__file__).resolve().parents[2] / "shared" / "graphs"


@pytest.fixture
def real_graphs():
    if not REAL_GRAPHS.is_dir():
        pytest.skip("the real graph files are not in ../shared/graphs")
    return REAL_GRAPHS


@pytest.fixture
def answers(real_graphs):
    with open(real_graphs / "ANSWERS.tsv", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file, delimiter="\t")}


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(capfd, monkeypatch):
    """Run the graphstep command in this process."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["graphstep", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code, *capfd.readouterr())

    return run
