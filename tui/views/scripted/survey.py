"""What a whole run uses. The legend and the panels are chosen from this, so that they keep still between steps."""

from collections.abc import Iterable, Sequence

from algorithms.scripting.shown import State
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from tui.views.scripted.groups import Groups
from tui.views.scripted.marks import marks_against

PANEL_WIDTH = 31
"""Of the text in the narrowest panel."""


class Survey:
    def __init__(self, steps: Iterable[Step[State]], count: int, pairs: Sequence[tuple[int, int]]) -> None:
        self.vertex_marks: set[str] = set()
        self.edge_marks: set[str] = set()
        self.against: set[str] = set()
        """The marks that ever run against an arc."""
        self.labelled: set[type] = set()
        """The kinds of thing that ever have a label: int for vertices, and tuple for edges."""
        self.groups = Groups(count, pairs)
        self.depth = self.labels = self.values = self.value_rows = 0
        """The most at any one step."""
        self.returned = ""
        for step in steps:
            shown = step.state.shown
            for mark, things in shown.marks.items():
                for kind in set(map(type, things)):
                    (self.vertex_marks if kind is int else self.edge_marks).add(mark)
            self.against |= marks_against(shown)
            self.labelled.update(map(type, shown.labels))
            self.groups.at(shown)
            self.depth, self.labels = max(self.depth, step.depth), max(self.labels, len(shown.labels))
            rows = [rows_for(f"{name} = {value}") for name, value in shown.values.items()]
            self.values, self.value_rows = max(self.values, len(rows)), max(self.value_rows, sum(rows))
            if step.facts.get("returned") is not None:
                self.returned = as_text(step.facts["returned"])


def rows_for(text: str) -> int:
    """About how many, in the narrowest panel."""
    return 1 if len(text) <= PANEL_WIDTH else 1 + len(text) // (PANEL_WIDTH - 3)
