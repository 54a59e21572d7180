"""What a step means for the picture, and when in the step each part moves."""

from algorithms.cliques.neighbours import EMPTY, Vertices
from algorithms.cliques.state import State
from algorithms.stepping.step import Step
from tui.figure.shapes import Motion

ENTERING = "root", "first", "branch"
"""The events that begin a call."""

EARLY, LATE = Motion((0, 0.6)), Motion((0.55, 1))
GROWS = Motion((0, 0.6), grows=True)


def prepares(step: Step[State]) -> bool:
    """Return whether the picture is of the arcs or the order, rather than of a call."""
    return step.event in ("start", "drop", "peel", "ordered") or "preparing" in step.facts


def is_ordered(step: Step[State]) -> bool:
    return step.event == "ordered" or "ordered" in step.facts


def chosen_now(step: Step[State]) -> int | None:
    """Return the vertex that the step picks. One that moves to X is left out, as it takes that set's look."""
    return None if step.event == "move" else step.facts.get("v", step.facts.get("u"))


def turn_of(state: State) -> tuple[int, ...]:
    """Return the turn in the order, for the identities of what is in the trays, which each turn fills afresh."""
    return state.R[:1] if len(state.order) else ()


def dropped_out(state: State) -> Vertices:
    """Return the vertices of its caller's P and X that the call under way has lost."""
    if not state.callers:
        return EMPTY
    return (state.callers[-1].P | state.callers[-1].X).difference(state.R, state.P, state.X)


def subjects(step: Step[State]) -> list[int]:
    """Return the vertices that matter in a step, the most important first."""
    facts, state = step.facts, step.state
    named = [facts[fact] for fact in ("source", "target", "v", "u", "witness") if fact in facts]
    sets = [] if prepares(step) else [*state.R[::-1], *sorted(state.P), *sorted(state.X)]
    return list(dict.fromkeys([*named, *facts.get("among", ()), *sets]))
