"""A script's sink and its other parameters, as options of the commands."""

import json
import shlex
from pathlib import Path

import pytest

from algorithms.formats.options import READING
from tui.cli.per_algorithm import mode_of
from tui.session.display import Display
from tui.session.reproduce import command_for
from tui.session.scripted import named_mode

SETTINGS = "G, source, sink='B', rounds=2, share=0.5, loud=False, word='x', goal=None, *, step_size=1"


@pytest.fixture
def given(run, tmp_path, monkeypatch):
    """Return a function that gives the arguments that run receives, as Python writes them, or else the error."""
    monkeypatch.chdir(tmp_path)

    def given(signature, *flags):
        Path("mine.py").write_text(f"def run({signature}):\n    return repr(list(locals().values())[1:])\n")
        outcome = run("trace", "mine.py", "--json", *flags)
        return outcome.err or json.loads(outcome.out.splitlines()[-1])["facts"]["returned"]

    return given


def test_the_sink_is_given_or_else_the_default_or_else_the_last_vertex(given):
    assert given("G, source, sink", "--sink", "C") == "['A', 'C']"
    assert given("G, s, t") == "['A', 'I']"
    assert given("G, s, t", "--source", "I") == "['I', 'A']"
    assert given("G, source, sink='t'") == "['A', 't']"


def test_the_ends_can_be_set_by_the_scripts_own_names_for_them(given):
    assert given("G, start, target", "--set", "target=E", "--set", "start=B") == "['B', 'E']"
    assert named_mode("mine.py", {"target": "E"}).given == {"sink": "E"}
    assert "not both" in given("G, start, target", "--set", "target=E", "--sink", "B")


def test_a_setting_takes_the_type_of_its_default(given):
    settings = "rounds=1k", "share=1/4", "loud=yes", "word=7", "goal=(1, 2)", "step_size=0.5"
    flags = [word for setting in settings for word in ("--set", setting)]
    assert given(SETTINGS, *flags) == "['A', 'B', 1000, 0.25, True, '7', (1, 2), 0.5]"
    assert given("G, goal=None", "er:n=5,p=1", "--set", "goal=3") == "['3']"


@pytest.mark.parametrize(
    ("signature", "flags", "words"),
    [
        ("G, source", "--sink B", "mine.py takes no sink"),
        (SETTINGS, "--sink Z", "no vertex is named 'Z'"),
        (SETTINGS, "--set round=3", "there is no parameter 'round'; did you mean rounds?"),
        (SETTINGS, "--set rounds", "write --set NAME=VALUE"),
        (SETTINGS, "--set rounds=few", "rounds must be a number"),
        (SETTINGS, "--set rounds=1 --set rounds=2", "rounds is given twice"),
    ],
)
def test_a_wrong_option_is_named(given, signature, flags, words):
    assert words in given(signature, *flags.split())


def test_the_command_for_a_screen_keeps_them(given):
    given(SETTINGS)
    reading = dict.fromkeys(parameter.name for parameter in READING)
    mode = mode_of("mine.py", "towns", ["step_size=3", "loud=true"], sink="C", **reading)
    words = shlex.split(command_for(mode, 0, Display()))
    assert words[4:] == ["--sink", "C", "--set", "loud=true", "--set", "step_size=3", "--step", "1"]
