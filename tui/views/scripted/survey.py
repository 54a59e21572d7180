"""What a whole run uses. The legend, the panels and the structures' rooms are chosen from this, so they keep still."""

from collections.abc import Iterable

from algorithms.scripting.shown import State
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from tui.figure.structures.graphs import Bulk
from tui.terminal.text import text_width
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Groups
from tui.views.scripted.marks import marks_against
from tui.views.scripted.structures import Structures

PANEL_WIDTH = 31
"""Of the text in the narrowest panel."""
_MOST_SAMPLED = 48


class Survey:
    def __init__(self, steps: Iterable[Step[State]], arcs: Arcs) -> None:
        self.vertex_marks: set[str] = set()
        self.edge_marks: set[str] = set()
        self.against: set[str] = set()
        """The marks that ever run against an arc."""
        self.labelled: set[type] = set()
        """The kinds of thing that ever have a label: int for vertices, and tuple for edges."""
        self.groups = Groups(len(arcs.names), arcs.pairs)
        self.structures = Structures(arcs)
        self.depth = self.labels = self.values = self.value_rows = 0
        """The most at any one step."""
        self.first_values = 0
        """The number of the first `show` that gives values."""
        self.returned = ""
        self.captions: dict[str, str] = {}
        """The variable that each mark stands for, if the script was watched."""
        self.samples: list[Step[State]] = []
        """Steps from all through the run, and all of a short one."""
        stride = 1
        for index, step in enumerate(steps):
            if index % stride == 0 or step.event != "show":
                self.samples.append(step)
            if len(self.samples) > _MOST_SAMPLED:
                self.samples, stride = self.samples[::2], 2 * stride
            shown = step.state.shown
            has_own_legend = step.event == "done" and shown.captions
            for mark, things in () if has_own_legend else shown.marks.items():
                for kind in set(map(type, things)):
                    (self.vertex_marks if kind is int else self.edge_marks).add(mark)
            if step.event == "show":
                self.captions |= shown.captions
            self.against |= marks_against(shown)
            self.labelled.update(() if has_own_legend else map(type, shown.labels))
            self.groups.at(shown)
            self.structures.survey(shown)
            self.depth, self.labels = max(self.depth, step.depth), max(self.labels, len(shown.labels))
            rows = [rows_for(f"{name} = {value}") for name, value in shown.values.items()]
            self.values, self.value_rows = max(self.values, len(rows)), max(self.value_rows, sum(rows))
            if rows and not self.first_values:
                self.first_values = shown.number
            if step.facts.get("returned") is not None:
                self.returned = as_text(step.facts["returned"])
        name_width = max(map(text_width, arcs.names), default=1)
        self.bulk = Bulk(
            len(arcs.names), len(arcs.pairs), name_width, arcs.weighted or tuple in self.labelled
        )


def rows_for(text: str) -> int:
    """About how many, in the narrowest panel."""
    return 1 if len(text) <= PANEL_WIDTH else 1 + len(text) // (PANEL_WIDTH - 3)
