"""A script's time limit counts its work and its sleep, but not its waiting for a busy machine."""

import os
import subprocess
import sys

import pytest

import algorithms as alg
from algorithms.scripting.clock import Clock, Look
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script

GRAPH = alg.Graph.from_edges([0], [1])
WORK = "import time; end = time.process_time() + 0.5\nwhile time.process_time() < end: pass"


@pytest.mark.parametrize(
    ("gap", "worked", "ready", "expected"),
    [
        pytest.param(0.1, 0.1, [True], 1, id="working"),
        pytest.param(0.1, 0.01, [True], 0.1, id="waiting for a processor"),
        pytest.param(0.1, 0, [False], 1, id="asleep"),
        pytest.param(0.1, 0.05, [True, False], 1, id="working and sleeping by turns"),
        pytest.param(0.1, 0.4, [True], 1, id="working on four cores"),
        pytest.param(60, 0, [False], 2.5, id="waiting for a suspended parent"),
    ],
)
def test_what_ten_looks_count(gap, worked, ready, expected):
    clock = Clock(Look(7, 3, True))
    counts = [clock.seconds(Look(7 + i * gap, 3 + i * worked, ready[i % len(ready)])) for i in range(1, 11)]
    assert counts[-1] == pytest.approx(expected)


@pytest.fixture
def busy_core():
    """A core on which a script gets a seventh of the time at most."""
    core = max(os.sched_getaffinity(0))
    others = [subprocess.Popen(["sh", "-c", "while :; do :; done"], start_new_session=True) for _ in range(6)]
    try:
        for other in others:
            os.sched_setaffinity(other.pid, {core})
        yield core
    finally:
        for other in others:
            other.kill()
            other.wait()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells a waiting thread from a sleeping one")
@pytest.mark.parametrize(
    ("body", "is_stopped"),
    [
        ("exec(WORK)", False),
        ("subprocess.run([sys.executable, '-S', '-c', WORK])", False),
        ("time.sleep(600)", True),
    ],
)
def test_on_a_busy_machine_only_a_script_that_overruns_is_stopped(tmp_path, busy_core, body, is_stopped):
    head = f"import os, subprocess, sys, time\nWORK = {WORK!r}\nos.sched_setaffinity(0, [{busy_core}])\n"
    (tmp_path / "mine.py").write_text(f"{head}def run(G):\n    {body}\n")
    recording = Recording(Script.read(str(tmp_path / "mine.py")), GRAPH, 0, 2)
    recording.finish()
    assert bool(recording.failure) == is_stopped


def test_runs_in_one_process_each_have_the_limit_and_are_told_that_limit(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import time\ndef run(G):\n    time.sleep(0.6 if len(G) == 2 else 600)\n"
    )
    mine, larger = Script.read(str(tmp_path / "mine.py")), alg.Graph.from_edges([0], [2])
    recordings = [Recording(mine, graph, 0, 2) for graph in (*[GRAPH] * 4, larger)]
    assert Recording.run_together(recordings) == 5
    assert recordings[-1].failure.cause.startswith("stopped at the time limit of 2 s")
