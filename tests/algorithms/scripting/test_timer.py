"""Switching `show` off, and timing a script in its child process. No test looks at how long anything took."""

import ast
import json
import textwrap

import pytest

from algorithms.scripting.families import Family
from algorithms.scripting.process import ScriptProcess
from algorithms.scripting.script import Script
from algorithms.scripting.stripping import without_show
from algorithms.scripting.timer import time_script


@pytest.mark.parametrize(
    ("opening", "call"),
    [
        ("from algorithms import show", "show"),
        ("from algorithms import show as draw", "draw"),
        ("from algorithms import *", "show"),
        ("import algorithms", "algorithms.show"),
        ("import algorithms as alg", "alg.show"),
        ("import algorithms as alg; draw = alg.show", "draw"),
        ("from algorithms.stepping.show import show", "show"),
    ],
)
def test_show_goes_under_any_name_and_the_lines_keep_their_numbers(opening, call):
    tree = without_show(
        f"{opening}\nif G:\n    {call}(\n        costly())\nf = lambda: {call}(costly())\nplt.show()"
    )
    assert [(ast.unparse(n), n.lineno) for n in ast.walk(tree) if isinstance(n, ast.Call)] == [
        ("plt.show()", 6)
    ]


def test_another_show_stays():
    assert without_show("from matplotlib.pyplot import show\nshow()") is None


def timed(folder, body):
    text = "from algorithms import show\n" + textwrap.dedent(body).lstrip("\n")
    script = Script("mine.py", str(folder / "mine.py"), text)
    process = ScriptProcess(script, time_script, (Family("sparse", False), (31, 62, 125), 600), 600)
    messages = [(kind, json.loads(body)) for kind, body in process.messages()]
    sizes = [value[0] for kind, value in messages if kind == "timed"]
    return sizes, {value for kind, value in messages if kind in ("note", "printed")}, process.failure


def test_each_run_is_fresh_and_works_out_no_argument_of_show(tmp_path):
    body = """
        import networkx
        seen = []
        class Answer:
            pass
        def only_on_the_first_graph(G):
            assert len(G) == 13
        def run(G, source):
            assert source in G and not seen
            seen.append(source)
            show("Step", value=only_on_the_first_graph(G))
            print("dropped")
            G.remove_node(source)
            answer = Answer()
            answer.tree, answer.itself = networkx.minimum_spanning_tree(G), answer
            return answer
        """
    assert timed(tmp_path, body) == ([31, 62, 125], {"print"}, None)


@pytest.mark.parametrize(
    "work",
    [
        "while stack: show(now=stack.pop())",
        "show(now=stack.pop()); return stack",
        "show(now=(v := stack[0])); return v",
        "show(now=stack.pop())\n    for v in stack: show(now=v)",
    ],
    ids=["endless", "another result", "an error", "other steps"],
)
def test_show_stays_if_its_arguments_do_some_of_the_work(work, tmp_path):
    assert timed(tmp_path, f"def run(G):\n    stack = list(G)\n    {work}") == ([31, 62, 125], {"show"}, None)
