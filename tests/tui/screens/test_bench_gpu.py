"""The benchmark screen on a server with GPUs. Its workers run in this process, where the emulator is."""

import os
import sys

import pytest
from helpers import text_of, until

from algorithms.bench.job import Job
from algorithms.runtime.gpu import survey as surveying
from algorithms.runtime.gpu.survey import Seen
from tui.app import GraphstepApp
from tui.screens.measuring.bench import BenchScreen
from tui.session.settings import remember, wants_gpu
from tui.session.sources import workload_of

BUSY, FREE = "00000000:3B:00.0, 41000, 97, Test, card", "00000000:3C:00.0, 1, 0, Test, card"


@pytest.fixture
def driver(tmp_path, monkeypatch):
    """Makes nvidia-smi print these lines."""

    def install(*lines):
        (tmp_path / "nvidia-smi").write_text("#!/bin/sh\n" + "".join(f"echo '{line}'\n" for line in lines))
        (tmp_path / "nvidia-smi").chmod(0o755)

    async def run_here(function, arguments, receive):
        for item in function(*arguments):
            receive(item)

    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    for module in "measuring.bench", "measuring.background_work":
        monkeypatch.setattr(f"tui.screens.{module}.run_in_child", run_here)
    return install


def benchmark(suite="boruvka"):
    return GraphstepApp(lambda: BenchScreen(Job(suite, runs=1, workloads=(workload_of("towns", {}),))))


def rows(app):
    return {m.contender: m.status for run in app.screen.runs for m in run.measurements}


@pytest.mark.emulated
def test_cards_are_matched_by_their_places_and_what_the_driver_does_not_say_is_unknown(driver):
    driver(FREE, "00000000:99:00.0, 5, 0, Hidden", "00000000:3B:00.0, [N/A], [N/A], Shy", "No devices")
    (found,) = surveying.survey()
    assert found == ((Seen("Shy"), Seen("Test, card", 1, 0)), "")
    assert ([gpu.is_free for gpu in found.gpus], found.least_used) == ([None, True], 1)


@pytest.mark.emulated
async def test_one_key_adds_a_free_gpu_and_it_is_remembered(driver):
    driver(BUSY, FREE)
    app = benchmark()
    async with app.run_test(size=(80, 24)) as pilot:
        await until(pilot, lambda: "2 × Test, card · free: 1 · in use: 0 · g adds GPU 1" in text_of(app))
        await pilot.press("g")
        await until(pilot, lambda: app.screen.finished and "cupy" in rows(app))
        assert rows(app) == dict.fromkeys(["numba", "cupy", "cupy resident", "python"], "verified")
        assert (app.screen.job.device, wants_gpu()) == (1, True)

    driver(FREE.replace("3C", "3B"), BUSY.replace("3B", "3C"))
    app = benchmark("prim")
    async with app.run_test(size=(80, 24)) as pilot:
        await until(pilot, lambda: app.screen.finished)
        assert (app.screen.job.device or 0, "one of its multiprocessors" in text_of(app)) == (0, True)
        await pilot.press("g")
        await until(pilot, lambda: app.screen.finished and "cupy" not in rows(app))
        assert not wants_gpu()


@pytest.mark.parametrize("lines", [(), (FREE,)], ids=["no card", "no CuPy"])
async def test_a_remembered_gpu_that_cannot_be_used_is_left_out(driver, lines, monkeypatch):
    driver(*lines)
    monkeypatch.setitem(sys.modules, "cupy", None)
    remember("gpu", True)
    app = benchmark()
    async with app.run_test(size=(80, 24)) as pilot:
        await until(pilot, lambda: app.screen.finished)
        assert (list(rows(app)), "Test, card" in text_of(app)) == (["numba", "python"], bool(lines))
        await pilot.press("g")
        await pilot.pause()
        assert ("needs CuPy" in text_of(app), wants_gpu()) == (bool(lines), True)
