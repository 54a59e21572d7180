"""Screens stay shallow: they own helpers, and do not inherit from one another's parts."""

import importlib
import inspect
import pkgutil

import pytest

import tui.screens
from tui.actions import SUBMIT
from tui.screens.learning.lesson import built_in_lesson
from tui.screens.watching.compare import CompareScreen
from tui.screens.watching.player import PlayerScreen
from tui.screens.watching.predict import PredictScreen
from tui.session.comparing.beats import Comparison
from tui.session.mode import Mode

CLASSES = [
    each
    for module in pkgutil.walk_packages(tui.screens.__path__, "tui.screens.")
    for _, each in inspect.getmembers(importlib.import_module(module.name), inspect.isclass)
    if each.__module__ == module.name
]


def ours(classes):
    return [each for each in classes if each.__module__.startswith("tui.")]


def test_no_screen_has_more_than_three_of_our_classes_above_it():
    assert PlayerScreen in CLASSES
    assert [each for each in CLASSES if len(ours(each.__mro__[1:])) > 3] == []


def test_no_screen_has_two_parents_or_changes_its_class():
    assert [each for each in CLASSES if len(ours(each.__bases__)) > 1 or "__new__" in vars(each)] == []


def predicting():
    player = PlayerScreen(Mode.of("prim"))
    return PredictScreen(player.mode, player.trace, player.scene.display)


@pytest.mark.parametrize(
    ("make", "clicks"),
    [
        (lambda: PlayerScreen(Mode.of("prim")), ["go_to", "touch", "toggle_break"]),
        (lambda: CompareScreen(Comparison(Mode.of("prim"), Mode.of("prim"))), ["go_to"]),
        (predicting, ["go_to", "touch", SUBMIT.call]),
        (lambda: built_in_lesson("prim"), ["go_to", "touch", SUBMIT.call]),
    ],
    ids=["player", "compare", "predict", "lesson"],
)
def test_the_screen_or_a_helper_answers_every_key_and_click(make, clicks):
    """Textual passes over an action that has no method, and says nothing."""
    screen = make()
    keys = [action.call.partition("(")[0] for action in screen.ACTIONS if not action.call.startswith("app.")]
    assert [name for name in [*keys, *clicks] if not hasattr(screen, f"action_{name}")] == []
