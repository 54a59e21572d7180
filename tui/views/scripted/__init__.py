"""The view of a script: whatever its calls of `show` mark, beside its own source."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache, partial

from algorithms.scripting.calling import usual_sink
from algorithms.scripting.script import Script
from algorithms.scripting.shown import MARKS, Shown, State
from algorithms.stepping.step import Step
from lessons.engine.scripts.narration import ScriptNarration
from tui.figure.cells.prose import text_rows
from tui.figure.graph.network import Network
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
from tui.figure.shapes import Figure, Identity, Shape
from tui.figure.structures.sharing import Sharing
from tui.session.comparing.beats import Standing
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.terminal.text import shortened
from tui.views.base import MOST_BESIDE_PANELS, NARROWEST_WIDE_PICTURE, Panel, View
from tui.views.groups.tints import Look
from tui.views.scripted import panels
from tui.views.scripted.drawn import Drawn, drawn
from tui.views.scripted.graph import Arcs
from tui.views.scripted.marks import against_sample, edge_sample, reversed_if
from tui.views.scripted.source import Source
from tui.views.scripted.structures import Structures
from tui.views.scripted.structures.members import target_of
from tui.views.scripted.survey import PANEL_WIDTH, Survey, rows_for
from tui.views.scripted.words import label_entries

_BESIDE_PANELS, _ALONE = Viewport(41, 16), 78
"""The room that a terminal of 80×24 leaves beside the panels, and the width that it has without them."""
_WORTH_THE_WIDTH = 1.12
"""How much better the picture must read for the panels to make way."""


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
        self.network = Network(
            mode.problem,
            arcs.weight_texts(),
            root=mode.options.get("source") or 0,
            two_sided=script.wants_sides,
        )
        self.settings = _settings_of(mode, script, arcs.names)
        self._busy = len(arcs.names) > MOST_BESIDE_PANELS
        self._surveyed: Survey | None = None
        self._latest = Drawn(Picture(()))
        """The graph in the latest picture, which the legend and the panels follow."""
        self._loses_labels = lru_cache(8)(self._find_lost_labels)

    @property
    def _survey(self) -> Survey:
        """Return what the whole run uses, which is nothing while the script is still running."""
        if self._surveyed is None and self._recording.finished:
            self._surveyed = Survey(self._recording.steps(), self._arcs)
        return self._surveyed or Survey((), self._arcs)

    @property
    def _structures(self) -> Structures:
        return self._survey.structures

    @property
    def wide(self) -> bool:  # type: ignore[override]  # It is known only once the script has run.
        return self.wants_width(_BESIDE_PANELS, _ALONE)

    def for_page(self, steps: Iterable[Step[State]], names: Iterable[str]) -> View:
        structures = self._structures
        if not structures or any(map(structures.hold_something, steps)) or any(map(structures.own, names)):
            return self
        return self._alone

    @cached_property
    def _alone(self) -> View:
        return _GraphAlone(self)

    def wants_width(self, beside: Viewport, width: int) -> bool:
        if not self._survey.structures or beside.width >= NARROWEST_WIDE_PICTURE:
            return False
        return (
            self._sharing(beside._replace(width=width)).worth > _WORTH_THE_WIDTH * self._sharing(beside).worth
        )

    def _sharing(self, viewport: Viewport) -> Sharing:
        return self._structures.sharing(self._survey.bulk, *viewport[:3], viewport.printed)

    def _graph_room(self, viewport: Viewport) -> Viewport:
        _, _, width, height = self._sharing(viewport).graph
        return viewport._replace(width=width, height=height)

    def _graph(self, step: Step[State], viewport: Viewport) -> Drawn:
        return drawn(self.network, self._arcs, step, viewport, self._survey.groups, self._survey.vertex_marks)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        room = self._graph_room(viewport)
        self._latest = self._graph(step, room)
        if not (structures := self._structures):
            return self._latest.picture
        return structures.added(self._latest.picture, step, self._sharing(viewport), self.network, room)

    def compared(self, side: Standing, viewport: Viewport) -> Iterable[Shape]:
        """Return the graph alone, so that it stands just as the other run's does."""
        return self._graph(side.step, viewport).picture.figure

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        parts: dict[str, Collection[Identity]] = {}
        for mark in MARKS:
            shown = step.state.shown
            things = [
                reversed_if(thing, shown.backwards.get(mark, ())) for thing in shown.marks.get(mark, ())
            ]
            arcs = [("arc", *thing) for thing in things if isinstance(thing, tuple) and self._arcs.directed]
            parts[mark] = [*map(target_of, things), *arcs]
        return parts | dict(self._structures.parts(step, figure))

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        survey, entries = self._survey, list[LegendEntry]()
        on_vertices, on_edges = survey.structures.marks
        captions = survey.captions
        if step.event == "done" and step.state.shown.captions:
            return self._legend_of_result(step.state.shown, picture)
        for mark in MARKS:
            samples: dict[str, list[ChipSample | LineSample]] = {}
            if mark in survey.vertex_marks | on_vertices:
                samples[captions.get(f"{mark} vertex", mark)] = [
                    ChipSample(mark, shrunk=picture.hidden == "names")
                ]
            if mark in survey.edge_marks | on_edges:
                samples.setdefault(captions.get(f"{mark} edge", mark), []).append(
                    edge_sample(mark, self._busy)
                )
            entries += [(*each, caption) for caption, each in samples.items()]
            if mark == min(survey.against, key=MARKS.index, default=""):
                entries.append((against_sample(mark), "against the arc"))
        return [
            *entries,
            *self._group_entries(captions),
            *label_entries(self._arcs, survey.labelled, captions),
        ]

    def _legend_of_result(self, shown: Shown, picture: Picture) -> Legend:
        """Return the legend for the last step of a watched script, which draws only what was returned."""
        kinds = set(map(type, shown.marks.get("chosen", ())))
        samples: dict[type, ChipSample | LineSample] = {
            int: ChipSample("chosen", shrunk=picture.hidden == "names"),
            tuple: edge_sample("chosen", self._busy),
        }
        return [
            *((sample, "returned") for kind, sample in samples.items() if kind in kinds),
            *(self._group_entries(shown.captions) if shown.groups else ()),
            *label_entries(self._arcs, set(map(type, shown.labels)), shown.captions),
        ]

    def _group_entries(self, captions: Mapping[str, str]) -> Legend:
        groups, looks = self._survey.groups, self._latest.palette.looks
        if not groups.count:
            return []
        if not groups.are_named or groups.count > GROUPS or "groups" in captions:
            tints = TintSample([group(i) for i in range(min(groups.count, 3))])
            return [(tints, captions.get("groups", "groups"))]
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
            found.append(Panel(title, panels.values_rows, min(rows, 3), rows, applies=self._has_values))
        if recording.printed:
            rows = min(recording.printed.count("\n") + 1, 8)
            found.append(Panel("Printed", partial(panels.printed_rows, recording.printed), 2, rows))
        if survey.depth:
            rows = min(survey.depth + 1, 8)
            found.append(Panel("Calls", panels.calls_rows, 1, rows, applies=_is_not("done", "failed")))
        if survey.labels:
            rows = min((survey.labels + 2) // 3, 12)
            found.append(Panel("Labels", self._labels, min(rows, 2), rows, needed=self._needs_labels))
        return found

    def _has_values(self, step: Step[State]) -> bool:
        """Return whether the panel of values is in use. Once it has come it stays, so that the panels keep still."""
        return step.event != "done" and step.state.shown.number >= self._survey.first_values

    def _labels(self, step: Step[State], viewport: Viewport) -> TextRows:
        return panels.labels_rows(self._arcs, self._latest.lost, step, viewport)

    def _needs_labels(self, viewport: Viewport) -> bool:
        return viewport.camera.zoom > 1 or self._loses_labels(self._graph_room(viewport))

    def _find_lost_labels(self, room: Viewport) -> bool:
        """Return whether a graph of this size lacks room for some label, at any of the survey's samples."""
        return any(self._graph(step, room).lost for step in self._survey.samples if step.state.shown.labels)


class _GraphAlone(ScriptView):
    """A script's view without its structures. It asks for the same width, so that a lesson's text keeps its place."""

    def __init__(self, whole: ScriptView) -> None:
        vars(self).update(vars(whole))
        self._whole, self._none = whole, Structures(self._arcs)

    @property
    def _structures(self) -> Structures:
        return self._none

    def wants_width(self, beside: Viewport, width: int) -> bool:
        return self._whole.wants_width(beside, width)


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
