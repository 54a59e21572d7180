"""The graph chooser: examples, specs and a file browser under one line of text."""

import os
from typing import ClassVar

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from algorithms.errors import InputError
from algorithms.reporting import progress_to
from algorithms.text import printable
from lessons.engine.catalogue import suggestions
from tui.session.browsing import Entry, entries_for
from tui.session.child import ChildError, run_in_child
from tui.session.sources import Source, open_source, opening, opens_at_once, split_flags
from tui.terminal.palette import colour
from tui.terminal.quoting import typed_path
from tui.terminal.text import shortened

_KEYS = "↑↓ browse  tab complete  [@click=screen.open]enter open[/]  [@click=screen.dismiss]esc cancel[/]"
_HINT = "Flags may follow a file's name, as in: roads.txt --directed"


class ChooserScreen(ModalScreen[Source | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Cancel"),
        ("down", "browse(1)", "Next"),
        ("up", "browse(-1)", "Previous"),
        Binding("tab", "complete", "Complete", priority=True),
    ]

    def __init__(self, algorithm: str) -> None:
        super().__init__()
        self._suggestions = [Entry(name, name, about) for name, about in suggestions(algorithm).items()]
        self._entries: list[Entry] = []
        self._line = Input(
            placeholder="a file, a folder, an example, or a spec such as ba:n=30,m=2", compact=True
        )
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._note = Static(_HINT, markup=False, classes="note")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = "Choose a graph"
            dialog.border_subtitle = _KEYS
            yield self._line
            yield self._list
            yield self._note

    def on_mount(self) -> None:
        self._offer("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._offer(event.value)

    def _offer(self, typed: str) -> None:
        here = [Entry("." + os.sep, "files…", "browse from the current folder")] if not typed else []
        self._entries = here + [e for e in self._suggestions if e.text.startswith(typed)]
        self._entries += entries_for(typed) if typed else []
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
        if os.path.isdir(os.path.expanduser(text)) and all(text != entry.text for entry in self._suggestions):
            self._type(os.path.join(os.path.normpath(text), ""))
            self._offer(self._line.value)
        elif text:
            self._open(text)

    @work(exclusive=True)
    async def _open(self, typed: str) -> None:
        opened: list[Source] = []
        try:
            text, reading = split_flags(typed)
            text = typed_path(text)
            if text == "-":
                raise InputError("standard input is the keyboard here; give the file's path")
            if opens_at_once(text):
                opened.append(open_source(text, **reading))
            else:
                self._show_progress(f"Opening {text}", None)
                with progress_to(self._show_progress):
                    await run_in_child(opening, (text, reading), opened.append)
        except (InputError, ChildError) as error:
            self._say(str(error), error=True)
        else:
            if self.is_active:
                self.dismiss(opened[0])

    def _show_progress(self, task: str, share: float | None) -> None:
        done = round(30 * (share or 0))
        self._say(f"{'━' * done}{'─' * (30 - done)} {task}", error=False)

    def _say(self, message: str, error: bool) -> None:
        self._note.update(printable(message))
        self._note.set_class(error, "error")


def _row(entry: Entry) -> Text:
    label = Text(shortened(entry.label, 54), colour("text" if entry.text.endswith(os.sep) else "sky"))
    label.pad_right(max(1, 29 - label.cell_len))
    return label.append(entry.about, colour("muted"))
