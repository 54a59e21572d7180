"""A dialog that stands for work which waits for a script, so that the app goes on answering."""

import asyncio
from collections.abc import Callable
from typing import ClassVar, TypeVar

from textual import work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Static

from algorithms.errors import InputError
from algorithms.text import printable

_Result = TypeVar("_Result")


class WaitingScreen(ModalScreen[_Result | None]):
    """Does the work on a thread. It closes with the result, or with None if the work is refused or given up."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss", "Cancel"), ("q", "app.quit", "Quit")]

    def __init__(
        self, words: str, job: Callable[[], _Result], stop: Callable[[], object] | None = None
    ) -> None:
        """`stop` is called when the dialog closes, to end a job that might otherwise go on for long."""
        super().__init__()
        self._words, self._job, self._stop = words, job, stop

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_subtitle = "[@click=screen.dismiss]esc cancel[/]"
            yield Static(printable(self._words), markup=False, classes="about")

    def on_mount(self) -> None:
        self._wait()

    def on_unmount(self) -> None:
        if self._stop:
            self._stop()

    @work
    async def _wait(self) -> None:
        result = None
        try:
            result = await asyncio.to_thread(self._job)
        except InputError as error:
            self.app.notify(printable(str(error)), severity="error", markup=False, timeout=15)
        while self in self.app.screen_stack and not self.is_active:  # A question about quitting is over it.
            await asyncio.sleep(0.1)
        if self.is_active:
            self.dismiss(result)
