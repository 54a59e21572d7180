import numpy as np
import pytest
import scipy.io
from helpers import named_edges

import algorithms as alg

EDGES = "e 1 2\ne 1 4\ne 2 4\n"
BANNER = "%%MatrixMarket matrix coordinate integer symmetric\n"


@pytest.mark.parametrize(
    "top", ["", "c four\n", "p\n", "p edge\n", "p 4 3\n", "p col 4\n", "p edges 4 3\nn 1 7\n", "n 1 7\n"]
)
def test_dimacs_with_little_or_no_problem_line(read, notices, top):
    graph = read(top + EDGES)
    assert named_edges(graph) == [("1", "2", 1), ("1", "4", 1), ("2", "4", 1)]
    assert (graph.vertex_count, notices) == (4, [])


def test_a_flow_is_weighted_by_its_costs(read):
    graph = read("p min 3 2\nn 1 4\nn 3 -4\na 1 2 0 4 7\na 2 3 0 5 9\n")
    assert (named_edges(graph), graph.directed) == ([("1", "2", 7), ("2", "3", 9)], True)


@pytest.mark.parametrize(
    "text",
    [
        BANNER + "%5 5 3\n1 1 2\n2 1 3\n4 2 5\n",
        BANNER + "% 3 5 5\n1 1 2\n2 1 3\n4 2 5\n",
        BANNER[1:] + "% 5 5 3\n4 2 5\n1 1 2\n2 1 3\n",
        BANNER + "% 9 9 9\n5 5 3\n1 1 2\n2 1 3\n4 2 5\n",
    ],
)
def test_matrix_market_with_its_sizes_in_a_comment(read, text):
    graph = read(text)
    assert (graph.vertex_count, named_edges(graph)) == (5, [("1", "1", 2), ("1", "2", 3), ("2", "4", 5)])


@pytest.mark.parametrize("seed", range(9))
def test_the_arrays_that_scipy_writes(tmp_path, notices, seed):
    rng = np.random.default_rng(seed)
    matrix = rng.integers(2, 50, (6, 6)) * (rng.random((6, 6)) < 0.5)
    matrix = matrix + matrix.T * (seed % 3 - 1)
    scipy.io.mmwrite(tmp_path / "g.mtx", matrix)
    graph = alg.read_graph(tmp_path / "g.mtx")
    assert np.array_equal(graph.to_scipy().toarray(), matrix)
    assert (graph.directed, notices) == (seed % 3 != 2, [])


def points(kind, *places, size=None):
    rows = "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(places, 1))
    top = f"NAME : t\nTYPE : TSP\nDIMENSION: {size or len(places)}\n"
    return f"{top}EDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{rows}EOF\n"


@pytest.mark.parametrize(
    ("kind", "far", "distance"),
    [
        ("EUC_2D", (1.5, 2), 3),
        ("EUC_2D", (1, 1), 1),
        ("CEIL_2D", (1, 1), 2),
        ("ATT", (10, 0), 4),
        ("GEO", (0, 1.30), 167),
    ],
)
def test_tsplib_distances(read, kind, far, distance):
    graph = read(points(kind, (0, 0), far), format="tsplib")
    assert named_edges(graph) == [("1", "2", distance)]
    assert graph.positions[1].tolist() == pytest.approx([1.5, 0] if kind == "GEO" else far)


@pytest.mark.parametrize(
    ("layout", "entries"),
    [
        ("FULL_MATRIX", "9 1 2 3\n1 9 4 5\n2 4 9 0\n3 5 0 9"),
        ("UPPER_ROW", "1 2 3 4\n5 0"),
        ("LOWER_COL", "1 2 3 4 5 0"),
        ("LOWER_ROW", "1 2 4 3 5 0"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 0 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 0 0"),
    ],
)
def test_tsplib_matrices(read, layout, entries):
    graph = read(
        f"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{entries}\n"
        "DISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n4 1 1\n3 1 0\n"
    )
    assert [weight for _, _, weight in named_edges(graph)] == [1, 2, 3, 4, 5, 0]
    assert (graph.directed, graph.positions[2].tolist()) == (False, [1, 0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p cnf 3 2\n1 -3 0\n2 3 -1 0\n", "a formula"),
        ("p 4 4\n" + EDGES, "ends after 3 edges"),
        (EDGES + "e 1 99999999999\n", "vertices"),
        (BANNER + "%5 5 3\n2 1 3\n", "ends after 1 entry"),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n", "ends after 3 entries"),
        (points("XRAY1", (0, 0)), "line 4: .*TSPLIB.* not 'XRAY1'"),
        (points("EUC_2D", (0, 0), size=2), "ends after 1 point"),
        (points("EUC_2D", (0, 0), size=85900), "at most 10,000 points"),
        ("NAME: t\nTYPE: TOUR\nTOUR_SECTION\n1\n2\n-1\n", "line 2: .*TSPLIB.* not 'TOUR'"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(alg.InputError, match=message):
        read(text)
