"""The syllabus's topics in a list, with a step of the chosen one's run."""

from math import ceil
from typing import Any

from textual import events

from algorithms.stepping.step import Step
from lessons.engine.syllabus import Topic, topics
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import paragraph, spans_of, write_lines
from tui.session.mode import Mode
from tui.session.scripted import named_mode
from tui.session.sources import example
from tui.terminal.text import Span, shortened
from tui.views import view_of
from tui.views.base import View
from tui.widgets.canvas_widget import CanvasWidget

_WIDE, _TALL, _LIST_WIDTH, _LONGEST_LINE = 120, 32, 46, 100
_POSTER = 0.55
"""How far through its run a topic is shown."""


def key_of(index: int) -> str:
    """Return the key that opens the topic at this place, or "" if the digits have run out."""
    return "1234567890"[index : index + 1]


def first_run(topic: Topic) -> Mode:
    return named_mode(topic.name, {}, example(topic.examples[0]))


class Syllabus(CanvasWidget):
    def __init__(self) -> None:
        super().__init__()
        self.topics, self.index = list(topics().values()), 0
        self._modes = [first_run(topic) for topic in self.topics]
        self._posters: dict[int, tuple[View, Step[Any]]] = {}

    @property
    def rows(self) -> int:
        """The topics in one column of the list."""
        return len(self.topics) if self.size.width >= _WIDE else ceil(len(self.topics) / 2)

    def on_mount(self) -> None:
        self._timer = self.set_interval(0.1, self._look)

    def choose(self, index: int) -> None:
        self.index = index % len(self.topics)
        self._timer.resume()
        self.redraw()

    def end_processes(self) -> None:
        for mode in self._modes:
            assert mode.recording
            mode.recording.cancel()

    def _look(self) -> None:
        """Run the chosen topic and then the next, which is likely to be wanted. Passing over one does not run it."""
        for index in self.index, (self.index + 1) % len(self.topics):
            mode = self._modes[index]
            assert mode.recording
            if not mode.recording.wait(0):
                return
            if index not in self._posters:
                steps = list(mode.steps())
                self._posters[index] = view_of(mode), steps[round(_POSTER * (len(steps) - 1))]
                self.redraw()
        self._timer.pause()

    def draw(self, canvas: Canvas) -> None:
        if canvas.width >= _WIDE:
            box = canvas.part(0, 0, _LIST_WIDTH, canvas.height)
            outline(box)
            caption(box, 0, "In the order of a course")
            self._draw_list(box.part(1, 1, box.width - 2, box.height - 2))
            self._draw_preview(canvas.part(_LIST_WIDTH, 0, canvas.width - _LIST_WIDTH, canvas.height))
        else:
            self._draw_list(canvas.part(0, 0, canvas.width, self.rows))
            self._draw_preview(canvas.part(0, self.rows, canvas.width, canvas.height - self.rows))

    def _draw_list(self, canvas: Canvas) -> None:
        width = canvas.width // ceil(len(self.topics) / self.rows)
        pitch = max(min(canvas.height // self.rows, 4), 1)
        top = (canvas.height - pitch * self.rows + max(pitch - 2, 0)) // 2
        for i, (topic, mode) in enumerate(zip(self.topics, self._modes, strict=True)):
            column, row = divmod(i, self.rows)
            x, y, chosen = column * width, top + row * pitch, i == self.index
            ground, action = " on yellow/16" if chosen else "", f"choose({i})"
            lines: list[list[Span]] = [
                [
                    (" ▶ " if chosen else "   ", "yellow"),
                    (f"{key_of(i):1} ", "bold sky"),
                    (shortened(mode.narration.title, width - 6), "bold yellow" if chosen else "bold text"),
                ],
                [("     " + shortened(topic.tagline, width - 6), "muted")],
            ]
            for down, spans in enumerate(lines[:pitch]):
                canvas.write(x, y + down, (" " * width, f"text{ground}"), action=action)
                canvas.write(x, y + down, *((text, ink + ground) for text, ink in spans), action=action)

    def _draw_preview(self, canvas: Canvas) -> None:
        topic, mode, roomy = self.topics[self.index], self._modes[self.index], canvas.height >= _TALL
        outline(canvas)
        caption(canvas, 0, mode.narration.title if roomy else topic.tagline, ink="bold text")
        command = f" graphstep show {topic.name} {topic.examples[0]} "
        canvas.right(canvas.width - 2, canvas.height - 1, (command, "muted"))
        inside = canvas.part(2, 1 + roomy, canvas.width - 4, canvas.height - 2 - 2 * roomy)
        width, top, foot = min(inside.width, _LONGEST_LINE), 0, 3 if roomy else 0
        if roomy:
            rule = mode.narration.about.removeprefix(mode.narration.title).lstrip(". ")
            about = [*paragraph([(topic.opening, "text")], width), [], *paragraph([(rule, "muted")], width)]
            write_lines(inside, about)
            top = len(about) + 1
        area = inside.part(0, top, inside.width, inside.height - top - foot)
        if self.index not in self._posters:
            area.centre(area.width // 2, area.height // 2, ("running…", "faint"))
        elif area.width and area.height:
            view, step = self._posters[self.index]
            view.draw(area, step)
            sentence = paragraph(spans_of(mode.tell(step).phrases), width)
            write_lines(inside.part(0, inside.height - foot + 1, width, max(foot - 1, 0)), sentence)

    async def on_click(self, event: events.Click) -> None:
        """Act on a click in the list. The picture's own vertices answer to nothing here."""
        event.prevent_default()
        at = event.get_content_offset(self)
        if at and (action := self.canvas.action_at(*at) or "").startswith("choose"):
            await self.app.run_action(action, self.screen)
