"""A copy of the source with algorithms added, each Prim under a new name with one piece missing or broken."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT

from algorithms.registry import PACKAGES

VIEW = "from tui.views.prim import VIEW as Prim\nclass VIEW(Prim):\n    poster = ('never', 1)\n"
ENDLESS = """
from dataclasses import replace
from itertools import repeat
from algorithms.spanning.prim import STEPPER as PRIM
STEPPER = replace(PRIM, steps=lambda graph, source: repeat(next(PRIM.steps(graph))))
"""
SILENT = 'title = "T"\ntagline = "t"\nabout = "a"\nexamples = ["towns"]\nphases = []\n[code]\n[events]\n'
# The file or folder, what it holds instead, the key that needs it, and what is then said.
STRAY = "[code]\ngo = 'go'\n[events]\nstart = [{ line = 'og', say = 'Go.' }]"
FAULTS = {
    "nostepper": ("algorithms/{}", None, "enter", "stepper (algorithms.nostepper) is missing"),
    "syntax": (
        "algorithms/{}/__init__.py",
        "def (",
        "enter",
        "stepper (algorithms.syntax) fails with Syntax",
    ),
    "endless": ("algorithms/{}/__init__.py", ENDLESS, "enter", "never occurs"),
    "nowords": ("lessons/{}/narration.toml", None, "enter", "(lessons/nowords/narration.toml) is missing"),
    "silent": ("lessons/{}/narration.toml", SILENT, "enter", "no sentence fits the event 'start'"),
    "noview": ("tui/views/{}", None, "enter", "view (tui.views.noview) is missing"),
    "noposter": ("tui/views/{}/__init__.py", VIEW, "enter", "poster step (never, number 1) never occurs"),
    "nolesson": ("lessons/{}/lesson.md", None, "l", "lesson (lessons/nolesson/lesson.md) is missing"),
    "nodecisions": ("lessons/{}/decisions.py", None, "enter p", "(lessons.nodecisions.decisions) is missing"),
    "noquestions": ("lessons/{}/questions.toml", None, "enter p", "noquestions/questions.toml) is missing"),
    "notopic": (
        "lessons/{}/questions.toml",
        "[select]\nask = 'Which?'",
        "enter p",
        "[select] needs topic and line",
    ),
    "strayline": (
        "lessons/{}/narration.toml",
        STRAY,
        "enter",
        "start names the line 'og', which is not in [code]",
    ),
    "nopeers": ("algorithms/{}/suite.py", "SUITE = object()", "b", "suite lacks peers"),
    "nosuite": ("algorithms/{}/suite.py", None, "b", "suite (algorithms.nosuite.suite) is missing"),
}
VISIT = """
import asyncio, json, sys
from tui.app import GraphstepApp

async def visit():
    seen = {}
    async with GraphstepApp().run_test() as pilot:
        app, home = pilot.app, pilot.app.screen
        for name, keys in json.loads(sys.argv[1]).items():
            said = []
            app.notify = lambda message, **_: said.append(message)
            home.set_focus(next(card for card in home.query("Card") if card.algorithm == name))
            await pilot.press(*keys.split())
            seen[name] = [type(app.screen).__name__, *said]
            while app.screen is not home:
                await app.pop_screen()
    return seen

print(json.dumps(asyncio.run(visit())))
"""


def add(root, name):
    shutil.copytree(root / "lessons/prim", root / "lessons" / name)
    for path, text in {
        f"algorithms/{name}/__init__.py": "from algorithms.spanning.prim import STEPPER",
        f"algorithms/{name}/suite.py": "from algorithms.spanning.prim.suite import SUITE",
        f"tui/views/{name}/__init__.py": "from tui.views.prim import VIEW",
    }.items():
        (root / path).parent.mkdir(exist_ok=True)
        (root / path).write_text(text)
    registry = root / "algorithms/registry.py"
    line = f'PACKAGES = {{"{name}": "algorithms.{name}",'
    registry.write_text(registry.read_text("utf-8").replace("PACKAGES = {", line), "utf-8")


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    root = tmp_path_factory.mktemp("source")
    for package in "algorithms", "lessons", "tui":
        shutil.copytree(ROOT / package, root / package, ignore=shutil.ignore_patterns("__pycache__"))
    add(root, "whole")
    add(root, "nometer")
    (root / "lessons/nometer/meter.py").unlink()
    add(root, "nounit")
    (root / "lessons/nounit/meter.py").write_text("from lessons.engine.meter import Meter as METER")
    for name, (place, text, _, _) in FAULTS.items():
        add(root, name)
        path = root / place.format(name)
        if text:
            path.write_text(text)
        elif path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(root), "PYTHONUTF8": "1"}
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=root, env=environment, capture_output=True, encoding="utf-8", timeout=120
        )

    return python


def test_the_app_names_each_missing_piece_and_opens_the_rest(python):
    keys = {name: fault[2] for name, fault in FAULTS.items()} | {"whole": "enter", "bfs": "enter l"}
    done = python("-c", VISIT, json.dumps(keys))
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout)
    assert (seen["whole"], seen["bfs"]) == (["PlayerScreen"], ["LessonScreen"])
    for name, (*_, words) in FAULTS.items():
        _, message = seen[name]
        assert message.startswith(f"{name} is unfinished")
        assert words in message


@pytest.mark.parametrize(
    "line", ["trace syntax towns --json", "trace nowords", "lesson nolesson --check", "bench nosuite"]
)
def test_a_command_names_the_missing_piece(python, line):
    done = python("-m", "tui", *line.split())
    assert done.returncode == 2
    assert FAULTS[line.split()[1]][3] in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("compare nometer prim", "meter (lessons.nometer.meter) is missing"),
        ("compare nounit prim", "unit"),
        ("trace whole --worksheet", "worksheet (tui.teaching.worksheets.exercises.whole) is missing"),
    ],
)
def test_a_comparison_or_a_worksheet_names_its_missing_piece(python, line, words):
    done = python("-m", "tui", *line.split())
    assert (done.returncode, "is unfinished" in done.stderr, words in done.stderr) == (2, True, True)


def test_a_copy_of_prim_is_compared_and_timed_as_prim_is(python):
    program = "from tui.views.comparing import ComparisonView as C; c = C.of('whole', 'boruvka')"
    verdict = python("-c", f"{program}; print(c.sentence(c.beats[-1]))").stdout
    assert verdict.startswith("Same result: both take the same 8 edges. Work: 64 edges examined for Borůvka")
    assert "against 32" in verdict
    line = "bench whole --graph towns --backends python --peers all --runs 1 --json"
    rows = json.loads(python("-m", "tui", *line.split()).stdout)["runs"][0]["measurements"]
    assert {"scipy", "igraph", "networkx"} <= {
        row["contender"] for row in rows if row["status"] == "verified"
    }


def test_commands_go_on_for_the_other_algorithms(python, run):
    assert python("-m", "tui", "trace", "whole").stdout == run("trace", "prim").out
    listed = python("-m", "tui", "lesson", "--list")
    assert {line.split()[0] for line in listed.stdout.splitlines()} >= {"whole", *PACKAGES}
    assert "nolesson is unfinished" in listed.stderr
