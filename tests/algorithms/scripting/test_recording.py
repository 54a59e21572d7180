"""Scripts, run in their child process: the good, the wrong and the runaway."""

import os
import signal
import subprocess
import sys
import textwrap
from contextlib import contextmanager, suppress

import psutil
import pytest
from helpers import survivors

import algorithms as alg
from algorithms.scripting import limits
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script

GRAPH = alg.Graph.from_edges([0, 1], [1, 2], [4, 7], names=["A", "B", "C"])


def script(folder, text, name="mine.py"):
    (folder / name).write_text("from algorithms import show\n" + textwrap.dedent(text).lstrip("\n"), "utf-8")
    return Script.read(str(folder / name))


def recorded(folder, text, seconds=60, name="mine.py"):
    recording = Recording(script(folder, text, name), GRAPH, 1, seconds)
    return recording, list(recording.steps())


def test_each_show_is_a_step_with_its_line_its_depth_and_a_copy(tmp_path):
    recording, steps = recorded(
        tmp_path,
        """
        def run(G, source):
            seen = []
            def visit(v):
                seen.append(v)
                print("at", v)
                show(f"Visit {v}.", now=v, done=seen, count=len(seen))
                [visit(w) for w in G[v] if w not in seen]
            visit(source)
            G.clear()
            return {v: i for i, v in enumerate(seen)}
        show("Not a step: the file is only being imported.")
        if __name__ == "__main__":
            raise SystemExit
        """,
    )
    assert [step.event for step in steps] == ["start", "show", "show", "show", "done"]
    assert [(s.facts["text"], s.facts["line"], s.depth) for s in steps[1:3]] == [
        ("Visit B.", 7, 1),
        ("Visit A.", 7, 2),
    ]
    assert [step.state.shown.marks["done"] for step in steps[1:4]] == [[1], [1, 0], [1, 0, 2]]
    assert (steps[2].state.before.values, steps[2].state.shown.values) == ({"count": 1}, {"count": 2})
    assert recording.printed[: steps[2].state.shown.printed] == "at B\nat A\n"
    assert steps[-1].facts["returned"] == "{B: 0, A: 1, C: 2}"
    assert steps[-1].state.shown.labels == {1: 0, 0: 1, 2: 2}
    assert GRAPH.edge_count == 2
    assert list(recording.steps()) == steps


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("G['Z']", 4, "KeyError: 'Z'"),
        ("import networkx; networkx.shortest_path(G, 'Z', 'A')", 4, "NodeNotFound"),
        ("try: show(now='Z')\n    except BaseException: pass", 4, "'Z' is not a vertex"),
        ("G.in_degree", 4, "'in_degree'; this graph is undirected, so try courses or --directed"),
        ("input('Name? ')", 4, "input() has no keyboard"),
        ("import sys; sys.exit(3)", 4, "it called exit(3)"),
        ("def down(): down()\n    down()", 4, "limit of 1,000 calls"),
        ("while True: show('Again.')", 4, "limit of 20,000 steps"),
        ("kept = []\n    while True: kept.append('x' * 10**7)", 5, "limit of 1 GiB"),
        ("[0] * 10**10", 4, "limit of 1 GiB"),
        ("import ctypes; ctypes.string_at(0)", 4, "Python itself crashed"),
        ("import os; os._exit(5)", 0, "exited with code 5"),
    ],
)
def test_a_failure_names_its_line_and_keeps_the_steps_before_it(tmp_path, body, line, words):
    recording, steps = recorded(tmp_path, f"def run(G):\n    show('First.', now='A')\n    {body}\n")
    assert steps[1].facts["text"] == "First."
    assert (steps[-1].event, steps[-1].facts["line"]) == ("failed", line)
    assert words in steps[-1].facts["error"]
    assert {call.function for call in recording.failure.calls} <= {"run", "down"}


@pytest.mark.parametrize(
    "loop",
    [
        "while True: pass",
        "import itertools; sum(itertools.count())",
        "import threading; threading.Event().wait()",
        "while True: __import__('time').sleep(0.001)",
        "import ctypes; ctypes.PyDLL(None).pause()",
        "import subprocess, sys; subprocess.run([sys.executable, '-c', 'while True: pass'])",
    ],
)
def test_endless_work_or_waiting_is_stopped_at_its_line_even_if_it_holds_the_gil(tmp_path, loop):
    recording, _ = recorded(tmp_path, f"def run(G):\n    {loop}\n", seconds=1, name="übung 1.py")
    summary = recording.failure.summary(recording.script)
    assert summary.startswith("übung 1.py, line 3: stopped at the time limit of 1 s")
    assert recording.printed == ""


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("def run(G)\n    pass", "mine.py, line 2: SyntaxError: expected ':'"),
        ("import nowhere", "mine.py, line 2: ModuleNotFoundError"),
        ("def main(G): pass", "mine.py: it needs a function called run"),
        ("def run(G, s, t, u): pass", "mine.py, line 2: run must take (G), (G, source) or"),
    ],
)
def test_a_file_that_cannot_start_says_why(tmp_path, text, start):
    recording, steps = recorded(tmp_path, text)
    assert [step.event for step in steps] == ["start", "failed"]
    assert recording.failure.summary(recording.script).startswith(start)


def test_a_recursion_is_told_in_a_few_lines(tmp_path):
    recording, _ = recorded(tmp_path, "def down(n):\n    return down(n + 1)\ndef run(G):\n    down(0)\n")
    text, repeated, first = recording.failure.details(recording.script)
    assert (text, first) == ("    return down(n + 1)", "  called from line 5, in run")
    assert repeated.startswith("  called from line 3, in down (99")


@pytest.mark.parametrize(
    ("call", "depth", "seconds", "words"),
    [
        ("visit(w)", 10**5, 60, "limit of Python's stack"),
        ("visit(w)", 10**9, 1, "stopped at the"),
        ("visit(w) if len(seen) < 2000 else __import__('time').sleep(600)", 10**6, 1, "time limit of 1 s"),
        ("visit(w) if len(seen) < 2000 else [0] * 10**10", 10**6, 60, "limit of 1 GiB"),
        ("visit(w) if len(seen) < 2000 else __import__('ctypes').string_at(0)", 10**6, 60, "crashed"),
    ],
)
def test_a_search_that_never_turns_back_is_told_so_whatever_stops_it(tmp_path, call, depth, seconds, words):
    text = f"""
        import sys; sys.setrecursionlimit({depth}); seen = []
        def run(G, source):
            def visit(v):
                seen.append(v)
                for w in G[v]: {call}
            visit(source)
        """
    recording, _ = recorded(tmp_path, text, seconds)
    failure = recording.failure
    assert words in failure.cause
    assert failure.cause.endswith("; does the recursion never end?")
    assert failure.line in (4, 5, 6)
    assert len(failure.calls) <= limits.DEPTH
    assert (failure.details(recording.script)[-1], recording.printed) == ("  … and from many more", "")


def test_nothing_that_is_printed_reaches_the_steps_and_a_flood_is_cut_short(tmp_path):
    recording, steps = recorded(tmp_path, "import os\ndef run(G):\n    os.write(1, b'step {}\\n')\n")
    assert (len(steps), recording.printed) == (2, "step {}\n")
    recording, steps = recorded(tmp_path, "def run(G):\n    for _ in range(10**4): print('x' * 99)\n")
    assert steps[-1].event == "done"
    assert recording.printed[limits.PRINTED :].startswith("\n[The rest is left out")


def test_a_keyword_that_is_nearly_one_of_ours_is_remarked_on_once(tmp_path):
    recording, _ = recorded(tmp_path, "def run(G):\n    for v in G: show(reject=v, node=v, level=1)\n")
    assert recording.printed == "[show lists reject among the values; did you mean rejected?]\n"


def test_a_run_repeats_and_may_import_its_neighbour(tmp_path):
    (tmp_path / "aid.py").write_text("WORDS = set('abcdefghijk')")
    text = "import aid, random\ndef run(G):\n    yield ''.join(aid.WORDS), random.random()\n"
    first, second = (recorded(tmp_path, text)[1][-1].facts["returned"] for _ in range(2))
    assert first == second
    assert not (tmp_path / "__pycache__").exists()


WAITING = """
import itertools, os, subprocess, sys
def run(G):
    sleeper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"])
    show(f"{os.getpid()} {sleeper.pid}")
    sum(itertools.count())
"""


def test_cancelling_ends_the_child_and_what_it_started(tmp_path):
    recording = Recording(script(tmp_path, WAITING), GRAPH, None, 100)
    while not recording.wait(0.05) and not recording.show_count:
        pass
    processes = [
        each for each in psutil.Process().children(recursive=True) if "sleep(100)" in str(each.cmdline())
    ]
    recording.cancel()
    assert list(recording.steps())[-1].facts["error"] == "it was stopped"
    assert processes
    assert not survivors(processes)


STARTING_OTHERS = """
import itertools, subprocess
def run(G):
    plain, apart = (subprocess.Popen(["sleep", "100"], start_new_session=new).pid for new in (False, True))
    orphan = subprocess.check_output("sleep 100 > /dev/null & echo $!", shell=True)
    print(plain, apart, int(orphan))
    show()
"""


def test_what_a_script_started_ends_when_it_returns(tmp_path):
    recording, _ = recorded(tmp_path, STARTING_OTHERS)
    started = []
    for pid in recording.printed.split():
        with suppress(psutil.NoSuchProcess):
            started.append(psutil.Process(int(pid)))
    assert (len(recording.printed.split()), survivors(started)) == (3, [])


@contextmanager
def running_in_a_parent(mine, seconds):
    """Gives a process that records the script, and what the script had printed by its first step."""
    program = f"""
import algorithms as alg
from algorithms.scripting.recording import Recording, Script
recording = Recording(Script.read({mine.path!r}), alg.Graph.from_edges([0], [1]), None, {seconds})
while not recording.wait(0.05):
    if recording.show_count:
        print(recording.printed.strip(), flush=True)
"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, process_group=0) as parent:
        try:
            yield parent, parent.stdout.readline()
        finally:
            parent.kill()


@pytest.mark.parametrize("ending", [signal.SIGHUP, signal.SIGKILL])
def test_the_child_and_what_it_started_end_with_its_parents_whole_group(tmp_path, ending):
    mine = script(tmp_path, STARTING_OTHERS + "    sum(itertools.count())\n")
    with running_in_a_parent(mine, 100) as (parent, printed):
        family = psutil.Process(parent.pid).children() + [psutil.Process(int(pid)) for pid in printed.split()]
        os.killpg(parent.pid, ending)
    assert len(family) == 5
    assert not survivors(family)


def test_an_endless_loop_stops_while_its_parent_is_suspended(tmp_path):
    mine = script(tmp_path, "import os\ndef run(G):\n    print(os.getpid()); show()\n    while True: pass\n")
    with running_in_a_parent(mine, 2) as (parent, printed):
        parent.send_signal(signal.SIGSTOP)
        assert not survivors([psutil.Process(int(printed))])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_script_is_read_without_being_run(tmp_path, encoding):
    text = 'raise SystemExit\r\ndef run(G, start):\r\n    """Borůvka."""\r\n'
    (tmp_path / "mine.py").write_bytes(text.encode(encoding))
    mine = Script.read(str(tmp_path / "mine.py"))
    assert (mine.about, mine.takes_source, len(mine.lines)) == ("Borůvka.", True, 3)


def test_a_file_that_is_not_text_is_refused_with_its_line(tmp_path):
    (tmp_path / "mine.py").write_bytes(b"x = 1\ny = 2\n# caf\xe9\n")
    with pytest.raises(alg.InputError, match="line 3: this is not UTF-8"):
        Script.read(str(tmp_path / "mine.py"))
