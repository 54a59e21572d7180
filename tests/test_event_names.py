"""Events and facts are named by strings. Each one in an algorithm's own files must be one that its runs give."""

import ast
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from importlib import import_module
from itertools import islice, pairwise
from string import Formatter

import pytest
from helpers import ROOT

from algorithms.errors import InputError
from algorithms.registry import PACKAGES, folder_of
from lessons.engine.conditions import parse_all
from tui.session.mode import Mode
from tui.session.presets import mode_of
from tui.session.scripted import Scripted, open_script
from tui.session.sources import example


def modes_of(name):
    """The usual run, the presets, and each choice of each parameter, with and without the mistake."""
    usual = Mode.of(name)
    modes = [usual, *(mode_of(name, preset) for preset in usual.algorithm.presets)]
    for parameter in usual.algorithm.parameters:
        modes += [usual.changed({parameter.name: choice}, usual.source) for choice in parameter.choices]
    if usual.source:
        modes += [
            usual.changed(mode.given, example(graph)) for mode in modes for graph in ("follows", "islands")
        ]
    with suppress(InputError):
        wrong = usual.algorithm.mistaken()
        return modes + [Mode.of(wrong, {**mode.given, **wrong.fixed}, mode.source) for mode in modes]
    return modes


def given_by(modes):
    """Returns the events and the facts of those runs, and of the questions that they ask."""
    steps = []
    for mode in modes:
        run = list(islice(mode.steps(), 1500))
        asked = [] if mode.algorithm.is_mistaken else [mode.question(*pair) for pair in pairwise(run)]
        steps += run + [question.posed for question in asked if question]
    return {step.event for step in steps}, {fact for step in steps for fact in step.facts}


def is_called(node, *names):
    return getattr(node, "attr", getattr(node, "id", None)) in names


class Names(ast.NodeVisitor):
    """Collects the events and facts that a module reads, with their lines, and those that it makes up itself."""

    def __init__(self, variables):
        self.variables, self.read, self.made = variables, [], set()

    def note(self, kind, node):
        value = self.variables.get(node.id) if isinstance(node, ast.Name) else getattr(node, "value", None)
        strings = (
            [value] if isinstance(value, str) else value if isinstance(value, tuple | set | Mapping) else ()
        )
        self.read += [(kind, string, node.lineno) for string in strings if isinstance(string, str)]
        for part in getattr(node, "elts", getattr(node, "keys", ())):
            self.note(kind, part)

    def generic_visit(self, node):
        match node:
            case ast.Compare(left, _, [right]) if is_called(left, "event", "name") and self.is_event(left):
                self.note("event", right)
            case ast.Match(subject, cases) if is_called(subject, "event", "name"):
                for value in (each for case in cases for each in ast.walk(case.pattern)):
                    if isinstance(value, ast.MatchValue):
                        self.note("event", value.value)
            case ast.Subscript(table, ast.Constant(key), ast.Store()) if self.is_facts(table):
                self.made.add(("fact", key))
            case ast.Subscript(table, key) | ast.Call(ast.Attribute(table, "get"), [key, *_]):
                if self.is_facts(table):
                    self.note("fact", key)
                elif is_called(key, "event"):
                    self.note("event", table)
            case ast.Compare(key, [ast.In() | ast.NotIn()], [table]) if self.is_facts(table):
                self.note("fact", key)
            case ast.Call(function, arguments, keywords) if is_called(function, "event"):
                self.made |= {("fact", each.arg) for each in keywords}
                self.made |= {
                    ("event", each.value) for each in ast.walk(arguments[0]) if hasattr(each, "kind")
                }
            case ast.keyword("event", ast.Constant(name)):
                self.made.add(("event", name))
        super().generic_visit(node)

    def is_facts(self, node):
        """In knowledge.py, the variable `facts` holds what is known of one vertex or edge."""
        return is_called(node, "facts", "_facts") and (
            hasattr(node, "attr") or "Knowledge" not in self.variables
        )

    def is_event(self, node):
        """Where events are folded into steps, an event's name is the variable `name`."""
        return is_called(node, "event") or (isinstance(node, ast.Name) and "fold" in self.variables)


def strangers(places, events, facts):
    """Returns each use, in those files and folders, of an event or a fact that does not exist."""
    known = {*(("event", event) for event in events), *(("fact", fact) for fact in facts)}
    read = []
    for path in (path for place in places for path in ROOT.glob(place)):
        text = path.read_text("utf-8")
        if "event" in text or "facts" in text:
            module = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
            (names := Names(vars(import_module(module)))).visit(ast.parse(text))
            known |= names.made
            read += [(kind, name, f"{path.relative_to(ROOT)}:{line}") for kind, name, line in names.read]
    assert read
    return [f"{place}: no {kind} {name!r}" for kind, name, place in read if (kind, name) not in known]


@pytest.mark.parametrize("name", PACKAGES)
def test_an_algorithms_files_name_only_its_events_and_facts(name):
    folder, (events, facts) = folder_of(name), given_by(modes_of(name))
    places = [
        f"{PACKAGES[name].replace('.', '/')}/*.py",
        f"lessons/{folder}/*.py",
        f"tui/views/{folder}/*.py",
    ]
    assert not strangers([*places, f"tui/teaching/worksheets/exercises/{folder}*.py"], events, facts)

    algorithm = Mode.of(name).algorithm
    assert algorithm.stepper.vertex_facts <= facts
    assert {*algorithm.narration.phases, *algorithm.narration.events} <= events
    for path in (ROOT / "lessons" / folder).glob("*.toml"):
        for cases in tomllib.loads(path.read_text("utf-8")).get("events", {}).values():
            assert {
                field for case in cases for _, field, *_ in Formatter().parse(case["say"]) if field
            } <= facts
            assert {
                condition.name for case in cases for condition in parse_all(case.get("when", ""))
            } <= facts


def test_the_files_for_scripts_name_only_their_events_and_facts(tmp_path):
    (tmp_path / "fails.py").write_text("def run(G):\n    1 / 0\n")
    modes = [Mode.of(Scripted(open_script(name))) for name in ("dijkstra", str(tmp_path / "fails.py"))]
    places = [
        "lessons/engine/scripts/[dmn]*.py",
        "tui/views/scripted/*.py",
        "tui/teaching/worksheets/scripted.py",
    ]
    assert not strangers(places, *given_by(modes))


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("step.event == 'slect'", "event"),
        ("step.event in ('add', 'slect')", "event"),
        ("step.event in PICKS", "event"),
        ("{'slect': 1}.get(step.event)", "event"),
        ("match step.event:\n case 'add' | 'slect': pass", "event"),
        ("step.facts['slect']", "fact"),
        ("facts.get('slect', 0)", "fact"),
        ("'slect' in facts", "fact"),
    ],
)
def test_a_misspelling_would_be_found(code, kind):
    (names := Names({"PICKS": ("add", "slect")})).visit(ast.parse(code))
    assert (kind, "slect") in [each[:2] for each in names.read]
