"""The editor's drawing board: a cursor over a draft, moved by keys or the mouse."""

from typing import NamedTuple

from textual import events
from textual.message import Message

from lessons.engine.question import Target
from tui.editing.draft import Point
from tui.editing.history import History
from tui.editing.picture import DraftPicture
from tui.figure.camera import Camera
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.render import render
from tui.figure.picture import Viewport
from tui.widgets.canvas_widget import CanvasWidget


class Press(NamedTuple):
    cell: tuple[int, int]
    target: Target | None
    dragged: bool = False


class Board(CanvasWidget):
    class Clicked(Message):
        def __init__(self, button: int, twice: bool) -> None:
            super().__init__()
            self.button, self.twice = button, twice

    class Dragged(Message):
        def __init__(self, vertex: int, to: Point, again: bool) -> None:
            super().__init__()
            self.vertex, self.to, self.again = vertex, to, again

    def __init__(self, history: History) -> None:
        super().__init__()
        self._history, self._picture = history, DraftPicture(history.draft, history.area)
        self.cursor: Point = (0.5, 0.5)
        """Where the cursor is, as shares of the visible area."""
        self.chosen: Target | None = None
        self.origin: int | None = None
        """The vertex from which an edge is being drawn."""
        self._camera = Camera().aimed(self.cursor)
        self._inside = Canvas(0, 0)
        self._drawn = self._picture
        self._press: Press | None = None

    @property
    def picture(self) -> DraftPicture:
        if self._picture.draft != self._history.draft:
            self._picture = DraftPicture(self._history.draft, self._history.area)
        return self._picture

    @property
    def point(self) -> Point:
        return self._history.area.point(self.cursor)

    def draw(self, canvas: Canvas) -> None:
        outline(canvas)
        caption(canvas, 0, "Graph" if self._camera.zoom == 1 else f"Graph, ×{self._camera.zoom:g}")
        area = self._inside = canvas.part(1, 1, canvas.width - 2, canvas.height - 2)
        x, y = self._cell()
        if not (0 <= x < area.width and 0 <= y < area.height):
            self._camera = Camera(self._camera.zoom, self.cursor).aimed(self.cursor)
            x, y = self._cell()
        self._drawn = self.picture
        viewport = Viewport(area.width, area.height, camera=self._camera)
        render(area, self.picture.figure(viewport, self.chosen, self.origin, (x + 0.5, y + 0.5)))

    def _cell(self) -> tuple[int, int]:
        width, height, left, top = self._camera.window(self._inside.width, self._inside.height)
        return round(self.cursor[0] * (width - 1)) - left, round(self.cursor[1] * (height - 1)) - top

    def put_cursor(self, x: int, y: int) -> None:
        width, height, left, top = self._camera.window(self._inside.width, self._inside.height)
        across, down = ((x + left) / max(width - 1, 1), (y + top) / max(height - 1, 1))
        self.cursor = min(max(across, 0), 1), min(max(down, 0), 1)

    def nudge(self, across: int, down: int) -> None:
        x, y = self._cell()
        self.put_cursor(x + 2 * across, y + down)

    def choose_under_cursor(self) -> None:
        """Choose what the cursor is on. While an edge is being drawn, only a vertex can be chosen."""
        if self._drawn is not self.picture:
            self.draw(Canvas(self._inside.width + 2, self._inside.height + 2))
        found = self._inside.target_at(*self._cell())
        self.chosen = None if self.origin is not None and found and found[0] == "edge" else found

    def choose(self, target: Target | None) -> None:
        self.chosen = target
        if target:
            x, y = self.picture.pins[list(map(int, target[1:]))].mean(axis=0).tolist()
            self.cursor = x, y

    def zoom(self, levels: int) -> None:
        self._camera = Camera(self._camera.zoomed(levels).zoom, self.cursor).aimed(self.cursor)
        self.redraw()

    def on_mouse_scroll_up(self) -> None:
        self.zoom(1)

    def on_mouse_scroll_down(self) -> None:
        self.zoom(-1)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        cell = event.x - 1, event.y - 1
        self._press = Press(cell, self._inside.target_at(*cell))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        press, cell = self._press, (event.x - 1, event.y - 1)
        if event.button != 1 or not press or (cell == press.cell and not press.dragged):
            return
        self._press = press._replace(dragged=True)
        if press.target and press.target[0] == "vertex":
            self.put_cursor(*cell)
            self.post_message(self.Dragged(int(press.target[1]), self.point, press.dragged))

    async def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        press, self._press = self._press, None
        x, y = event.x - 1, event.y - 1
        if not (press and press.dragged) and 0 <= x < self._inside.width and 0 <= y < self._inside.height:
            self.put_cursor(x, y)
            self.choose_under_cursor()
            self.post_message(self.Clicked(event.button, event.chain == 2))
