"""The graph chooser."""

from typing import ClassVar

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from algorithms.errors import InputError
from algorithms.text import printable
from lessons.catalogue import suggestions
from tui.child import ChildError, run_in_child
from tui.drawing.palette import colour
from tui.sources import Source, open_source, opening, opens_at_once


class ChooserScreen(ModalScreen[Source | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Cancel"),
        ("down", "browse(1)", "Next"),
        ("up", "browse(-1)", "Previous"),
    ]

    def __init__(self, algorithm: str) -> None:
        super().__init__()
        self._suggestions = suggestions(algorithm)
        self._entry = Input(placeholder="a file, an example, or a spec such as ba:n=30,m=2", compact=True)
        self._list = OptionList(
            *(
                Option(Text.assemble((f"{name:<28} ", colour("sky")), about), name)
                for name, about in self._suggestions.items()
            ),
            compact=True,
        )
        self._list.can_focus = False
        self._note = Static(markup=False, classes="note")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = "Choose a graph"
            dialog.border_subtitle = (
                "↑↓ browse  [@click=screen.open]enter open[/]  [@click=screen.dismiss]esc cancel[/]"
            )
            yield self._entry
            yield self._list
            yield self._note

    def on_mount(self) -> None:
        self._list.highlighted = None

    def action_browse(self, by: int) -> None:
        self._list.action_cursor_down() if by > 0 else self._list.action_cursor_up()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        self._entry.value = event.option_id or ""
        self._entry.action_end()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._open(event.option_id or "")

    def on_input_submitted(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        if text := self._entry.value.strip():
            self._open(text)

    @work(exclusive=True)
    async def _open(self, text: str) -> None:
        opened: list[Source] = []
        try:
            if text == "-":
                raise InputError("standard input is the keyboard here; give the file's path")
            if opens_at_once(text):
                opened.append(open_source(text))
            else:
                self._say(f"Opening {text} …", error=False)
                await run_in_child(opening, (text,), opened.append)
        except (InputError, ChildError) as error:
            self._say(str(error), error=True)
        else:
            if self.is_active:
                self.dismiss(opened[0])

    def _say(self, message: str, error: bool) -> None:
        self._note.update(printable(message))
        self._note.set_class(error, "error")
