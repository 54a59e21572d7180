"""The view of a script: whatever its calls of `show` mark, beside its own source."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from algorithms.scripting.calling import usual_sink
from algorithms.scripting.script import Script
from algorithms.scripting.shown import MARKS, State, Thing
from algorithms.stepping.step import Step
from lessons.engine.scripts.narration import ScriptNarration
from tui.figure.cells.prose import text_rows
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.graph.thinning import Sample
from tui.figure.legend import (
    ChipSample,
    Legend,
    LegendEntry,
    LineSample,
    TintSample,
)
from tui.figure.panel import TextRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import GROUPS, group
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.terminal.text import shortened
from tui.views.base import MOST_BESIDE_PANELS, Panel, View
from tui.views.groups.tints import Look
from tui.views.scripted import panels
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Palette
from tui.views.scripted.marks import against_sample, edge_sample, marks_of
from tui.views.scripted.picture import add_edges, add_ending, add_regions, add_vertices, raised, subjects_of
from tui.views.scripted.source import Source
from tui.views.scripted.survey import PANEL_WIDTH, Survey, rows_for
from tui.views.scripted.words import Words, label_entries, labels_of


class ScriptView(View):
    title = "Graph"
    poster = "show", 4
    zoomable = labels_both_arcs = True
    legend_rows = 2

    @classmethod
    def of(cls, mode: Mode) -> View:
        return cls(mode)

    def __init__(self, mode: Mode) -> None:
        assert mode.recording
        assert isinstance(mode.narration, ScriptNarration)
        script = mode.recording.script
        self._recording, self._source = mode.recording, Source(script, mode.narration)
        self._arcs = arcs = Arcs(mode.problem)
        root = mode.options.get("source") or 0
        weights = [arcs.weight_text(u, v) for u, v in arcs.pairs] if arcs.weighted else None
        self.network = Network(mode.problem, weights, root=root, two_sided=script.wants_sides)
        self.settings = _settings_of(mode, script, arcs.names)
        self._busy = len(arcs.names) > MOST_BESIDE_PANELS
        self._surveyed: Survey | None = None
        self._palette, self._lost = Palette([], []), set[Thing]()
        """As of the latest picture, which the legend and the panels follow."""

    @property
    def _survey(self) -> Survey:
        """Return what the whole run uses, which is nothing while the script is still running."""
        count, pairs = len(self._arcs.names), self._arcs.pairs
        if self._surveyed is None and self._recording.finished:
            self._surveyed = Survey(self._recording.steps(), count, pairs)
        return self._surveyed or Survey((), count, pairs)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        arcs, state, survey = self._arcs, step.state, self._survey
        marks, before = (marks_of(shown, arcs.directed) for shown in state)
        drawing = self.network.drawing(viewport, subjects_of(step, marks, before))
        sample, earlier, grouping = Sample(arcs.pairs, viewport), *map(survey.groups.at, state[::-1])
        looks: Mapping[int, Look] = {}
        if survey.groups.count:
            self._palette = self._palette_in(drawing, survey)
            looks = self._palette.at(grouping)
            add_regions(drawing, len(arcs.names), grouping, earlier, looks)
        add_edges(drawing, arcs, step, marks, before, sample)
        add_vertices(drawing, len(arcs.names), marks, looks, survey.vertex_marks)
        add_ending(drawing, step, viewport.width)
        picture = sample.admitted(drawing.picture())
        words = Words(drawing, arcs, marks, viewport)
        figure, self._lost = words.added(tuple(map(raised, picture.figure)), labels_of(state, arcs.directed))
        hidden = picture.hidden
        # Zooming is no help to a label that is only cut short.
        if hidden != "names" and words.left_out:
            hidden = "some labels"
        return picture._replace(
            figure=figure, hidden=hidden, caveat="groups overlap" if grouping.overlaps else picture.caveat
        )

    def _palette_in(self, drawing: GraphDrawing, survey: Survey) -> Palette:
        """Return the groups' looks. Places are measured from the first vertex, so that panning changes nothing."""
        points = list(map(drawing.at, range(len(self._arcs.names))))
        relative = tuple((x - points[0][0] + 0.5, y - points[0][1] + 0.5) for x, y in points)
        return survey.groups.palette(relative, drawing.reach)

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        survey, entries = self._survey, list[LegendEntry]()
        for mark in MARKS:
            samples: list[ChipSample | LineSample] = []
            if mark in survey.vertex_marks:
                samples.append(ChipSample(mark, shrunk=picture.hidden == "names"))
            if mark in survey.edge_marks:
                samples.append(edge_sample(mark, self._busy))
            if samples:
                entries.append((*samples, mark))
            if mark == min(survey.against, key=MARKS.index, default=""):
                entries.append((against_sample(mark), "against the arc"))
        return [*entries, *self._group_entries(), *label_entries(self._arcs, survey.labelled)]

    def _group_entries(self) -> Legend:
        groups, looks = self._survey.groups, self._palette.looks
        if not groups.count:
            return []
        if len(groups.named) != groups.count or groups.count > GROUPS:
            return [(TintSample([group(i) for i in range(min(groups.count, 3))]), "groups")]
        entries = []
        for name, number in groups.named.items():
            look = looks[number] if number < len(looks) else Look(group(number), "●")
            entries.append((TintSample(look.role, look.mark), shortened(name, 12)))
        return entries

    def code_panel(self, marks: CodeMarks) -> Panel:
        return self._source.panel(marks)

    def panel_width(self, width: int) -> int:
        return min(self._source.width + 4, width * (7 if self._busy else 9) // 20)

    def panels(self) -> Sequence[Panel]:
        survey, recording, found = self._survey, self._recording, []
        if failure := recording.failure:
            rows = len(panels.error_lines(recording.script, failure, PANEL_WIDTH + 2))

            def error(_: Step[State], viewport: Viewport) -> TextRows:
                return text_rows(panels.error_lines(recording.script, failure, viewport.width), viewport)

            found.append(Panel("Error", error, min(rows, 5), rows, ink="red", applies=_is("failed")))
        if survey.returned:
            rows, returned = rows_for(survey.returned), partial(panels.returned_rows, survey.returned)
            found.append(Panel("Returned", returned, min(rows, 9), rows, applies=_is("done")))
        if survey.values:
            rows, title = survey.value_rows, "Values, ▸ changed"
            found.append(Panel(title, panels.values_rows, min(rows, 3), rows, applies=_is_not("done")))
        if recording.printed:
            rows = min(recording.printed.count("\n") + 1, 8)
            found.append(Panel("Printed", partial(panels.printed_rows, recording.printed), 2, rows))
        if survey.depth:
            rows = min(survey.depth + 1, 8)
            found.append(Panel("Calls", panels.calls_rows, 1, rows, applies=_is_not("done", "failed")))
        if survey.labels:
            rows = min((survey.labels + 2) // 3, 12)
            found.append(Panel("Labels", self._labels, min(rows, 2), rows))
        return found

    def _labels(self, step: Step[State], viewport: Viewport) -> TextRows:
        return panels.labels_rows(self._arcs, self._lost, step, viewport)


def _settings_of(mode: Mode, script: Script, names: Sequence[str]) -> str:
    """Return what the header says of a run: its ends if it has any, or else a few words about the algorithm."""
    source, sink = mode.options.get("source"), mode.options.get("sink")
    if sink is None and script.needs_sink:
        sink = usual_sink(len(names), source)
    ends = [f"from {names[source or 0]}"] if script.takes_source and names else []
    ends += [f"to {names[sink]}"] if sink is not None and names else []
    about = mode.narration.tagline
    if ends and about != script.name:
        about = ""
    return " ".join(filter(None, [shortened(about, 48), *ends])) or "your algorithm"


def _is(event: str) -> Callable[[Step[State]], bool]:
    return lambda step: step.event == event


def _is_not(*events: str) -> Callable[[Step[State]], bool]:
    return lambda step: step.event not in events
