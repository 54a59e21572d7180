"""The base of screens whose work runs in a child process, with its progress in a row."""

from collections.abc import Awaitable, Callable, Iterator
from typing import Any

from textual import work
from textual.containers import HorizontalGroup
from textual.widgets import ProgressBar, Static

from algorithms.errors import InputError
from algorithms.reporting import progress_to
from algorithms.text import printable
from tui.screens.common.base import ActionScreen
from tui.session.child import ChildError, run_in_child
from tui.widgets.bars import KeyBar


class BackgroundWorkScreen(ActionScreen):
    def __init__(self) -> None:
        super().__init__()
        self.running = self._received = False
        self.finished = False
        """Whether the latest work ran to its end."""
        self._progress = ProgressBar(total=1, show_eta=False, show_percentage=False)
        self._status = Static(markup=False, id="status")
        self.progress_row = HorizontalGroup(self._progress, self._status, id="progress")

    def receive(self, item: Any) -> None:
        """Take one item that the child has yielded."""
        raise NotImplementedError

    def show(self) -> None:
        """Bring the results on screen up to date."""
        raise NotImplementedError

    def recolour(self) -> None:
        super().recolour()
        self.show()

    def failure(self) -> str:
        """Return what is wrong with work that ran to its end, or an empty string."""
        return ""

    def completed(self) -> None:
        """Note that the work ran to its end. Work that is cancelled or stops does not come here."""

    def has_results(self) -> bool:
        """Return whether the latest run has given anything to keep."""
        return self._received

    def start(self, function: Callable[..., Iterator[Any]], *arguments: Any) -> None:
        def receive(item: Any) -> None:
            self._received = True
            self.receive(item)

        self.start_work(lambda: run_in_child(function, arguments, receive))

    def start_work(self, job: Callable[[], Awaitable[None]]) -> None:
        """Start the job, and cancel any that is under way."""
        self._received = self.finished = False
        self._progress.update(progress=0)
        self.set_status("Starting", running=True)
        self._follow(job)

    def show_progress(self, task: str, share: float | None) -> None:
        if share != 1:  # That ends one task, which may be a small part of the work.
            self._progress.update(progress=max(share or 0, self._progress.progress))
            self._status.update(printable(task))

    def action_cancel(self) -> None:
        if self.running:
            self.workers.cancel_node(self)
            self.set_status("Cancelled." + (" The results so far are kept." if self.has_results() else ""))

    @work(exclusive=True)
    async def _follow(self, job: Callable[[], Awaitable[None]]) -> None:
        try:
            with progress_to(self.show_progress):
                await job()
        except (InputError, ChildError) as error:
            self.set_status(f"Stopped: {error}", failed=True)
        else:
            self._progress.update(progress=1)
            self.finished = True
            self.completed()
            self.set_status(self.failure() or "Finished.", failed=bool(self.failure()))

    def set_status(self, message: str, running: bool = False, failed: bool = False) -> None:
        self.running = running
        self._status.update(printable(message))
        self._status.set_class(failed, "error")
        self.query_one(KeyBar).redraw()
        self.show()
