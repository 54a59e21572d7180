"""Everything about an algorithm is in its record, and no shared file knows an algorithm by name."""

import ast

import pytest
from helpers import ROOT

from algorithms.bench.theory import BOUNDS
from algorithms.registry import PACKAGES, folder_of
from lessons.engine.lesson import built_in
from lessons.engine.meter import STEPS
from lessons.engine.question import load_questions
from lessons.engine.syllabus import topics
from tui.session.comparing.beats import Comparison
from tui.session.scripted import named_mode
from tui.teaching.course import prepare
from tui.teaching.worksheets import exercises_of
from tui.views import view_of
from tui.views.comparing import ComparisonView
from tui.widgets.card import poster_of

NAMES = {*PACKAGES, *map(folder_of, PACKAGES), "spanning"}
ABOUT_ONE_ALGORITHM = (
    "algorithms/__init__.py",
    "algorithms/registry.py",
    "algorithms/experiments/",
    "algorithms/measures/",
    "algorithms/verifying/",
    "algorithms/generators/catalogue.py",
    "algorithms/bench/gpu_trials.py",
    "algorithms/bench/peers/with_",
    "tui/cli/commands.py",
    "tui/cli/generate.py",
    "tui/cli/rmat_report.py",
    "tui/cli/solve.py",
)
"""These list the public names, or hold a command, study, measure or peer's call that is for one algorithm alone."""
SHARED_BY_FORESTS = "algorithms.spanning.forest"


@pytest.mark.parametrize("name", [*PACKAGES, *topics()])
def test_a_record_has_what_the_player_a_comparison_and_a_worksheet_ask(name):
    mode = named_mode(name, {})
    steps = list(mode.steps())
    assert mode.tell(poster_of(mode, view_of(mode))).sentence
    assert any(map(mode.question, steps, steps[1:]))
    both = ComparisonView(Comparison(mode, mode))
    assert both.comparison.unit != STEPS
    assert all(side.work for side in both.beats[-1].sides)
    assert both.sentence(both.beats[-1]).startswith(("Same result", "Both find"))
    assert exercises_of(mode)[0].tasks()


@pytest.mark.parametrize("name", PACKAGES)
def test_a_built_in_algorithm_has_a_lesson_and_a_benchmark_too(name):
    assert prepare(built_in(name))
    assert load_questions(name)["instructions"]
    suite = named_mode(name, {}).algorithm.suite
    assert suite.workloads("quick", {})
    assert {suite.bound(contender, {}) for contender in ("numba", *suite.peers)} <= {"", *BOUNDS}


def uses_of_names(tree):
    """Yields the line of each import from an algorithm's folder, and of each test or table of algorithms' names."""
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(module, names) if module != SHARED_BY_FORESTS:
                if NAMES & {*module.split("."), *(each.name for each in names)}:
                    yield node.lineno
                continue
            case ast.Compare(left, _, others):
                parts = [part for side in (left, *others) for part in getattr(side, "elts", [side])]
            case ast.Dict(keys) if len(keys) > 1:
                parts = keys
            case ast.Assign(_, ast.Tuple(parts) | ast.List(parts) | ast.Set(parts)):
                pass
            case ast.MatchValue(value):
                parts = [value]
            case _:
                continue
        if any(isinstance(part, ast.Constant) and part.value in NAMES for part in parts):
            yield node.lineno


def test_no_shared_file_branches_on_an_algorithms_name():
    found = []
    for path in (
        path for package in ("algorithms", "lessons", "tui") for path in (ROOT / package).rglob("*.py")
    ):
        name = path.relative_to(ROOT).as_posix()
        own = NAMES & {*name.split("/"), path.stem} or "/exercises/" in name
        if not own and not name.startswith(ABOUT_ONE_ALGORITHM):
            found += [f"{name}:{line}" for line in uses_of_names(ast.parse(path.read_bytes()))]
    assert not found


@pytest.mark.parametrize(
    "code", ["name == 'prim'", "x in ('a', 'bfs')", "{'roll': 1, 'a': 2}", "from tui.views.rmat import x"]
)
def test_such_a_branch_would_be_found(code):
    assert list(uses_of_names(ast.parse(code))) == [1]
