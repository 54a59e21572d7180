"""What a killed writer leaves, and where an output may go."""

import errno
import io
import os
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from algorithms import InputError
from algorithms.bench import cache
from algorithms.formats import destinations, drafts
from algorithms.formats.atomic import check_writable, replacing

WRITER = """
import os, sys
from algorithms.formats.atomic import replacing
if sys.argv[2] == "named":
    vars(os).pop("O_TMPFILE", None)
with replacing(sys.argv[1]) as file:
    file.write(b"new")
    print(flush=True)
    sys.stdin.read()
"""


@contextmanager
def writer(path, kind):
    """A process in the middle of writing, which finishes after the block."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WRITER, path, kind], **pipes) as process:
        assert process.stdout.readline()
        yield process


def write(path):
    with replacing(path) as file:
        file.write(b"new")


def test_a_killed_writer_leaves_nothing_where_drafts_can_be_nameless(tmp_path):
    if not (probe := drafts._nameless(tmp_path)):
        pytest.skip("this file system has no nameless files")
    probe.close()
    (tmp_path / "g").write_text("old")
    with writer(tmp_path / "g", "nameless") as process:
        process.kill()
    assert (os.listdir(tmp_path), (tmp_path / "g").read_text()) == (["g"], "old")


def test_the_next_writer_deletes_a_dead_writers_draft_and_nothing_else(tmp_path):
    elsewhere = ".graphstep-00000000-999999999-0000000{}.part"
    kept = {"film.part", ".notes.part", ".0123456789ab.part", elsewhere.format(0)}
    for name in *kept, elsewhere.format(1):
        (tmp_path / name).touch()
    for name in ".notes.part", elsewhere.format(1):
        os.utime(tmp_path / name, (1e9, 1e9))
    with writer(tmp_path / "live", "named") as live:
        with writer(tmp_path / "dead", "named") as dead:
            dead.kill()
        assert len(os.listdir(tmp_path)) == len(kept) + 2
        write(tmp_path / "next")
    assert (live.returncode, set(os.listdir(tmp_path))) == (0, {*kept, "live", "next"})


def test_clearing_the_cache_spares_a_workload_that_is_being_written():
    cache.folder().mkdir(parents=True)
    (cache.folder() / ".0123456789ab.part").write_text("stale")
    with writer(cache.folder() / "g.npz", "named"):
        assert cache.clear() == 5
    assert os.listdir(cache.folder()) == ["g.npz"]


@pytest.mark.parametrize(
    ("call", "code"), [("link", errno.EPERM), ("fsync", errno.EINVAL), ("chmod", errno.EPERM)]
)
def test_a_file_system_without_links_syncing_or_permissions_is_written_to(tmp_path, monkeypatch, call, code):
    def refuse(*_, **__):
        raise OSError(code, os.strerror(code))

    (tmp_path / "g").write_text("old")
    monkeypatch.setattr(os, call, refuse)
    write(tmp_path / "g")
    assert (os.listdir(tmp_path), (tmp_path / "g").read_text()) == (["g"], "new")


def test_a_new_file_has_the_usual_permissions(tmp_path):
    write(tmp_path / "ours")
    (tmp_path / "usual").touch()
    assert (tmp_path / "ours").stat().st_mode == (tmp_path / "usual").stat().st_mode


@pytest.fixture
def windows(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(destinations, "WINDOWS", True)


@pytest.mark.parametrize(
    "name", ["NUL", "nul:", r"C:\data\NUL", "CON", "CONOUT$", "COM1", r"\\.\NUL", r"\\.\pipe\x"]
)
def test_windows_devices_are_opened_and_not_replaced(windows, monkeypatch, name):
    opened = []
    monkeypatch.setattr(
        "algorithms.formats.atomic.open",
        lambda *given: opened.append(given) or io.BytesIO(),
        raising=False,
    )
    write(name)
    assert (opened, os.listdir()) == ([(name, "wb")], [])


@pytest.mark.parametrize(
    "name", ["null", "console.csv", "COM10", r"C:\data\g.csv", r"\\.\C:\g.csv", r"\\server\share\g"]
)
def test_names_that_only_resemble_devices_are_files(windows, name):
    assert not destinations.is_stream(name)


def test_nul_is_not_taken_for_a_terminal(windows):
    devices = [SimpleNamespace(name=name, isatty=lambda: True) for name in ("NUL", "CON")]
    assert list(map(destinations.is_terminal, devices)) == [False, True]


@pytest.mark.parametrize("name", ["rmat:scale=4.csv", "what?.csv"])
def test_a_name_that_windows_cannot_hold_is_refused_before_the_work(windows, name):
    with pytest.raises(InputError, match="name cannot have"):
        check_writable(name)
