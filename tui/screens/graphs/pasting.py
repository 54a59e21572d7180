"""Typing or pasting an edge list."""

import re
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import HorizontalGroup, Vertical
from textual.screen import ModalScreen
from textual.widgets import Button, Static, TextArea

from algorithms.errors import InputError
from algorithms.reporting import notice, notices_to
from algorithms.text import printable
from tui.editing.history import History


class PasteScreen(ModalScreen[str]):
    """Closes with the text if it is cancelled, and with an empty string once the text has been used."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "cancel", "Cancel")]

    def __init__(self, history: History, text: str = "") -> None:
        super().__init__()
        self._history = history
        self._text = TextArea(text, show_line_numbers=True, compact=True, placeholder="A B 4")
        self._note = Static(
            "An edge a line: two names, and a weight if you like.", markup=False, classes="note"
        )

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = "Edge list"
            dialog.border_subtitle = "tab to the buttons  [@click=screen.cancel]esc cancel[/]"
            yield self._text
            yield self._note
            with HorizontalGroup(classes="buttons"):
                yield Button("Replace the graph", action="screen.apply(True)", compact=True)
                yield Button("Add to the graph", action="screen.apply(False)", compact=True)

    def on_mount(self) -> None:
        if self._text.text:
            self.query(Button).first().focus()

    def action_cancel(self) -> None:
        self.dismiss(self._text.text)

    def action_apply(self, afresh: bool) -> None:
        if not self.is_active:
            return
        heard: list[str] = []
        try:
            with notices_to(heard.append):
                self._history.paste(self._text.text, afresh)
        except InputError as error:
            self._note.update(printable(str(error)))
            self._note.add_class("error")
            self._text.focus()
        else:
            for message in heard:  # They are worded for the command line.
                notice(
                    re.sub("; --.*", "", message.replace("give --directed", "undo, press d and paste again"))
                )
            self.dismiss("")
