"""The view of a script: whatever its calls of `show` mark."""

from collections.abc import Sequence

from algorithms.scripting.recording import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import EdgeStyle
from tui.figure.graph.network import Network
from tui.figure.picture import Picture, Viewport
from tui.session.scripted import ScriptMode
from tui.terminal.text import Span
from tui.views.base import Panel, View


class ScriptView(View):
    title, settings = "Graph", ""
    poster = "show", 4
    zoomable = True

    def __init__(self, mode: ScriptMode) -> None:
        self.network = Network(mode.problem)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        drawing, marks = self.network.drawing(viewport), step.state.shown.marks
        roles = {thing: mark for mark in ("waiting", "chosen", "now") for thing in marks.get(mark, ())}
        for u, v in self.network.pairs:
            drawing.edge(u, v, EdgeStyle(roles.get((u, v)) or roles.get((v, u), "plain")))
        for v in range(len(self.network.names)):
            drawing.vertex(v, roles.get(v, "plain"))
        return drawing.picture()

    def legend(self, step: Step[State], picture: Picture) -> Sequence[Sequence[Span]]:
        return []

    def panels(self) -> Sequence[Panel]:
        return []
