"""The base of dialogs that ask for a path: one line of text, over a list of what it could mean."""

import os
from typing import ClassVar, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from algorithms.text import printable
from tui.session.browsing import Entry
from tui.terminal.palette import colour
from tui.terminal.quoting import typed_path
from tui.terminal.text import shortened

_KEYS = "↑↓ browse  tab complete  [@click=screen.open]enter open[/]  [@click=screen.dismiss]esc cancel[/]"
_Result = TypeVar("_Result")


class PathScreen(ModalScreen[_Result | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Cancel"),
        ("down", "browse(1)", "Next"),
        ("up", "browse(-1)", "Previous"),
        Binding("tab", "complete", "Complete", priority=True),
    ]

    def __init__(self, title: str, placeholder: str, hint: str) -> None:
        super().__init__()
        self._title = title
        self._entries: list[Entry] = []
        self._line = Input(placeholder=placeholder, compact=True)
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._note = Static(hint, markup=False, classes="note")

    def entries(self, typed: str) -> list[Entry]:
        """Return what the text so far could mean."""
        raise NotImplementedError

    def open(self, typed: str) -> None:
        """Close with what the text names, or say why it cannot be opened."""
        raise NotImplementedError

    def is_folder(self, typed: str) -> bool:
        return os.path.isdir(os.path.expanduser(typed))

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = self._title, _KEYS
            yield from (self._line, self._list, self._note)

    def on_mount(self) -> None:
        self._offer("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._offer(event.value)

    def _offer(self, typed: str) -> None:
        self._entries = self.entries(typed)
        self._list.set_options(Option(_row(entry)) for entry in self._entries)
        self._list.highlighted = None

    def _type(self, text: str) -> None:
        with self._line.prevent(Input.Changed):
            self._line.value = text
        self._line.action_end()

    def action_browse(self, by: int) -> None:
        self._list.action_cursor_down() if by > 0 else self._list.action_cursor_up()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if self._list.highlighted is not None:
            self._type(self._entries[self._list.highlighted].text)

    def action_complete(self) -> None:
        texts = [entry.text for entry in self._entries if entry.text.startswith(self._line.value)]
        self._type(os.path.commonprefix(texts) or self._line.value)  # noqa: RUF071 (letter by letter is meant)
        self._offer(self._line.value)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._type(self._entries[event.option_index].text)
        self.action_open()

    def on_input_submitted(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        text = typed_path(self._line.value.strip())
        if self.is_folder(text):
            self._type(os.path.join(os.path.normpath(text), ""))
            self._offer(self._line.value)
        elif text:
            self.open(text)

    def say(self, message: str, error: bool) -> None:
        self._note.update(printable(message))
        self._note.set_class(error, "error")


def _row(entry: Entry) -> Text:
    label = Text(shortened(entry.label, 54), colour("text" if entry.text.endswith(os.sep) else "sky"))
    label.pad_right(max(1, 29 - label.cell_len))
    return label.append(entry.about, colour("muted"))
