"""How a view says that a vertex, an edge or an arrow should look."""

from typing import NamedTuple

from tui.figure.graph.strokes import THIN
from tui.terminal.text import Span

SOLID, HOLLOW = "▶◢▼◣◀◤▲◥", "▷◿▽◺◁◸△◹"


class Arrow(NamedTuple):
    tail: int
    head: int
    ink: str
    shapes: str = SOLID
    """Its head for each of eight directions, clockwise from the right."""


class VertexLook(NamedTuple):
    colour: str
    marks: str = "  "
    """The characters before and after the name."""
    dot: str = "●"
    """What stands for the vertex where there is no room for its name."""
    ink: str = "bold paper"
    badge: Span | None = None
    """Written just above the chip, where that covers no other."""

    def chip(self, label: str) -> Span:
        return f"{self.marks[0]}{label}{self.marks[1]}", f"{self.ink} on {self.colour}"


class EdgeLook(NamedTuple):
    layer: int
    """Where edges cross, the higher shows."""
    colour: str
    stroke: int = THIN
    weight_ink: str = ""
    """Nothing hides the weight."""
    spotlight: bool = False
    minor: bool = False
    """Whether its weight gives way when the drawing is crowded."""
