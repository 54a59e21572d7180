from tui.editing.history import History
from tui.editing.picture import DraftPicture
from tui.figure.picture import Viewport
from tui.figure.pointing import find
from tui.figure.shapes import STRONG, Chip, Line
from tui.session.mode import Mode
from tui.session.sources import open_source

CURSOR = 20.5, 3.5


def picture_of(graph):
    history = History(Mode.of("bfs", source=open_source(graph)))
    return DraftPicture(history.draft, history.area)


def figure_of(picture, chosen=None, origin=None):
    return picture.figure(Viewport(60, 24), chosen, origin, CURSOR)


def test_only_the_chosen_edge_is_solid():
    picture = picture_of("towns")
    for pair in picture.network.pairs:
        figure = figure_of(picture, ("edge", *pair))
        assert [s.target for s in figure if isinstance(s, Line) and s.emphasis == STRONG] == [("edge", *pair)]


def test_the_arrows_are_the_arcs():
    picture = picture_of("er:n=9,edges=30,directed")
    figure = figure_of(picture)
    vertex_at = {(s.x, s.y): s.id[1] for s in figure if isinstance(s, Chip)}
    arrows = set()
    for line in (s for s in figure if isinstance(s, Line)):
        u, v = vertex_at[line.x0, line.y0], vertex_at[line.x1, line.y1]
        arrows.update([(u, v), (v, u)][: line.heads])
    assert arrows == {(u, v) for u, v, _ in picture.draft.links if u != v}


def test_a_new_edge_runs_to_the_cursor_and_takes_no_clicks():
    picture = picture_of("towns")
    plain, drawing = figure_of(picture), figure_of(picture, origin=8)
    shapes = {shape.id: shape for shape in drawing}
    assert shapes["new edge",][1:5] == (*shapes["vertex", 8][1:3], *CURSOR)
    points = [(x + 0.5, y + 0.5) for x in range(0, 60, 2) for y in range(24)]
    assert [find(drawing, *point) for point in points] == [find(plain, *point) for point in points]
