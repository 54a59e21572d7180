"""Past benchmark runs, a file of results from elsewhere, and the cache of workloads."""

import os
from collections.abc import Mapping
from typing import Any, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList, Static

from algorithms.bench import cache, store
from algorithms.bench.records import Run
from algorithms.stepping.parameters import Parameter
from algorithms.text import counted, printable
from tui.charts.timings import summary
from tui.screens.common.options import OptionsScreen
from tui.terminal.quoting import typed_path
from tui.terminal.units import short

_KEYS = (
    "[@click=screen.open]enter open[/]  [@click=screen.mark]space mark to overlay[/]  "
    "[@click=screen.file]f file[/]  [@click=screen.dismiss]esc close[/]"
)
_FILE = Parameter("file", "A run's own .jsonl file, or a .json or .csv export, from any machine.", str, "")


class PastRunsScreen(ModalScreen[list[Run] | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape", "dismiss", "Close"),
        ("space", "mark", "Mark"),
        ("f", "file", "Open a file"),
        ("c", "clear_cache", "Clear the cache"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._runs = store.past_runs()
        self.opened: list[str] = []
        """The files that were opened by name."""
        self._marked: Run | None = None
        self._list, self._note = OptionList(compact=True), Static(classes="note")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = "Past runs", _KEYS
            yield from (self._list, self._note)

    def on_mount(self) -> None:
        self._show(0)

    def _show(self, highlighted: int | None, message: str = "") -> None:
        self._list.set_options(
            Text(
                f"{'A' if run is self._marked else ' '} {summary(run)}",
                "bold" if run is self._marked else "",
            )
            for run in self._runs
        )
        self._list.highlighted = highlighted if self._runs else None
        cached = cache.entries()
        size = f"{counted(len(cached), 'workload')} cached"
        size += f", {short(sum(entry.size for entry in cached))}B" if cached else ""
        hint = "" if self._runs else "No run is saved yet."
        if self._marked:
            hint = "Enter on another run overlays the two."
        self._note.update(
            f"{message or hint}\n{size}" + ("  [@click=screen.clear_cache]c clears them[/]" if cached else "")
        )

    def action_mark(self) -> None:
        if (at := self._list.highlighted) is not None:
            self._marked = None if self._runs[at] is self._marked else self._runs[at]
            self._show(at)

    def on_option_list_option_selected(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        if (at := self._list.highlighted) is None or not self.is_active:
            return
        chosen = self._runs[at]
        runs = [chosen] if self._marked is None or self._marked is chosen else [self._marked, chosen]
        if len({run.unit for run in runs}) > 1:
            self._show(at, "Those two count different things, and cannot share a chart.")
        else:
            self.dismiss(runs)

    def action_file(self) -> None:
        def read(given: Mapping[str, Any]) -> list[Run]:
            path = os.path.expanduser(typed_path(_FILE.value(given["file"])))
            runs = store.open_runs(path)
            self.opened.append(path)
            return runs

        def add(runs: list[Run] | None) -> None:
            self._runs[:0] = runs or []
            self._show(0)

        self.app.push_screen(OptionsScreen("Open results", [_FILE], {}, read), add)

    def action_clear_cache(self) -> None:
        try:
            cache.clear()
        except OSError as error:
            self.notify(
                printable(f"Cannot clear the cache: {error.strerror}"), severity="error", markup=False
            )
        self._show(self._list.highlighted)
