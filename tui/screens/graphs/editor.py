"""The graph editor."""

from collections.abc import Callable, Mapping, Sequence
from math import isfinite
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Static

from algorithms.errors import InputError
from algorithms.stepping.parameters import Parameter, number
from algorithms.text import exact, printable
from lessons.engine.conditions import Condition
from lessons.engine.question import Target
from tui import actions
from tui.editing.draft import Draft
from tui.editing.history import History
from tui.screens.common.base import ActionScreen
from tui.screens.common.options import OptionsScreen
from tui.screens.common.saving import save_graph
from tui.screens.graphs.pasting import PasteScreen
from tui.terminal.text import shortened
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.board import Board
from tui.widgets.preview import Preview
from tui.widgets.script_preview import ScriptPreview


def _weight(text: Any) -> float:
    try:
        weight = float(number(text))
    except OverflowError:
        weight = float("inf")
    if not isfinite(weight):
        raise ValueError("be a finite number")
    return weight


class EditorScreen(ActionScreen):
    ACTIONS = actions.EDITOR
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, history: History, goals: Sequence[Condition] = ()) -> None:
        """The editor changes the caller's history. `goals` are a challenge to keep in view."""
        super().__init__()
        self.history = history
        self.held = (history,)  # Its file must not be saved over.
        preview = ScriptPreview if history.mode().recording else Preview
        self.board, self._preview = Board(history), preview(history, goals, self.available)
        self._title, self._hint = TitleBar(), Static(markup=False, id="hint")
        self._typed = ""
        """The text that was left unused in the edge-list dialog."""
        self._carried: Draft | None = None
        """The draft as it was before the move, while the arrows carry a vertex."""

    def compose(self) -> ComposeResult:
        yield from (self._title, Horizontal(self.board, self._preview), self._hint, KeyBar(self.available))

    def on_mount(self) -> None:
        self.action_next("vertex", 1)

    def on_screen_resume(self) -> None:
        self._show()

    def end_processes(self) -> None:
        self._preview.end_processes()

    def about(self) -> tuple[str, str]:
        return "Edit the graph", (
            "With the mouse: click an empty place for a vertex, and two vertices for an edge. Drag a vertex to move "
            "it. Double-click to rename or weigh, and right-click to delete."
        )

    @property
    def _vertex(self) -> int | None:
        chosen = self.board.chosen
        return int(chosen[1]) if chosen and chosen[0] == "vertex" else None

    @property
    def _edge(self) -> tuple[int, int] | None:
        chosen = self.board.chosen
        return (int(chosen[1]), int(chosen[2])) if chosen and chosen[0] == "edge" else None

    def _label(self, v: int) -> str:
        return shortened(self.history.draft.names[v], 16)

    def _advice(self) -> str:
        origin, v, edge = self.board.origin, self._vertex, self._edge
        if self._carried and v is not None:
            return f"Moving {self._label(v)} with the arrows. Enter puts it down, and esc puts it back."
        if origin is not None:
            return f"An edge from {self._label(origin)}: click its other end, or enter on it. Esc cancels."
        if v is not None:
            return f"Vertex {self._label(v)}. Enter starts an edge from it."
        if edge:
            draft = self.history.draft
            arcs = dict.fromkeys(f"{self._label(a)} → {self._label(b)}" for a, b, _ in draft.between(*edge))
            what = (
                f"Arc {' and '.join(arcs)}" if draft.directed else f"Edge {'–'.join(map(self._label, edge))}"
            )
            return f"{what}. Enter sets its weight."
        return "Enter adds a vertex here. So does a click on any empty place."

    def _show(self, problem: str = "") -> None:
        source = self.history.mode().source
        assert source
        start = self.history.draft.start
        details = source.caption, start and f"from {start}", "not saved" if self.history.unsaved else ""
        self._title.show("Edit", " · ".join(filter(None, details)))
        self._hint.update(printable(f"{problem[0].upper()}{problem[1:]}." if problem else self._advice()))
        self._hint.set_class(bool(problem), "error")
        self.board.redraw()
        self._preview.redraw()

    def _change(self, change: Callable[[Draft], Draft], then: Target | None, amend: bool = False) -> bool:
        """Make the change and choose `then`, or show why it is refused. Return whether it was made."""
        self._carried = self.board.origin = None
        try:
            self.history.do(change(self.history.draft), amend)
        except InputError as error:
            self._show(str(error))
            return False
        self.board.choose(then)
        self._show()
        return True

    def _ask(
        self, title: str, field: Parameter, change: Callable[[Draft, Any], Draft], amend: bool = False
    ) -> None:
        def apply(given: Mapping[str, Any]) -> None:
            if given[field.name] is not None:
                self.history.do(change(self.history.draft, field.check(given[field.name])), amend)

        self._carried = self.board.origin = None
        self.app.push_screen(OptionsScreen(title, [field], {}, apply))

    # The cursor

    def action_move(self, across: int, down: int) -> None:
        self.board.nudge(across, down)
        if self._carried and self._vertex is not None:
            draft = self.history.draft
            self.history.do(draft.moved(self._vertex, self.board.point), amend=draft is not self._carried)
        else:
            self.board.choose_under_cursor()
        self._show()

    def action_next(self, kind: str, by: int) -> None:
        vertices = [(v,) for v in range(len(self.history.draft.names))]
        ends = self.board.picture.network.pairs if kind == "edge" else vertices
        targets: list[Target] = [(kind, *end) for end in ends]
        self._carried = None
        if targets:
            outside = -1 if by > 0 else 0
            here = targets.index(self.board.chosen) if self.board.chosen in targets else outside
            self.board.choose(targets[(here + by) % len(targets)])
            self.board.origin = self.board.origin if kind == "vertex" else None
        self._show()

    def action_zoom(self, levels: int) -> None:
        self.board.zoom(levels)

    def on_board_clicked(self, event: Board.Clicked) -> None:
        self._carried = None
        if event.button == 3:
            self.action_delete()
        elif event.twice:
            self.action_weigh() if self._edge else self.action_rename()
        elif self._edge or (self.board.origin is not None and self._vertex is None):
            self.board.origin = None
            self._show()
        else:
            self.action_act()

    def on_board_dragged(self, event: Board.Dragged) -> None:
        if event.vertex < len(self.history.draft.names):
            self._change(
                lambda draft: draft.moved(event.vertex, event.to), ("vertex", event.vertex), event.again
            )

    # Changes

    def action_act(self) -> None:
        """Do what the hint says of enter: put down, begin or end an edge, weigh, or add a vertex."""
        origin, v = self.board.origin, self._vertex
        if self._carried or (origin is not None and origin == v):
            self._carried = self.board.origin = None
            self._show()
        elif origin is not None:
            self._link(origin, v)
        elif v is not None:
            self.board.origin = v
            self._show()
        else:
            self.action_weigh() if self._edge else self.action_add()

    def _link(self, origin: int, v: int | None) -> None:
        """Add an edge from `origin` to `v`, or to a new vertex at the cursor if `v` is None."""
        end, point = len(self.history.draft.names) if v is None else v, self.board.point

        def link(draft: Draft) -> Draft:
            return (draft.with_vertex(point) if v is None else draft).linked(origin, end)

        linked, draft = self._change(link, ("vertex", end)), self.history.draft
        if linked and draft.weighted and len(draft.between(origin, end)) == 1:
            self._ask_weight(origin, end, amend=True)

    def action_add(self) -> None:
        draft = self.history.draft
        point = self.board.point if self._vertex is None else self.history.area.roomiest(draft.positions)
        self._change(lambda draft: draft.with_vertex(point), ("vertex", len(draft.names)))

    def action_delete(self) -> None:
        v, edge = self._vertex, self._edge
        if v is not None:
            self._change(lambda draft: draft.without_vertex(v), None)
        elif edge:
            self._change(lambda draft: draft.unlinked(*edge), None)
        else:
            self._show("choose a vertex or an edge to delete")

    def action_carry(self) -> None:
        self.board.origin = None
        self._carried = None if self._carried or self._vertex is None else self.history.draft
        self.board.choose(self.board.chosen)
        self._show("choose a vertex to move" if self._vertex is None else "")

    def action_rename(self) -> None:
        if (v := self._vertex) is None:
            self._show("choose a vertex to rename")
        else:
            field = Parameter("name", "Any text that no other vertex has.", str, self._label(v))
            self._ask("Rename the vertex", field, lambda draft, name: draft.renamed(v, name))

    def action_weigh(self) -> None:
        self._ask_weight(*self._edge) if self._edge else self._show("choose an edge to weigh")

    def _ask_weight(self, u: int, v: int, amend: bool = False) -> None:
        about = f"Of {self._label(u)}–{self._label(v)}. It may be zero, negative or a fraction."
        field = Parameter("weight", about, _weight, exact(self.history.draft.between(u, v)[0].weight))
        self._ask("Weigh the edge", field, lambda draft, weight: draft.weighed(u, v, weight), amend)

    def action_turn(self) -> None:
        if edge := self._edge:
            self._change(lambda draft: draft.turned(*edge), self.board.chosen)
        else:
            self._show("choose an arc to turn")

    def action_direct(self) -> None:
        self._change(lambda draft: draft._replace(directed=not draft.directed), self.board.chosen)

    def action_clear(self) -> None:
        self._change(Draft.cleared, None)
        self._hint.update("The graph is cleared. Press u to have it back.")

    def action_travel(self, by: int) -> None:
        self._carried = self.board.origin = self.board.chosen = None
        possible = self.history.travel(by)
        self.board.choose_under_cursor()
        self._show("" if possible else f"there is nothing to {'redo' if by > 0 else 'undo'}")

    def action_paste(self, text: str = "") -> None:
        self._carried = self.board.origin = self.board.chosen = None

        def keep(typed: str | None) -> None:
            self._typed = typed or ""
            self.board.choose_under_cursor()
            self._show()

        self.app.push_screen(PasteScreen(self.history, text or self._typed), keep)

    def on_paste(self, event: events.Paste) -> None:
        self.action_paste(event.text)

    def action_save(self) -> None:
        self.app.push_screen(save_graph(self.history))

    def action_back(self) -> None:
        if not self._carried and self.board.origin is None:
            self.close()
            return
        if self._carried and self.history.draft is not self._carried:
            self.history.travel(-1)
        self._change(lambda draft: draft, self.board.chosen)

    def action_done(self) -> None:
        self.close()
