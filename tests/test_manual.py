"""The examples in the README, the manual and --help are run, and the manual's links are followed."""

import re
import shlex
import sys
from importlib import import_module

import pytest
from helpers import ROOT

import algorithms as alg
from algorithms.stepping.step import final_state
from tui.cli import launch, lesson, stepping
from tui.cli.commands import COMMANDS

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
RECIPE = "docs/adding-an-algorithm.md"  # Its Python is the files of a package, so it has a test of its own.
# What stands in for a download, a cluster or minutes of work. Everything else is run as it is written.
SMALLER = {
    "--scale 30": "--scale 10",
    "--scale 18": "--scale 12",
    "n=1M": "n=2k",
    "$SLURM_ARRAY_TASK_ID": "7",
    "USA-road-d.USA.gr.gz": "road:n=500",
    "delaunay_n24/delaunay_n24.mtx": "delaunay:n=500",
    "experiment degrees": "experiment degrees --vertices 300 --graphs 2 --simulations 19",
    "--vertices 300 --graphs 2 --simulations 19 --graph": "--graphs 2 --simulations 19 --graph",
    "experiment models": "experiment models --graphs 2",
    "CA-GrQc.txt": "coauthor:n=200",
    "--runs 20 --peers all": "--runs 2",
    "--peers all": "--peers scipy --graph towns",
    "bench prim": "bench prim --graph towns",
    "numba,cupy": "numba,cupy --graph towns",
    "--device 1": "--device 0",
    "doctor --gpu": "doctor",  # test_gpu.py runs it whole.
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", PAGES[page], re.MULTILINE | re.DOTALL)


def commands(page):
    lines = (line for block in blocks(page, "sh") for line in block.splitlines())
    return [line.removeprefix("graphstep") for line in lines if line.split()[:1] == ["graphstep"]]


def run_all(lines, run, tmp_path, monkeypatch):
    """The app is built as far as its first screen, which is all that the arguments decide."""
    for module in launch, lesson, stepping:
        monkeypatch.setattr(module, "open_app", lambda first=None, *_: first and first())
    monkeypatch.chdir(tmp_path)
    (tmp_path / "network.txt").write_text("30 31\n31 32\n")
    (tmp_path / "mine.py").write_text(blocks("docs/your-algorithm.md", "python")[0])
    (tmp_path / "submissions").mkdir(exist_ok=True)
    (tmp_path / "submissions" / "ada.py").write_text((tmp_path / "mine.py").read_text())
    for line in lines:
        for written, smaller in SMALLER.items():
            line = line.replace(written, smaller)
        code, _, err = run(*shlex.split(line, comments=True))
        assert code == 0, f"{line}: {err}"


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=[pytest.mark.emulated] * ("gpu" in page)) for page in PAGES if commands(page)],
)
def test_a_pages_commands_run(page, run, tmp_path, monkeypatch):
    run_all(commands(page), run, tmp_path, monkeypatch)


def test_the_examples_in_help_run(run, tmp_path, monkeypatch):
    for name, listed in COMMANDS.items():
        assert all(f"graphstep {line}" in run(name, "--help").out for line in listed.examples)
    run_all([line for listed in COMMANDS.values() for line in listed.examples], run, tmp_path, monkeypatch)


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.emulated] * ("gpu" in page))
        for page in PAGES
        if blocks(page, "python") and page != RECIPE
    ],
)
def test_a_pages_python_runs(page):
    exec("\n".join(blocks(page, "python")).replace("scale=26", "scale=8"), {})


def test_the_recipes_files_make_a_stepper_that_finds_the_forest(tmp_path, monkeypatch):
    registration, *files = blocks(RECIPE, "python")
    (tmp_path / "kruskal").mkdir()
    for name, text in zip(["steps.py", "state.py", "__init__.py"], files, strict=True):
        (tmp_path / "kruskal" / name).write_text(text, "utf-8")
    monkeypatch.setattr(alg, "__path__", [*alg.__path__, str(tmp_path)])
    exec(registration, names := {})
    try:
        kruskal = import_module(names["PACKAGES"]["kruskal"]).STEPPER
    finally:
        vars(alg).pop("kruskal", None)
        for module in [name for name in sys.modules if name.startswith("algorithms.kruskal")]:
            del sys.modules[module]
    graph = alg.Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3], weights=[4, 1, -2, 0])
    assert final_state(kruskal.steps(graph)) == ((1, 2), (2, 3), (0, 2))


@pytest.mark.parametrize("page", PAGES)
def test_a_pages_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (ROOT / page).parent / target if target else ROOT / page
        headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
        assert anchor in [
            "",
            *(re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings),
        ]


@pytest.mark.parametrize("page", PAGES)
def test_every_row_of_a_table_is_as_wide_as_its_header(page):
    for table in re.findall(r"(?:^\|.*\n)+", PAGES[page], re.MULTILINE):
        widths = [len(re.findall(r"(?<!\\)\|", row)) for row in table.splitlines()]
        assert widths == widths[:1] * len(widths), table
