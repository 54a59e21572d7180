"""A form made from parameter declarations."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, VerticalGroup
from textual.message import Message
from textual.widgets import Checkbox, Input, Label, Select, Static

from algorithms.stepping.parameters import Parameter, as_text
from algorithms.text import printable


class Switch(Checkbox):
    """Shows its state by word and mark, and leaves Enter to submit the form."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "submit", show=False)]

    def watch_value(self) -> None:
        super().watch_value()
        self.label = "yes" if self.value else "no"
        self.BUTTON_INNER = "✓" if self.value else " "

    def on_mount(self) -> None:
        self.watch_value()

    def action_submit(self) -> None:
        self.post_message(Form.Submitted())


class Form(VerticalGroup):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("down", "app.focus_next", "Next"),
        ("up", "app.focus_previous", "Previous"),
    ]

    class Submitted(Message):
        pass

    def __init__(self, parameters: Sequence[Parameter], given: Mapping[str, Any]) -> None:
        super().__init__()
        self._parameters = {p.name: p for p in parameters if len(p.choices) != 1}
        self._fields = {name: _field(p, given.get(name)) for name, p in self._parameters.items()}
        self._note = Static(markup=False, classes="note")

    def compose(self) -> ComposeResult:
        for name, field in self._fields.items():
            yield HorizontalGroup(Label(self._parameters[name].label), field)
        yield self._note

    @property
    def values(self) -> dict[str, Any]:
        """The fields' values by name, with None for a field left at its default."""
        values: dict[str, Any] = {}
        for name, field in self._fields.items():
            value = field.value.strip() if isinstance(field, Input) else field.value
            untouched = not value or (isinstance(field, Select) and value == self._parameters[name].default)
            values[name] = None if untouched else value
        return values

    def complain(self, message: str) -> None:
        self._note.update(printable(message))
        self._note.add_class("error")

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if parameter := self._parameters.get(event.widget.name or ""):
            self._note.update(parameter.help)
            self._note.remove_class("error")

    def on_input_changed(self, event: Input.Changed) -> None:
        """Clear the other fields of the changed one's group, which are other ways of saying the same thing."""
        changed = self._parameters[event.input.name or ""]
        group = [p for p in self._parameters.values() if changed.group and p.group == changed.group]
        for other in group:
            field = self._fields[other.name]
            if isinstance(field, Input):
                if event.value and other is not changed:
                    field.value = ""
                field.placeholder = "" if any(self.values[p.name] for p in group) else _default(other)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.post_message(self.Submitted())


def _default(parameter: Parameter) -> str:
    return "" if parameter.default is None else as_text(parameter.default)


def _field(parameter: Parameter, value: Any) -> Input | Switch | Select[str]:
    if parameter.is_switch:
        return Switch("no", value is not None and parameter.check(value), name=parameter.name, compact=True)
    if parameter.choices:
        choices = [(choice, choice) for choice in parameter.choices]
        return Select(
            choices, value=value or parameter.default, allow_blank=False, name=parameter.name, compact=True
        )
    text = "" if value is None else printable(as_text(value))
    return Input(text, _default(parameter), name=parameter.name, compact=True)
