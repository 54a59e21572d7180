"""What Windows and macOS lack or do otherwise, imitated on Linux."""

import os
import pickle
import signal
import subprocess
import sys
import time
import tomllib

import psutil
import pytest
from helpers import ROOT, survivors
from packaging.requirements import Requirement

from algorithms.bench import machine
from algorithms.runtime import worker
from algorithms.runtime.processes import Child
from lessons.engine.lesson import open_lesson
from tui.terminal.capabilities import lacks_unicode

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the others need no imitation")
# These modules choose their code for Linux as they are imported, so that comes first.
WITHOUT_POSIX = """
import asyncio, os, select, shutil, signal, subprocess, sys, tempfile, uuid, platformdirs, psutil
for module, names in {
    os: "set_blocking get_blocking fork register_at_fork getuid geteuid sched_getaffinity ttyname killpg nice "
        "setpriority fchmod mkfifo O_NONBLOCK",
    signal: "SIGHUP SIGKILL SIGPIPE SIGALRM SIGWINCH SIGTSTP alarm setitimer pthread_sigmask",
    select: "poll epoll POLLHUP",
}.items():
    for name in names.split():
        delattr(module, name)
sys.modules.update(dict.fromkeys(["fcntl", "termios", "pwd", "grp"]))
from tui.__main__ import main
main()
"""


@pytest.mark.parametrize(
    "command",
    [
        "doctor",
        "generate rmat --scale 5 -o out.txt",
        "mst towns --verify",
        "trace bfs",
        "record prim -o out.html",
        "lesson boruvka --check",
    ],
)
def test_a_command_needs_no_posix_call_and_no_default_encoding(command, tmp_path):
    strict = ["-X", "warn_default_encoding", "-W", "always::EncodingWarning"]
    done = subprocess.run(
        [sys.executable, *strict, "-c", WITHOUT_POSIX, *command.split()],
        cwd=tmp_path,
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        encoding="cp1252",
    )
    assert done.returncode == 0, done.stderr
    ours = tuple(str(ROOT / package) for package in ("algorithms", "lessons", "tui"))
    warned = [line for line in done.stderr.splitlines() if line.startswith(ours)]
    assert [line for line in warned if "control_groups.py" not in line] == []  # Only Linux has those files.


def test_the_workers_libraries_do_not_see_its_pipe_and_it_ends_when_that_closes():
    job = ["__import__('os').readlink('/proc/self/fd/0')", "__import__('time').sleep(600)"]
    child = Child(worker.__name__)
    try:
        child.send((map, (eval, job)))
        messages = child.messages()
        assert pickle.loads(next(messages)) == ("item", os.devnull)
        assert child.wait() == 1
    finally:
        child.kill()


def test_a_peer_that_holds_the_gil_does_not_see_its_pipe_and_ends_with_a_killed_parent(tmp_path):
    (tmp_path / "igraph.py").write_text(
        "import ctypes, os\n"
        "os.symlink(os.readlink('/proc/self/fd/0'), 'input')\n"
        "ctypes.PyDLL(None).sleep(600)\n"
    )
    script = (
        "from algorithms.bench.peers.process import Peer, Request\n"
        "Peer('igraph').ask(Request('bfs', None, {}, 1, 1, 1, {}), 600)"
    )
    seen, environment = tmp_path / "input", {**os.environ, "PYTHONPATH": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, env=environment) as parent:
        while not seen.is_symlink() and parent.poll() is None:
            time.sleep(0.02)
        children = psutil.Process(parent.pid).children()
        parent.kill()
    assert (len(children), survivors(children), os.readlink(seen)) == (2, [], os.devnull)


def test_a_hangup_is_noticed_without_poll():
    ours, theirs = os.openpty()
    script = """
import select, sys, time
from tui.terminal.hangup import exit_on_hangup
sys.platform = "darwin"
del select.poll
exit_on_hangup(0, lambda: print("saved", flush=True))
print("ready", flush=True)
time.sleep(60)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=theirs, stdout=subprocess.PIPE) as child:
        os.close(theirs)
        assert child.stdout.readline() == b"ready\n"
        os.close(ours)
        assert (child.stdout.read(), child.wait()) == (b"saved\n", 128 + signal.SIGHUP)


def test_closing_a_windows_console_saves_and_ctrl_c_is_passed_on():
    script = """
import ctypes, sys
from unittest.mock import Mock
from tui.terminal.hangup import exit_on_hangup
sys.platform, ctypes.WINFUNCTYPE, ctypes.windll = "win32", ctypes.CFUNCTYPE, Mock()
exit_on_hangup(0, lambda: print("saved", flush=True))
handler, _ = ctypes.windll.kernel32.SetConsoleCtrlHandler.call_args.args
print(handler(0))
handler(2)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.stdout, done.returncode) == (b"0\nsaved\n", 129)


@pytest.mark.parametrize(("platform", "lacks"), [("win32", False), ("darwin", True)])
def test_the_locale_does_not_limit_a_windows_console(platform, lacks, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setattr(sys, "platform", platform)
    assert lacks_unicode() == lacks


def test_a_macs_processor_is_named(monkeypatch):
    machine.describe_machine()  # `platform` remembers its answers.
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(subprocess, "check_output", lambda *_, **__: "Apple M2\n")
    assert machine.describe_machine()["processor"] == "Apple M2"


def test_a_lesson_saved_by_notepad_reads_the_same(tmp_path):
    text, path = (ROOT / "lessons/boruvka/lesson.md").read_text("utf-8"), tmp_path / "lesson.md"
    path.write_text(text, "utf-8")
    expected = open_lesson(str(path))
    path.write_text(text, "utf-8-sig", newline="\r\n")
    assert open_lesson(str(path)) == expected


@pytest.mark.parametrize(
    ("system", "processor"),
    [("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"), ("darwin", "x86_64")],
)
@pytest.mark.parametrize("python", ["3.11", "3.14", "3.15", "3.16"])
def test_each_system_has_one_pin_for_a_package_and_it_is_allowed(system, processor, python):
    def applying(lines):
        here = {"sys_platform": system, "platform_machine": processor, "python_version": python}
        return [each for each in map(Requirement, lines) if not each.marker or each.marker.evaluate(here)]

    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    pins = applying(line for line in lines if not line.startswith("#"))
    versions = {pin.name: str(pin.specifier).removeprefix("==") for pin in pins}
    assert len(versions) == len(pins)
    for needed in applying(
        tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    ):
        assert versions[needed.name] in needed.specifier
    assert versions["numba"].startswith("0.62.") == ((system, processor) == ("darwin", "x86_64"))
