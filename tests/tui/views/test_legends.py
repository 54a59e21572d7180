"""A legend lists only the marks that the graph can have."""

import pytest

from tui.figure.picture import Viewport
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.views import view_of

PATH, STAR = "graph {a -- b; b -- c}", "graph {a -- b; a -- c}"
TRIANGLE, NO_EDGES = "graph {a -- b; b -- c; a -- c}", "graph {a; b}"
ONE_WAY, MIXED = "digraph {a -> b; b -> c}", "digraph {a -> b; b -> a; b -> c}"
INTO_THE_SOURCE = "digraph {a; b -> a}"


@pytest.mark.parametrize(
    ("name", "algebra", "words", "without", "having"),
    [
        ("prim", False, "left out", STAR, TRIANGLE),
        ("prim", False, "best edge", PATH, STAR),
        ("prim", False, "crosses the cut", NO_EDGES, PATH),
        ("prim", False, "next to the tree", NO_EDGES, PATH),
        ("prim", True, "in the tree", NO_EDGES, PATH),
        ("prim", True, "in the forest", NO_EDGES, PATH),
        ("boruvka", False, "left out", STAR, TRIANGLE),
        ("boruvka", True, "chosen", NO_EDGES, PATH),
        ("bfs", True, "arc, row to column", NO_EDGES, PATH),
        ("bfs", True, "in the tree", INTO_THE_SOURCE, PATH),
        ("cliques", False, "both ways", ONE_WAY, MIXED),
    ],
)
def test_a_mark_is_listed_only_for_a_graph_that_has_it(name, algebra, words, without, having, tmp_path):
    def listed(text, file):
        (path := tmp_path / file).write_text(text)
        mode = Mode.of(name, source=open_source(str(path)))
        view = view_of(mode).algebra() if algebra else view_of(mode)
        legends = (view.legend(step, view.picture(step, Viewport(60, 20))) for step in mode.steps())
        return {entry[-1] for legend in legends for entry in legend}

    assert words not in listed(without, "without.dot")
    assert words in listed(having, "having.dot")
