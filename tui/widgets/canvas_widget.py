"""The base of widgets that draw on a canvas."""

from textual import events
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.figure.cells.canvas import Canvas
from tui.terminal.palette import current_theme


class CanvasWidget(Widget):
    """Sends the terminal only what changed since the last drawing, and makes hotspots clickable."""

    PACED = False
    """Whether a drawing may be skipped when the next is already wanted."""

    def __init__(self) -> None:
        super().__init__()
        self.canvas, self._theme = Canvas(0, 0), current_theme()

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def redraw(self) -> None:
        pacer = getattr(self.app, "pacer", None) if self.PACED else None
        pacer.request(self._redraw_now) if pacer else self._redraw_now()

    def _redraw_now(self) -> None:
        old, new = self.canvas, self._drawing()
        if (old.width, old.height) != (new.width, new.height):
            self.refresh()
            return
        for y, start, stop in new.changes_from(old):
            self.refresh(Region(start, y, stop - start, 1))

    def _drawing(self) -> Canvas:
        self.canvas, self._theme = self.fresh_canvas(), current_theme()
        return self.canvas

    def fresh_canvas(self) -> Canvas:
        canvas = Canvas(*self.size)
        if canvas.width and canvas.height:
            self.draw(canvas)
        return canvas

    def is_outdated(self) -> bool:
        """Return whether the size or the theme has changed since the last drawing."""
        return (self.canvas.width, self.canvas.height) != self.size or self._theme != current_theme()

    def render_line(self, y: int) -> Strip:
        if self.is_outdated():
            self._drawing()
        if y >= self.canvas.height:
            return Strip.blank(self.size.width)
        return Strip(self.canvas.segments(y), self.canvas.width)

    async def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if action := at and self.canvas.action_at(*at):
            event.stop()
            await self.app.run_action(action, self.screen)
