"""How each algorithm's steps look. `views/<algorithm>` defines `VIEW`."""

from importlib import import_module

from algorithms.registry import folder_of
from tui.session.mode import Mode
from tui.views.base import View


def view_of(mode: Mode) -> View:
    view: View = import_module(f"tui.views.{folder_of(mode.name)}").VIEW(mode.problem, **mode.options)
    return view
