"""No command or screen writes over what it reads."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import pytest
from helpers import COMMAND, click_on, playing, text_of, until

import algorithms as alg
from algorithms.formats import clashes
from algorithms.formats.clashes import Use, refuse_clashes
from tui.app import GraphstepApp
from tui.cli import completion, graphstep
from tui.cli.paths import FileName, Read, Written
from tui.session.mode import Mode
from tui.session.sources import Source, open_source

GRAPH = "source,target,weight\na,b,1\nb,c,2\na,c,3\n"


@pytest.fixture(autouse=True)
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text(GRAPH)
    yield
    assert (tmp_path / "g.csv").read_text() == GRAPH


def commands(group=graphstep, words=()):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        yield (*words, name), command
        if isinstance(command, click.Group):
            yield from commands(command, (*words, name))


def typed(command, kind):
    return [parameter for parameter in command.params if isinstance(parameter.type, kind)]


def given(parameter, value):
    return [value] if isinstance(parameter, click.Argument) else [parameter.opts[-1], value]


def test_every_argument_that_names_a_file_says_whether_it_is_read_or_written():
    for words, command in commands():
        for parameter in command.params:
            writes = parameter.name in ("output", "key") or parameter.metavar == "OUT"
            writes |= (getattr(parameter, "help", "") or "").startswith(("Write", "Save", "Export"))
            names_a_file = (
                any(word in (parameter.metavar or "") for word in ("FILE", "GRAPH", "PATH", "DIR", "RUN"))
                or parameter._custom_shell_complete in (completion.FILES, completion.GRAPHS)
                or isinstance(parameter.type, click.Path | click.File)
            )
            if (writes or names_a_file) and not getattr(parameter, "is_flag", False):
                assert isinstance(parameter.type, Written if writes else FileName), (words, parameter.name)


def test_every_output_of_every_command_is_refused_if_it_is_an_input_or_another_output(run):
    tried = set()
    Path("g.py").touch()
    for words, command in commands():
        for output in typed(command, Written):
            for other in typed(command, FileName):
                if other is not output:
                    name = "g.csv" if isinstance(other.type, Read) else "new.md"
                    name = "g.py" if other.name == "suite" else name  # Only such a name is a file there.
                    first = ["mst"] if words == ("check",) else []
                    code, out, err = run(*words, *first, *given(other, name), *given(output, f"./{name}"))
                    assert (code, out, "would replace" in err) == (2, "", True), (words, err)
                    tried.add(words[0])
    assert tried >= {"mst", "bfs", "convert", "bench", "trace", "record"}
    assert sorted(os.listdir()) == ["g.csv", "g.py"]


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_link_hides_nothing(run, link):
    link("g.csv", "link.csv")
    for source, output in ("g.csv", "link.csv"), ("link.csv", "g.csv"):
        code, _, err = run("mst", source, "-o", output)
        assert (code, f"({source} is the same file)" in err) == (2, True)


def test_other_spellings_hide_nothing(run, tmp_path, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path))
    os.symlink("sheet.md", "key.md")
    for arguments in (
        "convert ~/g.csv g.csv",
        "convert g.csv missing/../g.csv",
        "bench bfs --graph towns --graph g.csv -o g.csv",
        "trace prim --worksheet -o sheet.md --key key.md",
    ):
        code, _, err = run(*arguments.split())
        assert (code, "would replace" in err) == (2, True), arguments


@pytest.mark.parametrize("name", ["r.gr", "r.txt"])
def test_the_coordinates_beside_a_graph_are_an_input(run, tmp_path, name):
    (tmp_path / name).write_text("p sp 2 1\na 1 2 1\n")
    (tmp_path / "r.co").write_text("v 1 0 0\nv 2 1 1\n")
    assert "would replace the coordinates" in run("convert", name, "r.co").err


@pytest.mark.parametrize(
    ("arguments", "stream", "name", "cause"),
    [
        ("convert - g.csv", "stdin", "g.csv", "standard input is the same file"),
        ("convert g.csv -", "stdout", "g.csv", "standard output goes to the graph"),
        ("mst g.csv -o out.txt", "stdout", "out.txt", "both go to out.txt"),
    ],
)
def test_a_redirection_hides_nothing(arguments, stream, name, cause):
    with open(name, "rb" if stream == "stdin" else "ab") as file:
        done = subprocess.run([*COMMAND, *arguments.split()], stderr=subprocess.PIPE, **{stream: file})
    assert (done.returncode, cause in done.stderr.decode()) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="there is no /dev/stdout")
def test_a_log_behind_dev_stdout_is_appended_to(tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    with log.open("ab") as file:
        subprocess.run([*COMMAND, "convert", "g.csv", "/dev/stdout"], stdout=file, check=True)
    assert log.read_text().startswith("earlier\n#")


def test_what_loses_nothing_is_allowed(run):
    assert run("trace", "prim", "--worksheet", "-o", os.devnull, "--key", os.devnull).code == 0
    assert run("convert", "-", "-", stdin=GRAPH.encode()).code == 0
    assert [run("convert", "g.csv", "other.csv").code for _ in "12"] == [0, 0]
    assert [run("convert", "towns", "towns").code for _ in "12"] == [0, 2]  # The example, and then the file.


def test_new_files_that_differ_in_case_are_one_where_the_folder_ignores_it(monkeypatch):
    outputs = [Use("the worksheet", "Caf\xe9.md"), Use("the key", "cafe\u0301.md")]
    monkeypatch.setattr(clashes, "_ignores_case", lambda _: False)
    refuse_clashes([], outputs)
    monkeypatch.setattr(clashes, "_ignores_case", lambda _: True)
    with pytest.raises(alg.InputError, match="the key would replace the worksheet"):
        refuse_clashes([], outputs)


@pytest.mark.parametrize("way", ["stepped", "typed", "too large"])
async def test_the_benchmark_screen_does_not_export_over_its_graph(monkeypatch, way):
    monkeypatch.setattr("tui.screens.measuring.bench.BenchScreen.action_run", lambda _: None)
    if way == "too large":
        import_module("tui.screens.graphs.too_large")  # Or it would keep the patched limit for good.
        monkeypatch.setattr("tui.session.mode.MOST_EDGES", 2)
    mode = Mode.of("prim", source=None if way == "typed" else open_source("g.csv"))
    async with playing(mode).run_test() as pilot:
        if way == "too large":
            await until(pilot, lambda: "Run at full size" in text_of(pilot.app))
            await click_on(pilot, "Run at full size")
        else:
            await pilot.press("b")
        if way == "typed":
            await pilot.press("o")
            next(field for field in pilot.app.screen.query("Input") if field.name == "graphs").value = "g.csv"
            await click_on(pilot, "enter apply")
        await pilot.press("s", "g", "enter", "enter")
        assert "would replace the graph" in text_of(pilot.app)


async def test_the_editor_saves_over_the_file_it_opened_after_asking_once(run):
    run("convert", "g.csv", "g.graphml")
    async with playing(Mode.of("prim", source=open_source("g.graphml"))).run_test() as pilot:
        await pilot.press("e", "a", "s", "enter")
        assert "is the file that you opened" in text_of(pilot.app)
        assert alg.read_graph("g.graphml").vertex_count == 3
        await pilot.press("enter", "a", "s", "enter")
        assert alg.read_graph("g.graphml").vertex_count == 5


async def test_the_editor_does_not_save_a_part_over_the_whole(run):
    run("convert", "towns", "g.graphml")
    part = Source("part", alg.Graph.from_edges([0], [1]), whole=open_source("g.graphml"))
    async with playing(Mode.of("prim", source=part)).run_test() as pilot:
        await pilot.press("e", "a", "s", "g", "enter", "enter")
        assert "would replace the graph" in text_of(pilot.app)
    assert alg.read_graph("g.graphml").vertex_count == 9


def lesson_on(graph):
    """Only its title names the graph, and no slide shows it."""
    os.mkdir("course")
    Path("course", graph).write_text("a b 1\nb c 2\n")
    Path("course/l.md").write_text(
        f'# T\n\n```toml\nversion = 2\nalgorithm = "prim"\ngraph = "{graph}"\n```\n\n'
        '## One\n\n```toml\ngraph = "towns"\n```\n\nWords.\n'
    )
    return Path("course", graph)


def test_slides_do_not_replace_the_lessons_graph(run):
    graph = lesson_on("g.html")
    code, _, err = run("lesson", "course/l.md", "-o", graph)
    assert (code, "would replace the lesson's graph" in err) == (2, True)
    assert graph.read_text() == "a b 1\nb c 2\n"
    assert run("lesson", "course/l.md", "-o", "g.html").code == 0


@pytest.mark.parametrize(("name", "what"), [("l.md", "the lesson itself"), ("g.json", "the lesson's graph")])
async def test_the_app_does_not_export_over_the_files_of_a_lesson(run, monkeypatch, name, what):
    monkeypatch.setattr("tui.screens.measuring.bench.BenchScreen.action_run", lambda _: None)
    screens = []
    monkeypatch.setattr("tui.cli.lesson.open_app", lambda screen, *_: screens.append(screen))
    lesson_on("g.json")
    assert run("lesson", "course/l.md").code == 0
    async with GraphstepApp(screens[0]).run_test(size=(120, 40)) as pilot:
        await pilot.app.screen.run_action("explore")
        await pilot.press("b", "s", *f"course/{name}", "enter", "enter")
        assert f"would replace {what}" in text_of(pilot.app)


def test_the_modules_that_a_script_imports_are_inputs(run):
    Path("mine.py").write_text("import helper\n\ndef run(G):\n    return helper.ANSWER\n")
    Path("helper.py").write_text("import helper\nfrom deeper import ANSWER\n")
    Path("deeper.py").write_text("ANSWER = 1\n")
    Path("other.py").write_text("")
    for name in "helper.py", "deeper.py":
        code, _, err = run("trace", "mine.py", "-o", name)
        assert (code, "would replace the algorithm's module" in err) == (2, True)
    assert run("trace", "mine.py", "-o", "other.py").code == 0


@pytest.mark.skipif(sys.platform == "win32", reason="there is no ulimit")
@pytest.mark.parametrize("name", ["g.npz", "g.csv.gz"])
def test_a_graph_that_does_not_fit_gives_one_error_and_keeps_the_old_file(tmp_path, name):
    import resource

    (tmp_path / name).write_text("old")
    done = subprocess.run(
        [*COMMAND, "convert", "towns", tmp_path / name],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
        capture_output=True,
        text=True,
    )
    assert done.stderr == f"error: {tmp_path / name}: File too large\n"
    assert (tmp_path / name).read_text() == "old"


def test_an_output_that_a_later_one_replaces_is_not_dropped_in_silence(run):
    code, _, err = run("mst", "g.csv", "-o", "a.txt", "-o", "b.txt")
    assert (code, "only b.txt is written" in err, sorted(os.listdir())) == (0, True, ["b.txt", "g.csv"])
