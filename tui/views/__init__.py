"""How each algorithm's steps look. `views/<algorithm>` defines `VIEW`."""

from algorithms.registry import piece
from tui.session.mode import Mode
from tui.views.base import View


def view_of(mode: Mode) -> View:
    kind: type[View] = mode.algorithm.view
    with piece(mode.name, "view", kind.__module__):
        return kind.of(mode)
