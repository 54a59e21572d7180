"""The list of a mode's presets."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList

from algorithms.stepping.parameters import as_text
from lessons.engine.presets import Preset
from tui.terminal.palette import colour
from tui.widgets.choices import Choices

_KEYS = "↑↓ browse  [@click=screen.choose]enter use it[/]  [@click=screen.dismiss]esc cancel[/]"


class PresetsScreen(ModalScreen[Preset | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape,u,q", "dismiss", "Cancel"),
        ("down", "browse(1)", "Next"),
        ("up", "browse(-1)", "Previous"),
        ("enter,space", "choose", "Use it"),
    ]

    def __init__(self, title: str, presets: Sequence[Preset]) -> None:
        super().__init__()
        self._title, self._presets = title, presets
        self._list = Choices()

    def on_mount(self) -> None:
        self._list.offer(_row(*pair) for pair in enumerate(self._presets, 1))

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = f"{self._title} presets", _KEYS
            yield self._list

    def action_browse(self, by: int) -> None:
        self._list.browse(by)

    def action_choose(self) -> None:
        self._choose(self._list.highlighted or 0)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._choose(event.option_index)

    def on_key(self, event: events.Key) -> None:
        if event.key in [str(number) for number in range(1, len(self._presets) + 1)]:
            event.stop()
            self._choose(int(event.key) - 1)

    def _choose(self, index: int) -> None:
        if self.is_active:
            self.dismiss(self._presets[index])


def _row(number: int, preset: Preset) -> Text:
    options = [
        name if value is True else f"{name} {as_text(value)}" for name, value in preset.options.items()
    ]
    given = ", ".join(filter(None, [preset.graph, *options]))
    return Text.assemble(
        (f"{number} ", f"bold {colour('sky')}"),
        (preset.name, "bold"),
        (f"  {given}\n", colour("muted")),
        f"    {preset.about}",
    )
