"""Compiling in the background while the app is open."""

import json
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from helpers import playing, survivors, text_of, until

from algorithms.bench import rehearsal
from algorithms.bench.rehearsal import Rehearsal, rehearse
from algorithms.runtime import compiling
from tui.session import precompiler
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.precompiler import PRECOMPILER, Precompiler


@pytest.fixture
def cold(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    monkeypatch.setattr(compiling, "private_temporary_folder", lambda: None)


def python(program):
    return subprocess.check_output([sys.executable, "-c", program], text=True)


def exit_code_of(child):
    """Wait for a child to end. Its own `wait` would close its pipe, and so make it end."""
    deadline = time.monotonic() + 60
    while child.exit_code is None:
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return child.exit_code


@pytest.mark.parametrize("suite", ALGORITHMS)
def test_a_rehearsal_uses_every_kernel_that_the_benchmark_does(suite):
    before, after = json.loads(
        python(f"""
import json
from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.bench.rehearsal import Rehearsal, _go_through
from algorithms.runtime.compiling import used
_go_through(Rehearsal({suite!r}))
before = sorted(path.name for path in used)
list(measure(Job({suite!r}, backends=("numba",), runs=1, grows=False)))
print(json.dumps([before, sorted(path.name for path in used)]))
""")
    )
    assert before
    assert before == after


def test_a_rehearsal_is_repeated_only_when_its_entries_or_the_code_have_changed(cold, monkeypatch):
    monkeypatch.setattr(compiling, "used", set())
    monkeypatch.setattr(
        rehearsal, "_go_through", lambda _: compiling.write_entry(Path(__file__), "kernel", "", b"code")
    )
    wanted = [Rehearsal("bfs")]
    assert list(rehearse(wanted)) == wanted
    warm = python(
        "import sys\nfrom algorithms.bench.rehearsal import *\n"
        "print(list(rehearse([Rehearsal('bfs')])), 'numba' in sys.modules)"
    )
    assert warm == "[] False\n"
    next(path for path in compiling.used if path.stem == "kernel").unlink()
    assert list(rehearse(wanted)) == wanted
    monkeypatch.setattr(rehearsal, "_installation", lambda: "upgraded")
    assert list(rehearse(wanted)) == wanted


async def test_the_open_mode_is_compiled_first_at_low_priority_and_never_beside_a_benchmark(cold):
    app = playing(Mode.of("cliques", {"variant": "plain"}))
    app.compiles_ahead = True
    async with app.run_test() as pilot:
        await until(pilot, lambda: PRECOMPILER.process)
        first = PRECOMPILER.process
        assert PRECOMPILER._under_way[0] == ("cliques", (("variant", "plain"),))
        assert {each.suite for each in PRECOMPILER._under_way} == set(ALGORITHMS)
        assert psutil.Process(first.pid).nice() == getattr(psutil, "IDLE_PRIORITY_CLASS", 19)
        await pilot.press("b")
        await until(pilot, lambda: "Compiling, only this once" in text_of(app))
        await until(pilot, lambda: first.exit_code)
        assert PRECOMPILER.process is None
        await pilot.press("escape")
        await until(pilot, lambda: PRECOMPILER.process)
        second = PRECOMPILER.process
    assert exit_code_of(second) != 0
    assert PRECOMPILER.process is None


def test_it_does_not_outlive_an_app_that_is_killed(cold):
    program = (
        "import time\nfrom tui.session.precompiler import PRECOMPILER as P\n"
        "P.want(None); time.sleep(0.2); print(P.process.pid, flush=True); time.sleep(600)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as app:
        child = psutil.Process(int(app.stdout.readline()))
        app.kill()
    assert not survivors([child])


def test_a_worker_that_has_ended_is_not_started_again(monkeypatch):
    monkeypatch.setattr(precompiler, "rehearse", sys.exit)
    compiler = Precompiler()
    compiler.want(None)
    assert exit_code_of(compiler.process) == 1
    with compiler.paused():
        pass
    compiler.want(Rehearsal("bfs"))
    assert compiler.process is None
