"""A script's structures, beside its graph in one picture. Each is titled by its keyword of `show`."""

from collections.abc import Collection, Iterator
from functools import lru_cache, partial

from algorithms.scripting.shown import (
    Cells,
    Item,
    RootedForest,
    SecondGraph,
    Sequential,
    Shown,
    State,
    Structure,
)
from algorithms.stepping.step import Step
from tui.figure.cropping import cropped
from tui.figure.geometry import shifted
from tui.figure.graph.network import Network
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import Figure, Identity, Shape
from tui.figure.structures.graphs import Bulk
from tui.figure.structures.sharing import Sharing, share
from tui.views.scripted.graph import Arcs
from tui.views.scripted.structures.forests import ForestRun
from tui.views.scripted.structures.graphs import GraphRun
from tui.views.scripted.structures.members import Stage
from tui.views.scripted.structures.run import Run
from tui.views.scripted.structures.sequences import SequenceRun
from tui.views.scripted.structures.tables import TableRun


class Structures:
    """Show it the steps in order, before asking for a picture."""

    def __init__(self, arcs: Arcs) -> None:
        self._arcs = arcs
        self._runs: dict[tuple[str, str], Run] = {}
        self.sharing = lru_cache(12)(self._share)

    def __bool__(self) -> bool:
        return bool(self._runs)

    def survey(self, shown: Shown) -> None:
        for keyword, structure in shown.structures.items():
            key = keyword, _kind_of(structure)
            if key not in self._runs:
                reused = any(run.keyword == keyword for run in self._runs.values())
                self._runs[key] = _new_run(*key, f"{keyword} as {key[1]}" if reused else keyword, self._arcs)
            self._runs[key].survey(structure, shown.number)

    @property
    def marks(self) -> tuple[set[str], set[str]]:
        """The marks that second graphs give to vertices, and those that they give to edges."""
        graphs = [run for run in self._runs.values() if isinstance(run, GraphRun)]
        return {m for run in graphs for m in run.vertex_marks}, {m for run in graphs for m in run.edge_marks}

    @staticmethod
    def hold_something(step: Step[State]) -> bool:
        return any(map(_members_of, step.state.shown.structures.values()))

    def own(self, name: str) -> bool:
        """Return whether a lesson's name is that of a structure, or begins with one."""
        return any(f"{name} ".startswith(f"{run.title} ") for run in self._runs.values())

    def _share(self, graph: Bulk, width: int, height: int, large: bool, printed: bool = False) -> Sharing:
        viewport = Viewport(width, height, large, printed=printed)
        offers = {run.title: partial(run.forms, viewport) for run in self._runs.values()}
        return share(graph, offers, viewport)

    def added(
        self, picture: Picture, step: Step[State], sharing: Sharing, network: Network, viewport: Viewport
    ) -> Picture:
        """Return the picture of the graph, which was drawn in `viewport`, in its room and with the structures."""
        stage = Stage(self._arcs, step, picture, sharing.graph, network, viewport)
        shapes = cropped(picture.figure, *viewport[:2]) if picture.camera.zoom > 1 else picture.figure
        figure = [shifted(shape, *sharing.graph[:2]) for shape in shapes]
        for (keyword, kind), run in self._runs.items():
            if tray := sharing.trays.get(run.title):
                now, before = (_structure_in(shown, keyword, kind) for shown in step.state)
                figure += [tray.box(now is not None), *(run.shapes(tray, now, before, stage) if now else ())]
        omitted = [run.title for run in self._runs.values() if run.title not in sharing.trays]
        caveat = f"no room for {omitted[0] if len(omitted) == 1 else 'all structures'}" if omitted else ""
        cut = [*omitted, *(title for title, tray in sharing.trays.items() if not tray.form.whole)]
        return picture._replace(
            figure=tuple(figure),
            hidden=picture.hidden or stage.hidden,
            caveat=caveat or picture.caveat,
            abridged=f"all of {cut[0]}" if cut else "",
        )

    def parts(self, step: Step[State], figure: Figure) -> Iterator[tuple[str, Collection[Identity]]]:
        """Yield the names of the structures and their parts, each with its shapes."""
        for (keyword, kind), run in self._runs.items():
            own: list[Shape] = [s for s in figure if s.id[:2] == run.identity and s.opacity]
            yield run.title, [run.identity]
            if structure := _structure_in(step.state.shown, keyword, kind):
                for name, things in run.parts(structure, step.state.shown.number, own).items():
                    yield f"{run.title} {name}", things


def _members_of(structure: Structure) -> Collection[Item]:
    if isinstance(structure, Cells):
        return [*structure.rows, *structure.columns]
    return structure.nodes if isinstance(structure, SecondGraph) else structure.items


def _kind_of(structure: Structure) -> str:
    if isinstance(structure, Sequential):
        return structure.kind
    return (
        "forest"
        if isinstance(structure, RootedForest)
        else "table"
        if isinstance(structure, Cells)
        else "graph"
    )


def _structure_in(shown: Shown, keyword: str, kind: str) -> Structure | None:
    structure = shown.structures.get(keyword)
    return structure if structure and _kind_of(structure) == kind else None


def _new_run(keyword: str, kind: str, title: str, arcs: Arcs) -> Run:
    kinds: dict[str, type[Run]] = {"forest": ForestRun, "table": TableRun, "graph": GraphRun}
    return kinds.get(kind, SequenceRun)(keyword, title, arcs)
