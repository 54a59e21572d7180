"""The dialog that offers a course's comparisons."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList, Static

from lessons.comparisons import Offer, offers

_KEYS = "↑↓ choose  [@click=screen.open]enter open[/]  [@click=screen.dismiss]esc cancel[/]"


class ComparisonsScreen(ModalScreen[Offer | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Cancel"),
        *((str(i + 1), f"open({i})", offer.title) for i, offer in enumerate(offers())),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._offers = offers()
        entries = [each for i, offer in enumerate(self._offers, 1) for each in (_entry(i, offer), None)]
        self._list = OptionList(*entries[:-1], compact=True)  # None is a rule between two.

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = "Compare two runs", _KEYS
            yield self._list
            yield Static("For any other pair: graphstep compare A B [GRAPH]", markup=False, classes="note")

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_open(event.option_index)

    def action_open(self, index: int | None = None) -> None:
        if self.is_active:
            self.dismiss(self._offers[(self._list.highlighted or 0) if index is None else index])


def _entry(number: int, offer: Offer) -> Text:
    return Text.assemble((f"{number} {offer.title}\n", "bold"), (f"  {offer.about}", "not bold"))
