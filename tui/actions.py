"""What the user can do. Key bindings, the key bar, help and the command palette are all made from these."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str
    """Textual's names for the keys, with commas between."""
    shown: str
    call: str
    description: str
    label: str = ""
    """Its word in the key bar. An action without one shares the next action's."""
    rank: int = 0
    """The key bar has room for the lowest ranks. 0 keeps the action out of it."""
    together: str = ""
    """Neighbouring actions with the same words here share one row of the help, under those words."""


HELP = Action("question_mark,f1", "?", "help", "Help", "help", 1)
PALETTE = Action("colon", ":", "app.command_palette", "Find an action by name")
QUIT = Action("q", "q", "app.quit", "Quit", "quit", 6)
BACK = Action("escape", "esc", "back", "Stop, or go back", "back", 5)

THEME = Action("t", "t", "app.other_theme", "Light or dark theme")

HOME = (
    Action("left", "←", "move(-1, 0)", "Choose to the left", rank=3),
    Action("up", "↑", "move(0, -1)", "Choose above", rank=3),
    Action("down", "↓", "move(0, 1)", "Choose below", rank=3),
    Action("right", "→", "move(1, 0)", "Choose to the right", "pick", 3),
    Action("enter,space", "enter", "open", "Step through it", "step", 1),
    Action("l", "l", "lesson", "Take its lesson", "lesson", 1),
    Action("c", "c", "compare", "Compare two runs side by side", "compare", 2),
    Action("b", "b", "benchmark", "Run it at full size", "full size", 2),
    Action("x", "x", "experiments", "Experiments", "experiments", 2),
    THEME._replace(label="theme", rank=7),
    PALETTE,
    HELP,
    QUIT,
)

SHELF = (
    Action("s", "s", "syllabus", "Ten more topics, with lessons", "the syllabus"),
    Action("o", "o", "open_file", "Open a file of your own", "open yours"),
    Action("n", "n", "new_file", "Write a starter to change", "start one"),
)
"""These stand under the home screen's cards."""

SYLLABUS = (
    Action("up", "↑", "move(0, -1)", "Choose above", rank=3, together="Choose a topic"),
    Action("down", "↓", "move(0, 1)", "Choose below", "pick", 3, "Choose a topic"),
    Action("left", "←", "move(-1, 0)", "Choose to the left", together="Choose a topic"),
    Action("right", "→", "move(1, 0)", "Choose to the right", together="Choose a topic"),
    Action("enter,space", "enter", "open", "Step through it", "step", 1),
    Action("l", "l", "lesson", "Take its lesson", "lesson", 1),
    Action("p", "p", "predict", "Predict each decision", "predict", 1),
    THEME._replace(label="theme", rank=7),
    PALETTE,
    HELP,
    BACK,
    QUIT,
)

_PLAYING = (
    Action("space", "space", "play", "Play or pause", "play", 1),
    Action("plus,equals_sign", "+", "speed(1)", "More speed", rank=9, together="More or less speed"),
    Action("minus,underscore", "-", "speed(-1)", "Less speed", "speed", 9, "More or less speed"),
)
_MOTION = Action("m", "m", "app.switch_motion", "Motion on or off")
_LAYOUT = Action("y", "y", "next_layout", "The next layout")
_ZOOM, _PAN = "Zoom in, out, or reset", "Pan (or drag)"
_CAMERA = (
    Action("z", "z", "zoom(1)", "Zoom in", rank=10, together=_ZOOM),
    Action("x", "x", "zoom(-1)", "Zoom out", "zoom", 10, _ZOOM),
    Action("0", "0", "reset_view", "Show the whole graph", together=_ZOOM),
    Action("w,up", "w", "pan(0, -1)", "Pan up (or drag)", together=_PAN),
    Action("a", "a", "pan(-1, 0)", "Pan left", together=_PAN),
    Action("s,down", "s", "pan(0, 1)", "Pan down", together=_PAN),
    Action("d", "d", "pan(1, 0)", "Pan right", together=_PAN),
)
_LOOKING = (
    Action("i", "i", "next_panels", "The other panels"),
    Action("f", "f", "picture_only", "Only the picture, large", "focus", 7),
    THEME,
    _MOTION,
    _LAYOUT,
    *_CAMERA,
)

_STEP, _PHASE, _ENDS = "Step (also PgUp, PgDn)", "Previous or next phase", "First or last step"
_BREAK, _CHANGE = "Previous or next break", "Its previous or next change"
PLAYER = (
    Action("left,pageup", "←", "step(-1)", "Step back (also PgUp)", rank=1, together=_STEP),
    Action("right,pagedown", "→", "step(1)", "Step forward (also PgDn)", "step", 1, _STEP),
    *_PLAYING,
    Action("left_square_bracket", "[", "phase(-1)", "Previous phase", rank=5, together=_PHASE),
    Action("right_square_bracket", "]", "phase(1)", "Next phase", "phase", 5, _PHASE),
    Action("home", "home", "first", "First step", together=_ENDS),
    Action("end", "end", "last", "Last step", together=_ENDS),
    Action("k", "k", "breakpoints", "Set or clear breakpoints", "break", 6),
    Action("j", "j", "next_break(-1)", "Previous break", together=_BREAK),
    Action("n", "n", "next_break(1)", "Next break", "to a break", together=_BREAK),
    Action("slash", "/", "inspect", "Inspect a vertex or an edge", "inspect", 6),
    Action("tab", "tab", "select_next", "Inspect the next one", "next one"),
    Action("comma", ",", "change(-1)", "Previous change of the selection", together=_CHANGE),
    Action("full_stop", ".", "change(1)", "Next change of the selection", "to a change", together=_CHANGE),
    Action("u", "u", "presets", "Use a preset", "preset", 3),
    Action("p", "p", "predict", "Predict each decision", "predict", 2),
    Action("e", "e", "edit", "Edit the graph", "edit", 3),
    Action("l", "l", "lesson", "Take the lesson", "lesson", 7),
    Action("o", "o", "options", "Options", "options", 5),
    Action("g", "g", "choose_graph", "Choose a graph", "graph", 4),
    Action("r", "r", "reseed", "Next seed", "reseed", 7),
    Action("v", "v", "other_view", "Graph or linear algebra", "view", 8),
    Action("b", "b", "benchmark", "Run at full size", "full size", 2),
    Action("h", "h", "check", "Hunt for a graph it gets wrong", "check", 3),
    Action("c", "c", "command", "The command for this screen"),
    *_LOOKING,
    PALETTE,
    HELP,
    BACK._replace(rank=8),
    QUIT._replace(rank=11),
)

TIME_SCRIPT = Action("b", "b", "benchmark", "Time it on growing graphs", "time it", 2)
"""For a script, this takes the place of the run at full size."""

GENERATOR_RANKS = {"options": 3}
"""Where there is no graph to edit or choose, the options take their place in the key bar."""
ALGEBRA_RANKS = {"other_view": 2, "choose_graph": 6}
"""In the linear-algebra view, the way back to the drawing must stay in the key bar."""
BREAKPOINT_RANKS = {"next_break(-1)": 1, "next_break(1)": 1}
SELECTION_RANKS = {"change(-1)": 1, "change(1)": 1, "select_next": 1}
"""Once there is a breakpoint or a selection, the keys that use it come forward."""

SUBMIT = Action("enter", "enter", "submit", "Answer with those marked", "answer", 1)

PREDICT = (
    Action(
        "enter,right_square_bracket,end",
        "enter",
        "next_question",
        "Go to the next question",
        "next question",
        1,
    ),
    Action("left,pageup", "←", "step(-1)", "Step back (also PgUp)", rank=1),
    Action("right,pagedown", "→", "step(1)", "Step, or skip the question", "step or skip", 1),
    *_PLAYING,
    Action("home", "home", "first", "First step"),
    Action("p", "p", "finish", "Finish, and see the review", "finish", 1),
    *_LOOKING,
    PALETTE,
    HELP,
    BACK._replace(rank=8),
    QUIT._replace(rank=11),
)

LESSON = (
    Action("left,pageup,backspace", "←", "previous", "Go back (also PgUp)", "back", 1),
    Action("right,pagedown,space,enter", "→", "next", "Go on (also PgDn, space)", "next", 1),
    Action("left_square_bracket", "[", "section(-1)", "Previous section", rank=3),
    Action("right_square_bracket", "]", "section(1)", "Next section", "section", 3),
    Action("home", "home", "go_to(0)", "First page"),
    Action("end", "end", "last", "Last page"),
    Action("e", "e", "edit", "Work on the challenge", "edit", 1),
    Action("o", "o", "explore", "Open this run in the player", "explore", 4),
    Action("c", "c", "command", "The command for this page"),
    *_LOOKING,
    PALETTE,
    HELP,
    BACK._replace(label="leave"),
    QUIT._replace(rank=11),
)

REVIEW = (
    Action("up,pageup", "↑", "move(-1)", "Choose above", rank=1),
    Action("down,pagedown", "↓", "move(1)", "Choose below", "pick", 1),
    Action("enter", "enter", "revisit", "Go back to this question", "see it again", 1),
    Action("x", "x", "finish", "Leave the questions", "leave", 1),
    BACK._replace(description="Go on where you were", label="stay", rank=1),
    THEME,
    PALETTE,
    HELP,
    QUIT,
)

TO_REVIEW = BACK._replace(description="Return to the review", label="review", rank=1)
"""Once a question has been chosen in the review, this takes the place of going back."""

COMPARE = (
    Action("left,pageup,left_square_bracket", "←", "step(-1)", "Step both back (also PgUp)", rank=1),
    Action("right,pagedown,right_square_bracket", "→", "step(1)", "Step both on (also PgDn)", "step", 1),
    *_PLAYING,
    Action("home", "home", "first", "First step"),
    Action("end", "end", "last", "How they differ", "verdict", 2),
    Action("g", "g", "choose_graph", "Choose a graph", "graph", 3),
    Action("r", "r", "reseed", "Next seed", "reseed", 4),
    Action("b", "b", "benchmark", "Time both at full size", "time both", 2),
    Action("c", "c", "command", "The command for this screen"),
    Action("f", "f", "picture_only", "Only the pictures, large", "focus", 7),
    THEME,
    _MOTION,
    _LAYOUT,
    *_CAMERA,
    PALETTE,
    HELP,
    BACK,
    QUIT._replace(rank=11),
)

# Those with a label and no rank stand in the editor's panel of keys.
EDITOR = (
    Action("left", "←", "move(-1, 0)", "Cursor left", rank=1),
    Action("up", "↑", "move(0, -1)", "Cursor up", rank=1),
    Action("down", "↓", "move(0, 1)", "Cursor down", rank=1),
    Action("right", "→", "move(1, 0)", "Cursor right", "cursor", 1),
    Action("enter,space", "enter", "act", "Add a vertex or an edge", "add or link", 1),
    Action("tab,right_square_bracket", "tab", "next('vertex', 1)", "Next vertex (also ])", "next vertex"),
    Action("shift+tab,left_square_bracket", "[", "next('vertex', -1)", "Previous vertex"),
    Action("full_stop", ".", "next('edge', 1)", "Next edge", "next edge"),
    Action("comma", ",", "next('edge', -1)", "Previous edge"),
    Action("a", "a", "add", "Add a vertex", "add vertex"),
    Action("m", "m", "carry", "Move the vertex", "move"),
    Action("n", "n", "rename", "Rename the vertex", "rename"),
    Action("x,delete,backspace", "x", "delete", "Delete the vertex or edge", "delete"),
    Action("w", "w", "weigh", "Set the edge's weight", "weight"),
    Action("r", "r", "turn", "Turn the arc, or double it", "turn arc"),
    Action("d", "d", "direct", "Directed or undirected", "directed?"),
    Action("v", "v", "paste", "Type or paste an edge list", "edge list"),
    Action("c", "c", "clear", "Clear the graph", "clear all"),
    Action("u,ctrl+z", "u", "travel(-1)", "Undo", "undo"),
    Action("y,ctrl+y", "y", "travel(1)", "Redo", "redo"),
    Action("plus,equals_sign", "+", "zoom(1)", "Zoom in", "zoom in"),
    Action("minus,underscore", "-", "zoom(-1)", "Zoom out", "zoom out"),
    Action("s", "s", "save", "Save as GraphML", "save", 1),
    Action("e", "e", "done", "Run the algorithm on it", "run it", 1),
    THEME,
    PALETTE,
    HELP,
    BACK,
    QUIT,
)

BENCH = (
    Action("left,pageup", "←", "turn(-1)", "Previous page", rank=1),
    Action("right,pagedown", "→", "turn(1)", "Next page", "pages", 1),
    Action("o", "o", "options", "Choose algorithm, graphs, peers…", "options", 1),
    Action("g", "g", "gpu", "Add the GPU, or take it out"),
    Action("c", "c", "cancel", "Cancel the run", "cancel", 1),
    Action("r", "r", "run", "Run again", "again", 3),
    Action("h", "h", "history", "Past runs, and the cache", "history", 2),
    Action("s", "s", "save", "Export a chart, a table or the data", "export", 3),
    THEME,
    PALETTE,
    HELP,
    BACK,
    QUIT,
)

EXPERIMENT = (
    Action("left,pageup", "←", "turn(-1)", "Previous chart", rank=1),
    Action("right,pagedown", "→", "turn(1)", "Next chart", "charts", 1),
    Action("v", "v", "swap", "The chart or its table", "table", 1),
    Action("g", "g", "choose_graph", "Study a graph of your own", "graph", 1),
    Action("r", "r", "forget_graph", "Go back to random graphs", "random", 3),
    Action("o", "o", "options", "Options", "options", 2),
    Action("s", "s", "save", "Save a chart, a table or the data", "save", 2),
    Action("c", "c", "cancel", "Cancel the run", "cancel", 2),
    THEME,
    PALETTE,
    HELP,
    BACK,
    QUIT,
)


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [Binding(action.keys, action.call, action.description, show=False) for action in actions]
