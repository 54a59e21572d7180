"""One step's picture of a graph, with all that a script marks on it. Its own graph and any other are drawn alike."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from algorithms.scripting.shown import State, Thing
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.graph.thinning import Sample
from tui.figure.picture import Picture, Viewport
from tui.views.groups.tints import Look
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Groups, Palette
from tui.views.scripted.marks import marks_of
from tui.views.scripted.picture import add_edges, add_ending, add_regions, add_vertices, raised, subjects_of
from tui.views.scripted.words import Words, labels_of


class Drawn(NamedTuple):
    picture: Picture
    palette: Palette = Palette([], [])
    lost: Collection[Thing] = ()
    """The things whose labels there was no room to write in full."""


def drawn(
    network: Network, arcs: Arcs, step: Step[State], viewport: Viewport, groups: Groups, used: Collection[str],
) -> Drawn:  # fmt: skip
    """Draw a step. `used` are the marks that the run gives to vertices."""
    state, count = step.state, len(arcs.names)
    marks, before = (marks_of(shown, arcs.directed) for shown in state)
    drawing = network.drawing(viewport, subjects_of(step, marks, before))
    sample, earlier, grouping = Sample(arcs.pairs, viewport), *map(groups.at, state[::-1])
    palette = Palette([], [])
    looks: Mapping[int, Look] = {}
    if groups.count:
        palette = _palette_in(drawing, count, groups)
        looks = palette.at(grouping)
        add_regions(drawing, count, grouping, earlier, looks)
    add_edges(drawing, arcs, step, marks, before, sample)
    add_vertices(drawing, count, marks, looks, used)
    add_ending(drawing, step)
    picture = sample.admitted(drawing.picture())
    words = Words(drawing, arcs, marks, viewport)
    figure, lost = words.added(tuple(map(raised, picture.figure)), labels_of(state, arcs.directed))
    hidden = picture.hidden
    # Zooming is no help to a label that is only cut short.
    if hidden != "names" and words.left_out:
        hidden = "some labels"
    caveat = "groups overlap" if grouping.overlaps else picture.caveat
    return Drawn(picture._replace(figure=figure, hidden=hidden, caveat=caveat), palette, lost)


def _palette_in(drawing: GraphDrawing, count: int, groups: Groups) -> Palette:
    """Return the groups' looks. Places are measured from the first vertex, so that panning changes nothing."""
    points = list(map(drawing.at, range(count)))
    relative = tuple((x - points[0][0] + 0.5, y - points[0][1] + 0.5) for x, y in points)
    return groups.palette(relative, drawing.reach)
