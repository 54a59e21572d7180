"""The commands, given somebody's own file."""

import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from click.shell_completion import ShellComplete
from helpers import COMMAND, survivors

from tui.cli import graphstep

FAILING = """from algorithms import show
def run(G, source):
    print("before\\x1b[2J")
    show("At " + source, now=source, far=float("inf"), odd=float("nan"))
    return 1 / 0
"""
LESSON = """# Two ways

```toml
version = 2
algorithm = "{algorithm}"
graph = "towns"
```

## Both

```toml
compare = ["prim", "{compare}"]
```

Watch.
"""
TELLTALE = "open('ran', 'w').close()\ndef run(G): pass\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(FAILING)
    Path("telltale.py").write_text(TELLTALE)


def test_a_trace_gives_the_steps_up_to_a_failure_and_then_the_line(run):
    code, out, err = run("trace", "mine.py", "towns", "--source", "B", "--json")
    steps = [json.loads(line, parse_constant=pytest.fail) for line in out.splitlines()]
    assert [step["event"] for step in steps] == ["start", "show", "failed"]
    assert (steps[1]["text"], steps[1]["facts"]["values"]) == ("At B", {"far": "∞", "odd": "nan"})
    assert code == 2
    assert err.splitlines() == [
        "before\\x1b[2J",
        "error: mine.py, line 5: ZeroDivisionError: division by zero",
        "    return 1 / 0",
    ]


@pytest.mark.parametrize("command", [["trace"], ["record"], ["trace", "--worksheet"]])
def test_a_run_that_fails_writes_no_file(run, command):
    Path("old.html").write_text("old")
    code, _, err = run(command[0], "mine.py", *command[1:], "-o", "old.html")
    assert (code, Path("old.html").read_text()) == (2, "old")
    assert "mine.py, line 5" in err


def test_an_example_is_recorded_by_its_name(run):
    assert run("record", "dijkstra", "--source", "E", "--step", 3, "-o", "d.svg").code == 0
    assert "Settle E" in Path("d.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("trace telltale.py -o ./telltale.py", "would replace the algorithm's file itself"),
        ("record telltale.py --to svg -o telltale.py", "would replace the algorithm's file itself"),
        ("trace telltale.py --worksheet --key telltale.py", "would replace the algorithm's file itself"),
        ("trace telltale.py --source A", "telltale.py takes no source"),
        ("trace telltale.py --time-limit 0", "from 0.01"),
        ("show telltale.py --view algebra", "has no algebra view"),
        ("trace absent.py", "cannot read absent.py"),
        ("trace kruskall", "did you mean kruskal?"),
        ("compare dijkstr prim", "did you mean dijkstra?"),
        ("trace telltale", "did you mean telltale.py?"),
        ("compare prim telltale", "did you mean telltale.py?"),
        ("show notes.txt", "must end in .py"),
        ("telltale.py", "graphstep show telltale.py"),
        ("compare telltale.py rmat", "cannot share an input"),
        ("trace prim telltale.py", "telltale.py"),
        ("trace kruskal telltale.py", "telltale.py"),
    ],
)
def test_a_refusal_says_why_and_runs_nothing(run, arguments, words):
    Path("notes.txt").write_text(TELLTALE)
    code, _, err = run(*arguments.split())
    assert code == 2
    assert words in err
    assert Path("telltale.py").read_text() == TELLTALE
    assert not Path("ran").exists()


@pytest.mark.parametrize("name", ["telltale.py", "kruskal"])
@pytest.mark.parametrize("place", ["algorithm", "compare"])
def test_a_lesson_runs_no_python(run, monkeypatch, name, place):
    monkeypatch.setattr("algorithms.scripting.process.ScriptProcess._start", pytest.fail)
    names = {"algorithm": "prim", "compare": "boruvka", place: name}
    Path("lesson.md").write_text(LESSON.format(**names))
    code, _, err = run("lesson", "lesson.md", "-o", "slides.html")
    assert code == 2
    assert name in err
    assert not Path("slides.html").exists()


def test_a_built_in_name_is_never_a_file(run):
    for name in "prim", "prim.py", "kruskal", "kruskal.py":
        Path(name).write_text(TELLTALE)
    assert run("trace", "prim").code == 0
    assert "Take H–I" in run("trace", "kruskal").out
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("words", "typed", "offered"),
    [
        (["show"], "d", ["dfs", "dijkstra"]),
        (["trace"], "mi", ["mine.py"]),
        (["trace"], "F", []),
        (["record", "mine.py"], "tow", ["towns"]),
        (["show", "mine.py"], "--ti", ["--time-limit"]),
        (["compare", "prim"], "k", ["kruskal"]),
        (["compare"], "mine.py:s", ["mine.py:source="]),
    ],
)
def test_completion(words, typed, offered):
    items = ShellComplete(graphstep, {}, "graphstep", "_").get_completions(words, typed)
    assert [item.value for item in items] == offered


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT to send")
def test_ctrl_c_ends_the_child():
    Path("endless.py").write_text("def run(G):\n    open('ran', 'w').close()\n    while True: pass\n")
    command = subprocess.Popen(
        [*COMMAND, "trace", "endless.py", "--time-limit", "600"],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not Path("ran").exists() and command.poll() is None:
        time.sleep(0.05)
    children = psutil.Process(command.pid).children(recursive=True)
    command.send_signal(signal.SIGINT)
    assert command.wait(60) == 130
    assert children
    assert not survivors(children)


def test_a_plain_file_is_traced_but_has_no_worksheet(run):
    Path("plain.py").write_text("def run(G):\n    seen = {'A'}\n    seen.add('B')\n")
    code, out, _ = run("trace", "plain.py")
    assert (code, out.splitlines()[2].strip()) == (0, "3  seen gains B.")
    code, _, err = run("trace", "plain.py", "--worksheet", "-o", "sheet.pdf")
    assert code == 2
    assert "never calls show or ask" in err
