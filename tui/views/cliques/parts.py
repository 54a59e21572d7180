"""What a lesson can point at in Bron–Kerbosch's picture."""

from collections.abc import Collection

from algorithms.cliques.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import REJECTED
from tui.figure.shapes import Chip, Figure, Identity, Text
from tui.views.cliques.moment import dropped_out
from tui.views.cliques.tree import MARKS


def parts_of(step: Step[State], figure: Figure) -> dict[str, list[Identity]]:
    state = step.state
    sets = {"R": state.R, "P": state.P, "X": state.X}
    pivot = () if state.pivot is None else (state.pivot,)
    degeneracy = step.facts.get("degeneracy")
    false = [s.id for s in figure if isinstance(s, Chip) and s.id[0] == "found" and s.role == REJECTED]
    return {
        **{f"set {name}": [("set", name), ("more", name), *_vertices(held)] for name, held in sets.items()},
        "dropped out": [("member", v) for v in dropped_out(state)],
        "pivot": [("star",), ("reach",), ("hook",), *_vertices(pivot)],
        "skipped": _vertices(state.skipped),
        "call tree": [("first call",), ("call",), ("branch",), ("outcome",)],
        "cut off": _tips(figure, "cut"),
        "dead ends": _tips(figure, "dead_end") if state.has_X else [],
        "false reports": [] if state.has_X else [*_tips(figure, "false"), *false],
        "order": [("order",), ("place",), ("degree",)],
        "degeneracy": [("degree", v) for v, later in state.order.tolist() if later == degeneracy],
    }


def _vertices(vertices: Collection[int]) -> list[Identity]:
    return [("vertex", v) for v in vertices]


def _tips(figure: Figure, outcome: str) -> list[Identity]:
    """Return the identities of the tips of the call tree that have this outcome's mark."""
    marks = (shape for shape in figure if isinstance(shape, Text) and shape.id[0] == "outcome")
    paths = [mark.id[1:] for mark in marks if mark.text == MARKS[outcome][0]]
    return [(kind, *path) for path in paths for kind in ("call", "outcome")]
