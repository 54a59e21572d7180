"""How each algorithm's steps look. `views/<algorithm>` defines `VIEW`."""

from algorithms.registry import folder_of, load, piece
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode
from tui.views.base import View


def view_module(name: str) -> str:
    return f"tui.views.{folder_of(name)}"


def view_of(mode: Mode) -> View:
    if isinstance(mode, ScriptMode):
        from tui.views.scripted import ScriptView

        return ScriptView(mode)
    module = view_module(mode.name)
    with piece(mode.name, "view", module):
        view: View = load(mode.name, "view", module, "VIEW")(mode.problem, **mode.options)
    return view
