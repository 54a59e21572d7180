"""A list to choose from, whose screen keeps the keyboard."""

from collections.abc import Iterable

from rich.text import Text
from textual.widgets import OptionList

from tui.terminal.palette import colour


class Choices(OptionList, can_focus=False):
    """A list whose current row has a mark, since a tint does not show without colours."""

    def __init__(self) -> None:
        super().__init__(compact=True)
        self._rows: list[Text] = []

    def offer(self, rows: Iterable[Text]) -> None:
        self._rows = list(rows)
        self.set_options(self._prompt(i, i == 0) for i in range(len(self._rows)))
        self.highlighted = 0 if self._rows else None

    def browse(self, by: int) -> None:
        if (old := self.highlighted) is not None:
            self.highlighted = new = (old + by) % len(self._rows)
            for i in old, new:
                self.replace_option_prompt_at_index(i, self._prompt(i, i == new))

    def _prompt(self, index: int, current: bool) -> Text:
        return Text.assemble(("▶ " if current else "  ", colour("yellow")), self._rows[index])
