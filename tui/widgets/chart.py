"""A plotext chart that follows its widget's size."""

from collections.abc import Callable

from rich.text import Text
from textual.widget import Widget


class ChartWidget(Widget):
    def __init__(self, build: Callable[[int, int], Text]) -> None:
        super().__init__()
        self._build = build

    def render(self) -> Text:
        return self._build(*self.size)
