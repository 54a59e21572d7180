"""Counting what makes a script's run hard to trace."""

from collections import Counter
from itertools import pairwise

from algorithms.scripting.shown import Cells
from tui.teaching.worksheets.exercise import Count
from tui.teaching.worksheets.scripted.run import Run

REVISIONS = "changes to a value that was set"


def difficulty(run: Run) -> dict[str, Count]:
    """Return the counts that are not 0. Whatever happens in a run happens at least once in one that is like it."""
    pictures = [step.state.shown for step in run.shows]
    questions = [asked for step in run.steps for asked in step.state.shown.questions]
    chosen = [
        {run.graph.usual(thing) for thing in shown.marks["chosen"] if isinstance(thing, tuple)}
        for shown in pictures
        if "chosen" in shown.marks
    ]
    replaced = [*run.label_changes(int), *run.label_changes(tuple)] or _cell_changes(run)
    events = {
        REVISIONS: sum(old not in ("", "∞") for old, _ in replaced),
        "chosen edges that are given up": 0 if replaced else sum(len(a - b) for a, b in pairwise(chosen)),
        "arcs used backwards": sum(
            len(turn.steps[0].state.shown.backwards.get("now", ())) for turn in run.turns
        ),
        "ties": sum(bool(asked.also) for asked in questions),
    }
    kinds = (asked.answer for asked in questions if asked.answer.kind in ("truth", "words"))
    events |= Counter(f"answers “{run.graph.written(answer)}”" for answer in kinds)
    counts = {
        "steps": Count.about(len(run.shows)),
        "turns": Count(len(run.turns), len(run.turns) // 10),
        "groups": Count(len(run.steps[-1].state.shown.groups)),
        **{name: Count(n, min(max(n // 4, 1), n - 1)) for name, n in events.items()},
    }
    return {name: count for name, count in counts.items() if count.value}


def _cell_changes(run: Run) -> list[tuple[str, str]]:
    """Return the old and new text each time that a cell of one of the script's tables changes."""
    return [
        (a, b)
        for step in run.shows
        for title, new in step.state.shown.structures.items()
        if isinstance(new, Cells) and isinstance(old := step.state.before.structures.get(title), Cells)
        for old_row, new_row in zip(old.texts, new.texts, strict=False)
        for a, b in zip(old_row, new_row, strict=False)
        if a != b
    ]
