"""`doctor --gpu` keeps its trials apart, so that one that goes wrong does not take the others with it."""

import os

import psutil
import pytest
from helpers import ROOT

from algorithms.bench import gpu_trials
from algorithms.runtime.processes import Child

# Its spec tells a trial what to do. With a real one, it is the shipped trial, on the emulator.
CHILD = f"""
import os, runpy, sys, time
from algorithms.generators.specs import Spec

def parse(text, parse=Spec.parse):
    if text == "crash":
        print("an illegal address", file=sys.stderr, flush=True)
        os._exit(70)
    if text == "hang":
        time.sleep(600)
    return parse(text)

Spec.parse = parse
sys.path.insert(0, {str(ROOT / "tests" / "support")!r})
import emulator
sys.modules["cupy"] = emulator.cupy
runpy.run_module("algorithms.bench.gpu_trials", run_name="__main__")
"""


@pytest.fixture
def children(tmp_path, monkeypatch):
    """Make each trial run CHILD, and collect their processes."""
    started = []

    def start(_, **options):
        started.append(Child("trial", **options))
        return started[-1]

    (tmp_path / "trial.py").write_text(CHILD)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setattr(gpu_trials, "Child", start)
    return started


def use_specs(monkeypatch, *specs):
    cases = [(form, answer, spec) for (form, answer, _), spec in zip(gpu_trials.CASES, specs, strict=False)]
    monkeypatch.setattr(gpu_trials, "CASES", cases)


@pytest.mark.emulated
def test_a_crash_fails_only_its_own_trial(run, children, monkeypatch):
    use_specs(monkeypatch, "crash", "rmat:scale=6,edges=99")
    outcome = run("doctor", "--gpu", "--device", 1)
    assert (outcome.code, outcome.out.count("FAILED"), outcome.out.count("agrees")) == (1, 1, 1)
    assert "an illegal address\n        its process ended with code 70\nagrees" in outcome.out


def test_a_trial_that_hangs_is_killed_and_the_next_is_tried(children, monkeypatch):
    monkeypatch.setattr(gpu_trials, "_SECONDS_ALLOWED", 0.1)
    use_specs(monkeypatch, "hang", "hang")
    faults = [trial.fault for trial in gpu_trials.trials(0)]
    assert faults == ["it had not ended after 0.1 s, and was stopped"] * 2
    assert [psutil.pid_exists(child.pid) for child in children] == [False, False]


def test_the_shipped_command_hands_back_its_error(monkeypatch):
    use_specs(monkeypatch, "rmat:scale=6,edges=99")
    (trial,) = gpu_trials.trials(1023)
    assert trial.fault.splitlines()[-1].startswith("InputError: ")
