"""What the user can do. Key bindings, the key bar, help and the command palette are all made from these."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str
    """Textual's names for them, with commas between."""
    shown: str
    call: str
    description: str
    label: str = ""
    """Its word in the key bar. An action without one shares the next action's."""
    rank: int = 0
    """The key bar has room for the lowest ranks. 0 keeps the action out of it."""


HELP = Action("question_mark,f1", "?", "help", "Help", "help", 1)
PALETTE = Action("colon", ":", "app.command_palette", "Find an action by name")
QUIT = Action("q", "q", "app.quit", "Quit", "quit", 6)
BACK = Action("escape", "esc", "back", "Stop, or go back", "back", 5)

HOME = (
    Action("left", "←", "move(-1, 0)", "Choose to the left", rank=2),
    Action("up", "↑", "move(0, -1)", "Choose above", rank=2),
    Action("down", "↓", "move(0, 1)", "Choose below", rank=2),
    Action("right", "→", "move(1, 0)", "Choose to the right", "choose", 2),
    Action("enter,space", "enter", "open", "Step through it", "step through", 1),
    Action("b", "b", "benchmark", "Run it at full size", "full size", 2),
    Action("x", "x", "experiments", "Experiments", "experiments", 2),
    PALETTE,
    HELP,
    QUIT,
)

PLAYER = (
    Action("left,pageup", "←", "step(-1)", "Step back (also PgUp)", rank=1),
    Action("right,pagedown", "→", "step(1)", "Step forward (also PgDn)", "step", 1),
    Action("space", "space", "play", "Play or pause", "play", 1),
    Action("plus,equals_sign", "+", "speed(1)", "More speed", rank=7),
    Action("minus,underscore", "-", "speed(-1)", "Less speed", "speed", 7),
    Action("left_square_bracket", "[", "phase(-1)", "Previous phase", rank=3),
    Action("right_square_bracket", "]", "phase(1)", "Next phase", "phase", 3),
    Action("home", "home", "first", "First step"),
    Action("end", "end", "last", "Last step"),
    Action("o", "o", "options", "Options", "options", 4),
    Action("g", "g", "choose_graph", "Choose a graph", "graph", 4),
    Action("r", "r", "reseed", "Next seed", "reseed", 5),
    Action("v", "v", "other_view", "Graph or linear algebra", "view", 6),
    Action("i", "i", "next_panels", "The other panels"),
    Action("f", "f", "picture_only", "Only the picture, or not", "focus", 8),
    Action("z", "z", "zoom(1)", "Zoom in", rank=8),
    Action("x", "x", "zoom(-1)", "Zoom out", "zoom", 8),
    Action("w,up", "w", "pan(0, -1)", "Pan up (or drag)"),
    Action("a", "a", "pan(-1, 0)", "Pan left"),
    Action("s,down", "s", "pan(0, 1)", "Pan down"),
    Action("d", "d", "pan(1, 0)", "Pan right"),
    Action("0", "0", "reset_view", "Show the whole graph"),
    Action("b", "b", "benchmark", "Run at full size", "full size", 2),
    PALETTE,
    HELP,
    BACK._replace(rank=6),
    QUIT._replace(rank=9),
)

ALGEBRA_RANKS = {"other_view": 2, "choose_graph": 5}
"""In the linear-algebra view, the way back to the drawing must stay in the key bar."""

BENCH = (
    Action("left,pageup", "←", "turn(-1)", "Previous page", rank=1),
    Action("right,pagedown", "→", "turn(1)", "Next page", "pages", 1),
    Action("o", "o", "options", "Choose algorithm, graphs, peers…", "options", 1),
    Action("c", "c", "cancel", "Cancel the run", "cancel", 1),
    Action("r", "r", "run", "Run again", "again", 3),
    Action("h", "h", "history", "Past runs, and the cache", "history", 2),
    Action("s", "s", "save", "Export as CSV or JSON", "export", 3),
    PALETTE,
    HELP,
    BACK,
    QUIT,
)

EXPERIMENT = (
    Action("left,pageup", "←", "turn(-1)", "Previous chart", rank=1),
    Action("right,pagedown", "→", "turn(1)", "Next chart", "charts", 1),
    Action("t", "t", "swap", "The chart or its table", "table", 1),
    Action("o", "o", "options", "Options", "options", 2),
    Action("s", "s", "save", "Save as CSV, JSON or Markdown", "save", 2),
    Action("c", "c", "cancel", "Cancel the run", "cancel", 2),
    PALETTE,
    HELP,
    BACK,
    QUIT,
)


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [Binding(action.keys, action.call, action.description, show=False) for action in actions]
