"""Paths that are typed or pasted, and commands that are offered."""

import random

import pytest
from helpers import click_on, playing, text_of, until

from algorithms import InputError
from algorithms.bench import store
from tui.session.mode import Mode
from tui.terminal import quoting
from tui.terminal.quoting import command_line, join_typed, split_typed, typed_path


@pytest.fixture(params=[False, True], ids=["posix", "windows"])
def windows(request, monkeypatch):
    monkeypatch.setattr(quoting, "WINDOWS", request.param)
    return request.param


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        (r"C:\Users\me\g.csv towns", [r"C:\Users\me\g.csv", "towns"]),
        (r'"C:\My graphs\g.csv"  \\server\share\g', [r"C:\My graphs\g.csv", r"\\server\share\g"]),
        (r"C:\Users\O'Brien\g.csv 'a b'", [r"C:\Users\O'Brien\g.csv", "a b"]),
        (r"'it'\''s here'", ["it's here"]),
        ("", []),
    ],
)
def test_a_list_of_paths_keeps_its_backslashes(windows, typed, names):
    assert split_typed(typed) == names


def test_a_dropped_files_escapes_are_undone_except_on_windows(windows):
    dropped = r"g\ \(1\).csv"
    assert typed_path(dropped) == (dropped if windows else "g (1).csv")
    assert typed_path('"my g.csv"') == typed_path("my g.csv") == "my g.csv"


def test_an_open_quotation_is_refused():
    with pytest.raises(InputError, match="not closed"):
        split_typed('"my g.csv')


def test_splitting_undoes_joining(windows):
    rng = random.Random(1)
    for _ in range(500):
        names = ["".join(rng.choices("a '\"\\(", k=rng.randint(1, 6))) for _ in range(3)]
        assert split_typed(join_typed(names)) == names


def test_a_command_is_quoted_for_the_systems_shell(windows):
    assert command_line(["show", r"C:\g.csv", "a b\\", "2,0.5", 'R&"D']) == (
        r'show C:\g.csv "a b\\" "2,0.5" "R&""D"' if windows else r"""show 'C:\g.csv' 'a b\' 2,0.5 'R&"D'"""
    )


async def test_the_apps_fields_take_pasted_paths(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tui.screens.measuring.bench.BenchScreen.action_run", lambda _: None)
    (tmp_path / "data").mkdir()
    for name in r"data\g.txt", "my g.txt":
        (tmp_path / name).write_text("a b 1\n")
    async with playing(Mode.of("prim")).run_test() as pilot:
        await pilot.press("g", *'"my g.txt"', "enter")
        await until(pilot, lambda: "As an edge list" in text_of(pilot.app))
        await pilot.press("enter")
        await until(pilot, lambda: "my g.txt (2 vertices" in text_of(pilot.app))
        await pilot.press("b", "o")
        field = next(field for field in pilot.app.screen.query("Input") if field.name == "graphs")
        field.value = r"data\g.txt towns"
        await click_on(pilot, "enter apply")
        assert pilot.app.screen.job.workloads[0].source == str(tmp_path / r"data\g.txt")


def test_results_that_powershell_redirected_open(tmp_path):
    (tmp_path / "r.json").write_text('{"format": "graphstep-bench", "version": 1, "runs": []}\n', "utf-16")
    assert store.open_runs(tmp_path / "r.json") == []
