"""The editor's preview for a script, whose run is waited for in the background."""

from collections import deque
from functools import partial
from threading import Thread
from typing import Any

from algorithms.stepping.step import Step
from algorithms.text import counted
from tui.figure.cells.prose import paragraph, spans_of
from tui.session.mode import Mode
from tui.teaching.outcome import Outcome
from tui.views.aside import Lines
from tui.widgets.preview import Preview

_SECONDS_BETWEEN_LOOKS = 0.2


class ScriptPreview(Preview):
    """Starts a run only when its timer next fires, so that a burst of edits starts only one."""

    _mode: Mode | None = None
    _runner: Thread | None = None
    _shown_last = False

    def on_mount(self) -> None:
        self.set_interval(_SECONDS_BETWEEN_LOOKS, self._look)

    def end_processes(self) -> None:
        if self._mode and self._mode.recording:
            self._mode.recording.cancel()

    def run(self, mode: Mode) -> None:
        self.end_processes()
        self._mode, self._runner, self._shown_last = mode, None, False
        self._last: deque[Step[Any]] = deque()
        self._outcomes: list[Outcome] = []

    def _look(self) -> None:
        if not (self._mode and self._mode.recording) or self._shown_last:
            return
        if self._runner is None:
            self._mode.recording.start()
            keep = partial(_keep_outcome, self._outcomes) if self._goals else partial(_keep_last, self._last)
            self._runner = Thread(target=keep, args=(self._mode,), daemon=True)
            self._runner.start()
        self.redraw()

    def ending(self, width: int) -> tuple[str, Lines, Step[Any] | None]:
        assert self._mode
        assert self._mode.recording
        if self._outcomes:
            self._outcome, self._shown_last = self._outcomes[0], True
            return super().ending(width)
        last = self._last[0] if self._last else None
        self._shown_last = last is not None
        if last:
            spans = spans_of(self._mode.tell(last).phrases)
        else:
            spans = [(f"running… {counted(self._mode.recording.show_count, 'step')}", "orange")]
        title = "Challenge" if self._goals else f"{self._mode.narration.title} on this graph"
        return title, paragraph(spans, width), last


def _keep_outcome(outcomes: list[Outcome], mode: Mode) -> None:
    outcomes.append(Outcome(mode))


def _keep_last(last: deque[Step[Any]], mode: Mode) -> None:
    last.extend(deque(mode.steps(), maxlen=1))
