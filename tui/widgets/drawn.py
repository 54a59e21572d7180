"""The base of widgets that draw on a canvas."""

from textual import events
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.figure.cells.canvas import Canvas


class Drawn(Widget):
    """Sends the terminal only what changed since the last drawing, and makes hotspots clickable."""

    PACED = False
    """Whether a drawing may be skipped when the next is already wanted."""

    def __init__(self) -> None:
        super().__init__()
        self.canvas = Canvas(0, 0)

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
        for y in range(new.height):
            if old.chars[y] != new.chars[y] or old.inks[y] != new.inks[y]:
                cells = zip(old.chars[y], old.inks[y], new.chars[y], new.inks[y], strict=True)
                changed = [x for x, (a, a_ink, b, b_ink) in enumerate(cells) if a != b or a_ink != b_ink]
                # A cell more on each side keeps a wide character whole.
                self.refresh(
                    Region(changed[0] - 1, y, changed[-1] - changed[0] + 3, 1).intersection(self.size.region)
                )

    def _drawing(self) -> Canvas:
        self.canvas = Canvas(*self.size)
        if self.canvas.width and self.canvas.height:
            self.draw(self.canvas)
        return self.canvas

    def render_line(self, y: int) -> Strip:
        if (self.canvas.width, self.canvas.height) != self.size:
            self._drawing()
        if y >= self.canvas.height:
            return Strip.blank(self.size.width)
        return Strip(self.canvas.segments(y), self.canvas.width)

    async def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if action := at and self.canvas.action_at(*at):
            event.stop()
            await self.app.run_action(action, self.screen)
