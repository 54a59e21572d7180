"""The few words in the picture: a caption for the step, and a note beside each vertex that it is about."""

from collections.abc import Collection, Sequence
from functools import partial

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.roles import NOTE, NOW, PLAIN, REJECTED
from tui.figure.shapes import STRONG, Motion
from tui.terminal.text import shortened

_MOST_NOTES = 5
"""If a step has more notes of one kind than this, they would be clutter, so none is shown."""
_AT_ONCE, _LATE = Motion((0, 0.2)), Motion((0.6, 1))


def add_words(drawing: GraphDrawing, step: Step[State], names: Sequence[str], busy: bool) -> None:
    facts, state, note = step.facts, step.state, partial(_note, drawing)
    match step.event:
        case "start" if "source" in facts:
            drawing.note(facts["source"], "source", PLAIN)
        case "level":
            drawing.caption("frontier's turn", PLAIN)
        case "expand":
            note(facts["fresh"], "new", NOW)
            first = dict(state.offers.tolist())
            for v in _if_few(facts["taken"]):  # At once, since the last turn may have called it new.
                drawing.note(v, f"{shortened(names[first[v]], 8)} first", PLAIN, motion=_AT_ONCE)
            note(facts["visited"], "visited", PLAIN)
            if busy:
                found = len(facts["fresh"]) or "nothing"
                drawing.caption(f"{shortened(names[facts['u']], 8)} finds {found} new", NOW)
        case "mask":
            note(facts["visited"], "✕ visited", REJECTED)
            note(facts["found"], "✓ new", NOW)
            kept, dropped = len(facts["found"]), len(facts["visited"])
            drawing.caption(
                f"keep {kept}" + (f", drop {dropped}" if dropped else "") if kept else "nothing new", PLAIN
            )
        case "assign":
            note(facts.get("visited", ()), "again!", REJECTED)
        case "done":
            note(set(range(len(names))) - set(state.visits[:, 0].tolist()), "unreached", NOTE)
            if facts.get("endless"):
                drawing.caption(" it never ends ", REJECTED, STRONG)
            elif facts["reached"]:
                drawing.caption(f" done: {facts['reached']} reached ", PLAIN, STRONG)


def _if_few(vertices: Collection[int]) -> list[int]:
    return sorted(vertices) if len(vertices) <= _MOST_NOTES else []


def _note(drawing: GraphDrawing, vertices: Collection[int], text: str, role: str) -> None:
    for v in _if_few(vertices):
        drawing.note(v, text, role, motion=_LATE)
