"""Fitting in with a machine: its limits, its folders, its shell and its character set."""

import os
import subprocess
import sys
import tempfile

import pytest
from helpers import COMMAND, ROOT

from algorithms.runtime import backends, folders
from algorithms.runtime.control_groups import core_quotas
from tui.figure.labels import labels_within
from tui.terminal.ascii import cell_for_cell, spelled
from tui.terminal.capabilities import TERMINAL


@pytest.mark.parametrize(
    ("membership", "files", "quotas"),
    [
        ("0::/job/step", {"job/cpu.max": "150000 100000", "job/step/cpu.max": "max 100000"}, [2]),
        (
            "3:cpu,cpuacct:/docker/1",
            {"cpu,cpuacct/cpu.cfs_quota_us": "50000", "cpu,cpuacct/cpu.cfs_period_us": "100000"},
            [1],
        ),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, []),
    ],
)
def test_a_containers_share_of_the_processor_is_found(tmp_path, membership, files, quotas):
    for name, text in {
        "proc/self/cgroup": membership,
        **{f"sys/fs/cgroup/{k}": v for k, v in files.items()},
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert list(core_quotas(tmp_path)) == quotas


@pytest.mark.parametrize(("quota", "threads"), [(None, 6), (2, 2), (64, 6)])
def test_threads_are_the_fewer_of_the_cores_allowed_and_the_quota(monkeypatch, quota, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(6)), raising=False)
    monkeypatch.setattr(backends, "_quota", lambda: quota)
    assert backends.choose_backend().threads == threads


def test_kernels_are_cached_in_a_private_folder_when_nothing_else_is_writable(tmp_path):
    # A file where a folder should be stops root too, as permissions would not.
    (tmp_path / "tmp").mkdir()
    for name in "__pycache__", "home":
        (tmp_path / name).touch()
    (tmp_path / "own.py").write_text(
        "from algorithms.runtime.cpu import kernel\n@kernel\ndef twice(x):\n    return 2 * x\n"
        "print(twice(2), len(twice.stats.cache_hits))\n"
    )
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {
        "HOME": str(tmp_path / "home"),
        "XDG_CACHE_HOME": str(tmp_path / "home"),
        "TMPDIR": str(tmp_path / "tmp"),
    }
    runs = [
        subprocess.check_output([sys.executable, tmp_path / "own.py"], env=environment, text=True)
        for _ in "12"
    ]
    assert runs == ["4 0\n", "4 1\n"]


def test_a_temporary_folder_that_others_can_enter_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    folder = folders.private_temporary_folder()
    folder.chmod(0o777)
    assert folders.private_temporary_folder() is None
    folder.rmdir()
    folder.symlink_to(tmp_path)
    assert folders.private_temporary_folder() is None


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("le", ["lesson"]), ("show b", ["boruvka", "bfs", "bellman-ford"]),
     ("mst to", ["towns", "toy.txt"]), ("lesson pr", ["prim"]),
     ("cliques g --variant p", ["plain", "pivot"]), ("generate rmat --sca", ["--scale"])],
)  # fmt: skip
def test_the_shell_is_offered_completions(run, monkeypatch, tmp_path, typed, offered):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "toy.txt").touch()
    for name, value in {
        "_GRAPHSTEP_COMPLETE": "bash_complete",
        "COMP_WORDS": f"graphstep {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }.items():
        monkeypatch.setenv(name, value)
    assert run().out.split() == [f"plain,{word}" for word in offered]


def test_help_and_the_version_load_no_library_but_click():
    for flag, text in ("--help", "Examples:"), ("--version", "graphstep 0."):
        done = subprocess.run(
            [sys.executable, "-X", "importtime", *COMMAND[1:], flag], capture_output=True, text=True
        )
        assert text in done.stdout
        assert not any(f" {name}\n" in done.stderr for name in ("numpy", "rich", "textual"))


def test_every_mark_of_ours_has_a_form_in_ascii():
    files = [
        file
        for folder in ("tui", "lessons")
        for file in (ROOT / folder).rglob("*")
        if file.suffix in (".py", ".toml", ".md")
        and file.parent.name not in ("vector", "paper")  # Only printed.
    ]
    marks = {char for file in files for char in file.read_text("utf-8") if not char.isascii()}
    assert len(marks) > 80
    assert sorted(mark for mark in marks if spelled(mark) == ascii(mark)[1:-1]) == []


def test_names_stay_apart_when_cut_short_or_spelled_in_ascii():
    names = ["Saint Petersburg North Station", "Saint Petersburg South Station", "東京", "東北", "Zürich"]
    assert labels_within(names, 8) == ["…North …", "…South …", "東京", "東北", "Zürich"]
    TERMINAL.ascii = True
    assert labels_within(names, 8) == [".North ~", ".South ~", "~1\\u4eac", "~1\\u5317", "Zurich"]
    assert cell_for_cell("╭東é─") == "+??e-"


def test_headless_output_is_ascii_on_request_or_where_it_must_be(tmp_path):
    (tmp_path / "g.txt").write_text("Zoë 東京\n", "utf-8")
    for arguments, environment, wanted in [
        (["stats", "towns", "--ascii"], {}, "+---"),
        (
            ["trace", "prim", tmp_path / "g.txt"],
            {"PYTHONIOENCODING": "ascii"},
            "joins by Zo\\xeb-\\u6771\\u4eac",
        ),
        (["trace", "prim", tmp_path / "g.txt", "--ascii"], {}, "joins by Zoe-\\u6771\\u4eac"),
    ]:
        assert wanted in subprocess.check_output(
            [*COMMAND, *arguments], env={**os.environ, **environment}
        ).decode("ascii")
    assert (
        subprocess.check_output(
            [*COMMAND, "cliques", tmp_path / "g.txt", "--backend", "python"],
            env={**os.environ, "TERM": "linux"},
        ).decode()
        == "Zoë 東京\n"
    )
