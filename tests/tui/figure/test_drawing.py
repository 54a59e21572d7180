from itertools import islice, product

import networkx as nx
import numpy as np
import pytest
from helpers import random_graph
from rich.cells import cell_len

from algorithms import Graph
from algorithms.graph.structure import linked_pairs
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.layout import automatic_layout
from tui.figure.graph.placement import place
from tui.figure.labels import labels_within, weight_labels
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.views.frame import Frame


def drawn(mode, step, size=(80, 18), camera=None, page=0, frame=None):
    canvas = Canvas(*size)
    (frame or Frame(mode)).draw(canvas, step, Display(False, page is None, camera or Camera(), page or 0))
    return canvas


@pytest.mark.parametrize("size", [(41, 16), (110, 39)])
@pytest.mark.parametrize("n", [1, 2, 9, 25, 40, 120, 400])
@pytest.mark.parametrize("shape", ["star", "random", "heap"])
def test_no_vertex_covers_another(shape, n, size):
    graph = Graph.from_networkx(
        nx.star_graph(n - 1) if shape == "star" else nx.gnm_random_graph(n, 2 * n, seed=n)
    )
    ends = linked_pairs(graph)
    positions = np.zeros((n, 2)) if shape == "heap" else automatic_layout(n, *ends)
    placement = place(positions, [f"vertex {v}" for v in range(n)], ends, *size, tight=False)
    reach = int(placement.tall)
    cells = [
        (placement.left(v) + dx, placement.y[v] + dy)
        for v in range(n)
        for dx in range(placement.widths[v])
        for dy in range(-reach, reach + 1)
    ]
    assert len(set(cells)) == len(cells)
    assert all(0 <= x < size[0] and 0 <= y < size[1] for x, y in cells)
    assert n > 40 or len(set(placement.labels)) == n


def test_own_positions_are_kept():
    graph = Graph.from_edges(
        [0, 1], [1, 2], names=["west", "north", "east"], positions=[(0, 0), (1, 2), (2, 0)]
    )
    mode = Mode.of("cliques", source=Source("g", graph))
    lines = str(drawn(mode, next(mode.steps()), page=None)).splitlines()
    (wy, wx), (ny, nx_), (ey, ex) = [
        next((y, line.index(name)) for y, line in enumerate(lines) if name in line) for name in graph.names
    ]
    assert wx < nx_ < ex
    assert ny < wy == ey


@pytest.mark.parametrize("size", [(80, 18), (160, 41)])
@pytest.mark.parametrize("example", ["towns", "islands", "ba:n=10,m=2,weights=20"])
def test_every_weight_is_written_on_its_own(example, size):
    mode = Mode.of("boruvka", source=open_source(example))
    picture = str(drawn(mode, next(mode.steps()), size)).splitlines()[1:-1]
    words = "".join(
        c if c.isalnum() or c == "-" else " " for line in picture for c in line.split("│")[1] + " "
    )
    expected = [*mode.problem.weights, *(int(name) for name in mode.problem.names[:] if name.isdigit())]
    assert sorted(int(w) for w in words.split() if w.lstrip("-").isdigit()) == sorted(expected)


def test_names_stay_text():
    graph = Graph.from_edges([0, 1], [1, 2], names=["[red]x", "\x1b[2J", "漢字e\u0301"])
    mode = Mode.of("cliques", source=Source("g", graph))
    for step in mode.steps():
        canvas = drawn(mode, step, (160, 41))
        assert all(name in str(canvas) for name in ("[red]x", "\\x1b[2J", "漢字e\u0301"))
        assert "\x1b" not in str(canvas)
        assert {cell_len("".join(row)) for row in canvas.chars} == {160}


ODD_GRAPHS = [
    Graph.from_edges([], []),
    Graph.from_edges([], [], vertices=1),
    Graph.from_edges([0, 1], [0, 1]),
    Graph.from_networkx(nx.complete_graph(14)),
    Graph.from_edges([0, 1], [1, 2], [1e308, 1e-300], names=["x" * 200, "", "漢" * 30]),
    *(random_graph(seed, 60) for seed in range(4)),
]
ODD_MODES = [
    *(
        Mode.of(name, source=Source("g", graph))
        for name in ("cliques", "boruvka", "prim", "bfs")
        for graph in ODD_GRAPHS
    ),
    *(Mode.of("rmat", {"scale": scale, "edges": min(3, scale)}) for scale in (1, 2, 5, 6, 13, 30)),
    *(Mode.of("cliques", {"variant": variant}) for variant in ("plain", "pivot")),
    *(
        Mode.of("rmat", {"scale": s, "density": 1, "collisions": rule})
        for s in (1, 3, 6)
        for rule in ("backtrack", "keep")
    ),
    *(
        Mode.of("roll", {"vertices": n, "method": method})
        for n in (3, 150)
        for method in ("roulette", "copy")
    ),
    Mode.of("rmat", {"edges": 0}),
    Mode.of("rmat", {"scale": 2, "density": 1, "probabilities": "97,1,1,1"}),
    Mode.of("rmat", {"probabilities": "0,1,0,0"}),
    *(
        Mode.of("roll", given)
        for given in ({"vertices": 3}, {"m": 1}, {"vertices": 200}, {"vertices": 50, "m": 40})
    ),
]


@pytest.mark.parametrize("mode", ODD_MODES, ids=lambda mode: mode.name)
def test_odd_problems_fill_any_size_exactly(mode):
    steps, frames = list(islice(mode.steps(), 2500)), [Frame(mode)]
    if frames[0].view.has_algebra:
        frames.append(Frame(mode, frames[0].view.algebra()))
    firsts = {step.event: step for step in reversed(steps)}
    for step, frame in product([*firsts.values(), *steps[-2:]], frames):
        for size, camera, page in [
            ((80, 18), Camera(), 0), ((80, 19), Camera(3), 1), ((160, 41), Camera(), 0),
            ((75, 7), Camera(), 2), ((30, 5), Camera(), 0), ((3, 2), Camera(), 0),
        ]:  # fmt: skip
            canvas = drawn(mode, step, size, camera, page, frame)
            assert [cell_len("".join(row)) for row in canvas.chars] == [size[0]] * size[1]


def test_labels_keep_things_apart():
    assert labels_within(["Alexandria_East", "Alexandria_South", "Cairo"], 6) == ["…_East", "…South", "Cairo"]
    assert weight_labels({0.1234567, 0.1234568, 0.55555, -3.0}) == {
        0.1234567: "0.1234567", 0.1234568: "0.1234568", 0.55555: "0.5555", -3: "-3",
    }  # fmt: skip


def test_among_dots_the_vertices_of_the_step_are_named():
    mode = Mode.of("cliques", source=open_source("ba:n=300,m=2"))
    step = next(step for step in mode.steps() if step.event == "root")
    picture = str(drawn(mode, step, page=None))
    assert all(str(v) in picture for v in (*step.state.R, *step.state.P))
