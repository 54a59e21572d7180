import json
import sys

import psutil
import pytest
from helpers import survivors, text_of, until

from algorithms.bench.job import Job
from tui.app import GraphstepApp
from tui.screens.measuring.bench import BenchScreen
from tui.session.sources import workload_of

CODE = """
import os, time
open("pid.part", "w").write(str(os.getpid()))
os.replace("pid.part", "pid")
time.sleep(600 * os.path.exists("hang"))
print("took 1")
"""


@pytest.fixture(autouse=True)
def program(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    (tmp_path / "it.py").write_text(CODE)
    command = json.dumps([sys.executable, "-S", "it.py", "{graph}"])
    (tmp_path / "it.toml").write_text(
        f"version = 1\nname = '[b]it'\nsuite = 'bfs'\ninput = 'mtx'\ncommand = {command}\n"
        "time = 'took (.*)'\nunit = 'ms'\n"
    )


def benchmarking():
    job = Job("bfs", backends=("numba",), runs=1, workloads=(workload_of("towns", {}),))
    return GraphstepApp(lambda: BenchScreen(job))


async def fill(pilot, name, text):
    field = next(each for each in pilot.app.screen.query("Input") if each.name == name)
    field.value = text
    field.focus()
    await pilot.pause()
    await pilot.press("enter")


async def test_a_program_chosen_in_the_options_is_timed_and_a_cancel_ends_it(tmp_path):
    async with benchmarking().run_test() as pilot:
        bench = pilot.app.screen
        await pilot.press("o")
        await fill(pilot, "programs", "ti.toml")
        assert "did you mean it.toml?" in " ".join(text_of(pilot.app).replace("│", " ").split())
        await fill(pilot, "programs", "it.toml")
        await until(pilot, lambda: bench.runs and bench.runs[0].finished)
        await pilot.press("4")
        assert "[b]it" in text_of(pilot.app)
        await pilot.press("s")
        await fill(pilot, "file", "it.toml")
        assert "would replace" in text_of(pilot.app)

        (tmp_path / "pid").unlink()
        (tmp_path / "hang").touch()
        await pilot.press("escape", "r")
        await until(pilot, (tmp_path / "pid").exists)
        hanging = psutil.Process(int((tmp_path / "pid").read_text()))
        started = [hanging, hanging.parent()]
        await pilot.press("c")
        await until(pilot, lambda: not bench.running)
        assert survivors(started) == []
        assert list((tmp_path / "scratch").iterdir()) == []


async def test_running_again_after_opening_a_stored_run_starts_no_program_of_its(run, tmp_path):
    assert run("bench", "bfs", "--graph", "towns", "--runs", 1, "--program", "it.toml").code == 0
    (tmp_path / "pid").unlink()
    async with benchmarking().run_test() as pilot:
        bench = pilot.app.screen
        await until(pilot, lambda: bench.runs and bench.runs[0].finished)
        await pilot.press("h", "down", "enter")
        assert "it.py" in bench.runs[0].parameters["programs"]
        await pilot.press("r")
        await until(pilot, lambda: bench.runs and not bench.running)
        assert [m.contender for m in bench.runs[0].measurements] == ["numba"]
    assert not (tmp_path / "pid").exists()
