"""Sorting out a run's labels by their variables: which are given at the start, and which are to be traced."""

from collections import Counter
from collections.abc import Sequence

from algorithms.scripting.shown import Shown, State
from algorithms.stepping.step import Step


def given_labels(shows: Sequence[Step[State]]) -> dict[str, Shown]:
    """Return a picture for each variable whose labels never change, and are shown only before the work begins.

    It begins with the first question, or with the first `now` from a line that is come to again.
    """
    visits = Counter(step.facts["line"] for step in shows)
    working = (
        i
        for i, step in enumerate(shows)
        if step.state.shown.questions
        or (step.state.shown.marks.get("now") and visits[step.facts["line"]] > 1)
    )
    start = next(working, 0)
    early, late = (
        [step.state.shown for step in part if step.state.shown.labels]
        for part in (shows[:start], shows[start:])
    )
    given = {shown.variable: shown for shown in early}
    changing = {shown.variable for shown in early if shown.labels != given[shown.variable].labels}
    traced = changing | {shown.variable for shown in late}
    return {name: shown for name, shown in given.items() if name not in traced and (name or not traced)}


def main_variable(shows: Sequence[Step[State]], of: type) -> str:
    """Return the variable that most often labels vertices, if `of` is int, or edges. In a tie it is the later."""
    pictures = (step.state.shown for step in reversed(shows))
    uses = Counter(shown.variable for shown in pictures if shown.variable and of in map(type, shown.labels))
    return max(uses, key=uses.__getitem__, default="")
