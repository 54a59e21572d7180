"""What the lesson on breadth-first search says and charts is what NetworkX finds."""

import networkx as nx
import pytest

import algorithms as alg
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.views import view_of


def charts(source):
    mode = Mode.of("bfs", source=source)
    steps = list(mode.steps())
    return {name: make(steps) for name, make in view_of(mode).charts().items()}


@pytest.mark.parametrize("name", ["streets", "delaunay:n=150", "ba:n=150,m=4"])
def test_the_charts_count_each_levels_vertices_and_wasted_offers(name):
    source = open_source(name)
    network = source.graph.to_networkx()
    levels = list(nx.bfs_layers(network, next(iter(network))))
    sizes = [len(level) for level in levels]
    made = [sum(len(network[u]) for u in level) for level in levels]
    drawn = charts(source)
    assert [column.value for column in drawn["frontier"].columns] == sizes
    assert drawn["frontier"].values == {"peak": sizes.index(max(sizes)), "highest": max(sizes)}
    assert [column.text for column in drawn["waste"].columns] == [
        f"{offers - found} of {offers}" for offers, found in zip(made, [*sizes[1:], 0], strict=True)
    ]


def test_a_graph_without_vertices_has_empty_charts():
    drawn = charts(Source("empty", alg.Graph.from_edges([], [])))
    assert [chart.columns for chart in drawn.values()] == [[], []]


def test_the_routes_and_the_queue_that_the_lesson_spells_out():
    streets = open_source("streets").graph.to_networkx()
    assert list(nx.all_shortest_paths(streets, "A", "H")) == [list("ADGH")]
    assert sorted(nx.predecessor(streets, "A")["E"]) == ["B", "D"]
    assert (sorted(streets["E"]), sorted(streets["I"]), streets.in_degree("I")) == (["A", "F"], ["F", "H"], 0)
    queued = [v for _, v in nx.bfs_edges(streets, "A", sort_neighbors=sorted)]
    assert queued[queued.index("C") + 1 : queued.index("F") + 1] == ["E", "G", "F"]
