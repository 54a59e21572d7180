"""The editor's preview for a script, whose run is waited for in the background."""

from collections import deque
from threading import Thread
from typing import Any

from algorithms.stepping.step import Step
from algorithms.text import counted
from tui.figure.cells.prose import paragraph, spans_of
from tui.session.mode import Mode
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

    def _look(self) -> None:
        if not (self._mode and self._mode.recording) or self._shown_last:
            return
        if self._runner is None:
            self._mode.recording.start()
            self._runner = Thread(target=_keep_last, args=(self._mode, self._last), daemon=True)
            self._runner.start()
        self.redraw()

    def ending(self, width: int) -> tuple[str, Lines, Step[Any] | None]:
        assert self._mode
        assert self._mode.recording
        last = self._last[0] if self._last else None
        self._shown_last = last is not None
        if last:
            spans = spans_of(self._mode.tell(last).phrases)
        else:
            spans = [(f"running… {counted(self._mode.recording.show_count, 'step')}", "orange")]
        return f"{self._mode.narration.title} on this graph", paragraph(spans, width), last


def _keep_last(mode: Mode, last: deque[Step[Any]]) -> None:
    last.extend(deque(mode.steps(), maxlen=1))
