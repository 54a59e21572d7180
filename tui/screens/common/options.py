"""The options form."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.screen import ModalScreen

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter
from tui.widgets.form import Form

_Result = TypeVar("_Result")


class OptionsScreen(ModalScreen[_Result | None]):
    """Closes with what `build` makes of the values, or stays open to say why it refused them."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss", "Cancel")]
    KEYS = "[@click=screen.apply]enter apply[/]  [@click=screen.dismiss]esc cancel[/]"

    def __init__(
        self,
        title: str,
        parameters: Sequence[Parameter],
        given: Mapping[str, Any],
        build: Callable[[Mapping[str, Any]], _Result],
    ) -> None:
        super().__init__()
        self._title, self._build = title, build
        self.form = Form(parameters, given)

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog", can_focus=False) as dialog:
            dialog.border_title, dialog.border_subtitle = self._title, self.KEYS
            yield from self.compose_body()

    def compose_body(self) -> ComposeResult:
        yield self.form

    def on_form_submitted(self) -> None:
        self.action_apply()

    def action_apply(self) -> None:
        if not self.is_active:
            return
        try:
            result = self._build(self.form.values)
        except InputError as error:
            self.form.complain(str(error))
        else:
            self.dismiss(result)
