"""Choosing a vertex or an edge by name."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, ClassVar
from unicodedata import combining, normalize

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.inspection import Inspector, Subject
from tui.terminal.palette import colour
from tui.widgets.choices import Choices

_KEYS = "↑↓ browse  [@click=screen.choose]enter inspect[/]  [@click=screen.dismiss]esc cancel[/]"
_MOST_LISTED, _MOST_SEARCHED = 100, 2000


def _folded(text: str) -> str:
    """Return the text without case or accents, which a keyboard may lack."""
    return "".join(char for char in normalize("NFD", text.casefold()) if not combining(char))


def subjects_for(typed: str, inspector: Inspector, step: Step[Any]) -> Iterator[Subject]:
    """Yield what the text could mean: exact names, then the named vertex's edges, then names that begin with it."""
    observer, edges = inspector.observer, inspector.observer.edges(step)
    if (named := observer.find(typed)) is not None:
        yield "vertex", named
    for gap in re.finditer(r"\s*(?:->|[-–→,])\s*|\s+", typed):
        u, v = observer.find(typed[: gap.start()]), observer.find(typed[gap.end() :])
        if u is not None and v is not None:
            yield inspector.edge_between(u, v)
    if (end := named if named is not None else observer.find(typed.rstrip(" -–→>,"))) is not None:
        yield from (inspector.edge_between(*e) for e in edges[(edges == end).any(1)][:_MOST_LISTED].tolist())
    for v in range(min(observer.vertex_count, _MOST_SEARCHED)):
        if _folded(observer.name(v)).startswith(_folded(typed)):
            yield "vertex", v
    for u, v in edges[:_MOST_SEARCHED].tolist():
        for first, second in (u, v), (v, u):
            name = _folded(f"{observer.name(first)} {observer.name(second)}")
            if name.startswith(_folded(re.sub(r"\s*[-–,]\s*", " ", typed))):
                yield inspector.edge_between(u, v)


class FinderScreen(ModalScreen[Subject | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Cancel"),
        ("down", "browse(1)", "Next"),
        ("up", "browse(-1)", "Previous"),
    ]

    def __init__(self, inspector: Inspector, step: Step[Any]) -> None:
        super().__init__()
        self._inspector, self._step = inspector, step
        self._subjects: list[Subject] = []
        self._line = Input(placeholder="a vertex's name, or two names for an edge", compact=True)
        self._list = Choices()
        self._note = Static(markup=False, classes="note")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = "Inspect", _KEYS
            yield from (self._line, self._list, self._note)

    def on_mount(self) -> None:
        self._offer("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._offer(event.value.strip())

    def _offer(self, typed: str) -> None:
        found = dict.fromkeys(subjects_for(typed, self._inspector, self._step))
        self._subjects = list(islice(found, _MOST_LISTED))
        labels = map(self._inspector.label, self._subjects)
        self._list.offer(
            Text.assemble((f"{noun:8}", colour("muted")), printable(name)) for noun, name in labels
        )
        missing = f"No vertex or edge is called {printable(typed)}." if typed else "This graph is empty."
        self._note.update("You can also click it in the picture." if found else missing)
        self._note.set_class(not found, "error")

    def action_browse(self, by: int) -> None:
        self._list.browse(by)

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def on_input_submitted(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if self._list.highlighted is not None and self.is_active:
            self.dismiss(self._subjects[self._list.highlighted])
