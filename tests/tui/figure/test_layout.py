from dataclasses import replace
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import algorithms as alg
from algorithms.examples import examples
from algorithms.scripting.given import GivenGraph
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.lettering import has_letters_for, write_large
from tui.figure.cells.lines import draw_lines
from tui.figure.geometry import Extent, extent
from tui.figure.graph.drawing import SPOTLIGHT, EdgeStyle
from tui.figure.graph.network import Network
from tui.figure.picture import LAYOUTS, Viewport
from tui.figure.roles import PLAIN
from tui.figure.shapes import LETTERED, Chip, Line, Text
from tui.session.sources import open_source

SIZES = (41, 16), (78, 16), (110, 41)
SMALL = [
    *examples(), "complete:n=6,weights=20",
    *(f"{spec},seed={seed}" for spec in ("ba:n=10,m=2,weights=20", "er:n=10,edges=16,weights=9") for seed in (1, 2)),
]  # fmt: skip


def network_of(graph, root=0):
    if isinstance(graph, nx.Graph):
        graph = alg.Graph.from_networkx(graph)
    count = len(Network(graph).pairs)
    return Network(graph, [str(e + 1) for e in range(count)] if graph.weighted else None, root=root)


@cache
def named(name):
    return network_of(open_source(name).graph)


def figure_of(network, size=(78, 16), **viewport):
    """The chips, lines and weights."""
    drawing = network.drawing(Viewport(*size, **viewport))
    for v in range(len(network.names)):
        drawing.vertex(v)
    for pair in network.pairs:
        drawing.edge(*pair, EdgeStyle(weight_role=PLAIN, importance=SPOTLIGHT))
    figure = drawing.picture().figure
    return [
        [shape for shape in figure if isinstance(shape, kind) and shape.target] for kind in (Chip, Line, Text)
    ]


def points_of(network, size=(110, 41), **viewport):
    return np.array([complex(chip.x, 2 * chip.y) for chip in figure_of(network, size, **viewport)[0]])


def cells_of(line, size):
    canvas = Canvas(*size)
    draw_lines(canvas, [line], ())
    return {(x, y) for y, row in enumerate(canvas.chars) for x, char in enumerate(row) if char != " "}


def crossings_in(points, pairs):
    def parts(a, b, c, d):
        turn = (b - a).conjugate()
        return ((c - a) * turn).imag * ((d - a) * turn).imag < 0

    segments = [(points[u], points[v]) for u, v in pairs]
    return sum(parts(*one, *other) and parts(*other, *one) for one, other in combinations(segments, 2))


def shuffled(graph, seed):
    names = np.random.default_rng(seed).permutation(len(graph)).tolist()
    number = dict(zip(graph, names, strict=True))
    return alg.Graph.from_edges(*zip(*((number[u], number[v]) for u, v in graph.edges), strict=True))


def assert_nothing_hidden_or_passed(network, size, layout):
    chips, lines, weights = figure_of(network, size, layout=layout)
    taken = [cell for shape in (*chips, *weights) for cell in extent(shape).cells()]
    assert len(set(taken)) == len(taken)
    assert all(Extent(0, 0, *size).holds(*cell) for cell in taken)
    owner = {cell: chip.id[1] for chip in chips for cell in extent(chip).cells()}
    for line in lines:
        assert {owner[cell] for cell in cells_of(line, size) if cell in owner} == set(line.id[1:])


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", SMALL)
def test_nothing_is_hidden_and_an_edge_touches_only_its_ends(name, layout):
    for size in SIZES:
        assert_nothing_hidden_or_passed(named(name), size, layout)


@pytest.mark.parametrize(
    ("layout", "size"), [("auto", SIZES[1]), *((layout, SIZES[2]) for layout in LAYOUTS)]
)
def test_the_karate_club_is_as_clear_given_room(layout, size):
    assert_nothing_hidden_or_passed(network_of(nx.Graph(nx.karate_club_graph().edges)), size, layout)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", [name for name in SMALL if open_source(name).graph.weighted])
def test_every_weight_is_shown_by_its_own_edge(name, layout):
    for size in SIZES:
        _, lines, weights = figure_of(named(name), size, layout=layout)
        cells = {line.id: cells_of(line, size) for line in lines}
        assert len(weights) == len(lines)
        for weight in weights:
            left, top, width, height = box = extent(weight)
            assert cells[weight.target].intersection(Extent(left - 1, top - 1, width + 2, height + 2).cells())
            if size == SIZES[2]:
                assert {edge for edge in cells if cells[edge].intersection(box.cells())} <= {weight.target}


def test_weights_that_all_matter_in_a_crowd_do_not_hide_each_other():
    network = Network(open_source("complete:n=12").graph, [f"0.{e:04}" for e in range(66)])
    weights = figure_of(network, (41, 16))[2]
    cells = [cell for weight in weights for cell in extent(weight).cells()]
    assert 10 < len(weights) < 66
    assert len(set(cells)) == len(cells)


@pytest.mark.parametrize("n", [4, 5, 6, 8])
def test_a_complete_graph_is_a_regular_polygon_in_order(n):
    points = points_of(named(f"complete:n={n}"))
    points -= points.mean()
    points = points.real / points.real.std() + 1j * points.imag / points.imag.std()
    assert np.roll(points, -1) / points == pytest.approx([np.exp(2j * np.pi / n)] * n, abs=0.08)


@pytest.mark.parametrize("seed", range(4))
def test_the_petersen_graph_is_a_star_in_a_pentagon(seed):
    network = network_of(shuffled(nx.petersen_graph(), seed))
    points = points_of(network)
    inner = np.argsort(np.abs(points - points.mean()))[:5]
    star = [pair for pair in network.pairs if set(pair) <= set(inner)]
    assert len(star) == crossings_in(points, star) == crossings_in(points, network.pairs) == 5


@pytest.mark.parametrize(
    "graph",
    [nx.cubical_graph(), nx.dodecahedral_graph(), nx.wheel_graph(8), nx.grid_2d_graph(3, 4), nx.balanced_tree(2, 3)],
)  # fmt: skip
def test_familiar_planar_graphs_have_no_crossings(graph):
    network = network_of(shuffled(graph, 1))
    assert crossings_in(points_of(network), network.pairs) == 0


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("layout", "graph"),
    [
        ("circle", nx.cycle_graph(12)),
        ("circle", nx.balanced_tree(2, 3)),
        ("levels", nx.balanced_tree(2, 3)),
        ("sides", nx.path_graph(11)),
        ("sides", nx.disjoint_union(nx.star_graph(3), nx.path_graph(6))),
    ],
)
def test_the_order_avoids_crossings(layout, graph, seed):
    network = network_of(shuffled(graph, seed))
    assert crossings_in(points_of(network, layout=layout), network.pairs) == 0


@pytest.mark.parametrize("seed", range(6))
def test_two_columns_hold_the_sides_and_no_edge_meets_another_long_name(seed):
    pairs = nx.bipartite.gnmk_random_graph(6, 5, 12, seed).edges
    names = [
        "Ann",
        "Bartholomew",
        "Cat",
        "Di",
        "Eve",
        "Frederica",
        "cook",
        "drive",
        "x",
        "paint",
        "translate",
    ]
    graph = alg.Graph.from_edges(*zip(*pairs, strict=True), names=names)
    network = Network(graph, two_sided=True)
    x = points_of(network).real
    assert (x > 55).tolist() == GivenGraph.of(graph).sides()
    assert len({x for line in figure_of(network)[1] for x in (line.x0, line.x1)}) == 2
    for size in SIZES:
        assert_nothing_hidden_or_passed(network, size, "auto")


def test_a_graph_that_has_no_sides_says_so_and_keeps_its_layout():
    for name, said in ("towns", ["not bipartite"]), ("jobs", []):
        figure = named(name).drawing(Viewport(78, 16, layout="sides")).picture().figure
        assert [shape.text for shape in figure] == said
    assert (points_of(named("towns"), layout="sides") == points_of(named("towns"))).all()


def test_levels_follow_arcs_from_the_root_and_the_rest_come_after():
    graph = alg.Graph.from_edges([2, 2, 1, 0, 4, 5], [1, 3, 0, 2, 2, 6], directed=True)
    y = points_of(network_of(graph, root=2), layout="levels").imag
    assert y[2] < y[1] == y[3] < y[0] < y[4] == y[5] < y[6]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_graph_keeps_its_shape_when_zoomed_or_opened_again(layout):
    graph = open_source("ba:n=14,m=2").graph
    near, far = (points_of(network_of(graph), (78, 16), layout=layout, camera=Camera(z)) for z in (3, 1))
    assert min(np.corrcoef(near.real, far.real)[0, 1], np.corrcoef(near.imag, far.imag)[0, 1]) > 0.9
    assert (far == points_of(network_of(graph), (78, 16), layout=layout)).all()


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", ["towns", "clrs", "petersen"])
def test_a_region_around_any_vertex_fits_in(name, size):
    points, reach = points_of(named(name), size), named(name).drawing(Viewport(*size)).reach
    room = np.min([points.real, size[0] - points.real, points.imag, 2 * size[1] - points.imag])
    assert reach < room + 0.5  # The middle of the first pixel outside.


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("size", [(1, 1), (3, 2), (24, 7), (78, 16)])
def test_odd_graphs_are_laid_out_at_any_size(layout, size):
    weighted = alg.Graph.from_edges([0, 1, 2], [1, 2, 2], [1, 2, 3], names=["x" * 99, "", "漢"])
    for graph in (
        *(alg.Graph.from_edges([], [], vertices=n) for n in (0, 1, 2, 30)),
        weighted,
        replace(weighted, positions=np.zeros((3, 2))),
        alg.Graph.from_networkx(nx.path_graph(130)),
        alg.Graph.from_networkx(nx.star_graph(130)),
    ):
        chips = figure_of(network_of(graph), size, layout=layout)[0]
        assert len(chips) == graph.vertex_count
        assert size[0] < 24 or len({chip[1:3] for chip in chips}) == len(chips)


def test_the_textbooks_examples_are_what_they_claim():
    clrs, petersen = examples()["clrs"].graph, examples()["petersen"].graph
    assert "".join(clrs.names) == "abcdefghi"
    assert alg.minimum_spanning_forest(clrs).weight == 37
    assert nx.is_isomorphic(petersen.to_networkx(), nx.petersen_graph())


def test_focus_enlarges_lower_case_names():
    assert {chip.size for chip in figure_of(named("clrs"), (158, 44), large=True)[0]} == {LETTERED}
    letters, drawn = "abcdefghijklmnopqrstuvwxyz", set()
    for letter in letters + letters.upper():
        assert has_letters_for(letter)
        write_large(canvas := Canvas(5, 3), 1, 0, letter, "text")
        drawn.add(str(canvas))
    assert len(drawn) == 52
