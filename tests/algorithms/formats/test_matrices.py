import numpy as np
import pytest
from helpers import named_edges

import algorithms as alg
from algorithms.formats import readers

WORDS = ["Ayr", "Bath", "Cork", "Deal", "Ely", "Łódź", "Goole", "Hull", "Iona"]
SAVED = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]


def weights(seed, density=0.6):
    """Symmetric, with 0 for no edge. The first vertex and the last have an edge to every other."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(4, 10))
    present = rng.random((n, n)) < density
    present[0] = present[:, -1] = True
    present[1, 2], present[2, 3] = density == 1, True
    upper = np.triu(rng.integers(11, 90, (n, n)) * present, 1)
    return upper + upper.T


def edges_of(matrix, names):
    ends = zip(*np.nonzero(np.triu(matrix)), strict=True)
    return sorted((*sorted((str(names[u]), str(names[v]))), matrix[u, v]) for u, v in ends)


def cells(matrix, absent="0", diagonal="0"):
    return [
        [diagonal if i == j else str(w or absent) for j, w in enumerate(row)] for i, row in enumerate(matrix)
    ]


def lines(rows, between=" ", before="", after=""):
    return "".join(before + between.join(map(str, row)) + after + "\n" for row in rows)


def labelled(rows, names, top, side, corner=""):
    body = [[name] * side + row for name, row in zip(names, rows, strict=True)]
    return [[corner] * side + list(names)] * top + body


def markdown(rows):
    return lines([rows[0], [":-:"] * len(rows[0]), *rows[1:]], " | ", "| ", " |")


LAYOUTS = {
    "spaces": lines,
    "tabs": lambda rows: lines(rows, "\t"),
    "commas": lambda rows: lines(rows, ","),
    "semicolons": lambda rows: lines(rows, ";"),
    "latex": lambda rows: (
        "\\begin{tabular}{c|c}\n\\hline\n" + lines(rows, " & ", "", r" \\") + "\\end{tabular}\n"
    ),
}
TRIANGLES = {
    "lower": lambda i, row: row[: i + 1],
    "strictly lower": lambda i, row: row[:i],
    "upper": lambda i, row: row[i:],
    "strictly upper": lambda i, row: row[i + 1 :],
}


def check(read, notices, seed, text, matrix, names):
    encoding, ending = SAVED[seed % len(SAVED)]
    graph = read(text.replace("\n", ending).encode(encoding))
    assert (named_edges(graph), graph.directed) == (edges_of(matrix, names), False), text
    assert (graph.names[:], notices) == (list(map(str, names)), []), text


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("top", "side"), [(0, 0), (1, 0), (0, 1), (1, 1)])
def test_squares(read, notices, layout, top, side):
    marks = ["0", "-", "–", "—", "−", "INF", "∞", "None", "x", "INT_MAX", "."]
    for seed, mark in enumerate(marks * 2):
        matrix = weights(seed)
        n = len(matrix)
        names = range(n) if not (top or side) else WORDS[:n] if seed % 2 else range(1, n + 1)
        rows = labelled(cells(matrix, mark, mark if seed % 3 else "0"), names, top, side)
        size = f"{n}\n" * (seed % 5 == 0 and layout != "latex")
        check(read, notices, seed, size + LAYOUTS[layout](rows), matrix, names)


@pytest.mark.parametrize("triangle", TRIANGLES)
@pytest.mark.parametrize(("top", "side"), [(0, 0), (1, 0), (0, 1), (1, 1)])
def test_ragged_triangles(read, notices, triangle, top, side):
    for seed in range(12):
        matrix = weights(seed)
        n = len(matrix)
        names = range(n) if not (top or side) else WORDS[:n] if seed % 3 or not top else range(1, n + 1)
        rows = [TRIANGLES[triangle](i, row) for i, row in enumerate(cells(matrix, "0", "0-"[seed % 2]))]
        text = f"{n}\n" * (seed % 4 == 0) + lines(labelled(rows, names, top, side), " ,\t"[seed % 3])
        check(read, notices, seed, text, matrix, names)


@pytest.mark.parametrize("labels", [0, 1])
@pytest.mark.parametrize("diagonal", ["", "0", "-"])
@pytest.mark.parametrize("kept", [np.less, np.greater, np.not_equal])
def test_a_spreadsheet_with_empty_cells(read, notices, labels, diagonal, kept):
    for seed in range(6):
        matrix = weights(seed, 1)
        names = WORDS[: len(matrix)] if labels else range(len(matrix))
        rows = cells(matrix, "", diagonal)
        rows = [
            [cell * int(i == j or kept(i, j)) for j, cell in enumerate(row)] for i, row in enumerate(rows)
        ]
        rows = labelled(rows, names, labels, labels)
        check(read, notices, seed, markdown(rows) if labels and seed % 2 else lines(rows, ","), matrix, names)


@pytest.mark.parametrize(
    ("opening", "brackets", "closing", "absent"),
    [
        ("graph = [", "[]", "]", "float('inf')"),
        ("import math\nW = [", "[]", "]", "math.inf"),
        ("INF = 999\n\ndist = np.array([", "[]", "])", "INF"),
        ("[", "[]", "]", "None"),
        ("[", "[]", "]", "null"),
        ("int graph[V][V] = {", "{}", "};", "0"),
        ("int[][] g = new int[][] {", "{}", "};", "Integer.MAX_VALUE"),
    ],
)
def test_matrices_from_programs(read, notices, opening, brackets, closing, absent):
    for seed in range(6):
        matrix = weights(seed)
        rows = [brackets[0] + ", ".join(row) + brackets[1] for row in cells(matrix, absent)]
        gap = ["", "\n  "][seed % 2]
        text = opening + gap + [", ", ",\n  ", ",  # a row\n  "][seed % 3].join(rows) + gap + closing + "\n"
        check(read, notices, seed, text, matrix, range(len(matrix)))


@pytest.mark.parametrize(
    "text",
    [
        "    A  B  C\nB   5\nC   7  4\nD   2  1  9\n",
        ",B,C,D\nA,5,7,2\nB,,4,1\nC,,,9\n",
        "4\nA\nB 5\nC 7 4\nD 2 1 9\n",
        "|  | **A** | **B** | **C** | **D** |\n|-|-|-|-|-|\n| **A** | | 5 | 7 | 2 |\n| **B** | 5 | | 4 | 1 |\n"
        "| **C** | 7 | 4 | | 9 |\n| **D** | 2 | 1 | 9 | |\n",
        "$$W = \\bordermatrix{ & A & B & C & D \\cr A & \\infty & 5 & 7 & 2 \\cr B & 5 & \\infty & 4 & 1 \\cr\n"
        "C & 7 & 4 & \\infty & 9 \\cr D & 2 & 1 & 9 & \\infty \\cr}$$\n",
    ],
)
def test_tables_of_distances(read, notices, text):
    matrix = np.array([[0, 5, 7, 2], [0, 0, 4, 1], [0, 0, 0, 9], [0, 0, 0, 0]])
    check(read, notices, 0, text, matrix, "ABCD")


@pytest.mark.parametrize("absent", ["-1", "999", "9999", "1e9", "2147483647", "1061109567"])
def test_a_stand_in_is_pointed_out_until_it_is_settled(read, notices, absent):
    for seed in range(6):
        matrix = weights(seed)
        text, expected = lines(cells(matrix, absent, ["0", absent][seed % 2])), edges_of(matrix, range(9))
        assert named_edges(read(text)) == expected
        assert "read as no edge; --no-edge" in notices.pop()
        assert named_edges(read(text, no_edge=absent)) == expected
        assert float(absent) in read(text, no_edge=0).weights
        assert notices == []


def test_a_doubtful_stand_in_stays_a_weight(read, notices):
    assert read("0 5 7 100\n5 0 4 1\n7 4 0 9\n100 1 9 0\n").edge_count == 6
    assert "if it means no edge, give --no-edge 100" in notices[0]


def test_negative_weights_beside_inf_are_weights(read, notices):
    graph = read("0 -1 4 inf\ninf 0 3 2\ninf inf 0 inf\n6 1 5 0\n")
    assert (graph.weights.min(), graph.edge_count, notices) == (-1, 7, [])


def test_zero_is_a_weight_once_something_else_is_no_edge(read, notices):
    text = "0 0 -1 2\n0 0 4 -1\n-1 4 0 9\n2 -1 9 0\n"
    assert read(text, no_edge=-1).weights.tolist() == [0, 2, 4, 9]
    assert "--no-edge 0,-1" in notices.pop()
    assert (read(text, no_edge="0,-1").weights.tolist(), notices) == ([2, 4, 9], [])


def test_any_word_can_mean_no_edge(read):
    text = "0 5 M 2\n5 0 4 M\nM 4 0 9\n2 M 9 0\n"
    assert read(text, no_edge="M").edge_count == 4
    with pytest.raises(alg.InputError, match="give --no-edge M"):
        read(text)


def test_our_own_matrix_is_never_second_guessed(tmp_path, notices):
    graph = alg.Graph.from_edges([0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [-1, -1, -1, 2, 3, 4], directed=True)
    alg.write_graph(graph, tmp_path / "g.adj")
    assert (named_edges(alg.read_graph(tmp_path / "g.adj")), notices) == (named_edges(graph), [])


def test_a_triangle_padded_with_zeros_stays_directed(read, notices):
    assert read("0 5 7 2 1\n0 0 4 1 1\n0 0 0 9 1\n0 0 0 0 1\n0 0 0 0 0\n").directed
    assert "--undirected" in notices[0]


def test_a_corner_of_zero_leaves_the_labels_in_doubt(read, notices):
    text = "0 1 2 3 4\n1 0 5 7 2\n2 5 0 4 1\n3 7 4 0 9\n4 2 1 9 0\n"
    assert (read(text).vertex_count, read(text, header=True).vertex_count) == (5, 4)
    assert ["give --header" in notice for notice in notices] == [True]


@pytest.mark.parametrize("form", ["square", "lower", "upper"])
def test_a_matrix_longer_than_the_head(read, notices, form):
    upper = np.triu(np.random.default_rng(0).integers(1000, 9000, (400, 400)), 1)
    rows = [
        TRIANGLES.get(form, lambda i, row: row)(i, row) for i, row in enumerate((upper + upper.T).tolist())
    ]
    graph = read(lines(rows))
    assert (graph.vertex_count, graph.weights.sum(), graph.directed, notices) == (400, upper.sum(), False, [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 1 0 0 1\n1 0 1 0 0\n0 1 1 1 0\n0 0 0 1 1\n", "an incidence matrix"),
        ("1 -1 0 0\n0 1 -1 0\n0 0 1 -1\n1 0 0 -1\n1 0 -1 0\n", "an incidence matrix"),
        (",e1,e2,e3,e4\nA,1,0,1,0\nB,1,1,0,0\nC,0,1,1,1\nD,0,0,0,1\n", "an incidence matrix"),
        ("0 5 7 2\n5 0 4 1\n7 4 0 9\n2 1 9 0\n0\n", "line 5: the matrix has 4 columns"),
        ("7\n0\n15 0\n12 30 0\n35 17 50 0\n", "line 1: this promises 7 vertices"),
    ],
)
def test_what_is_not_an_adjacency_matrix(read, text, message):
    with pytest.raises(alg.InputError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["1: 2 3 4\n2: 1 3 4\n3: 1 2 4\n4: 1 2 3\n", "0 1 2 3\n1 2 3\n2 3\n3\n"])
def test_the_adjacency_lists_of_a_complete_graph_are_not_a_matrix(read, notices, text):
    graph = read(text)
    assert (graph.vertex_count, graph.edge_count, graph.weighted, notices) == (4, 6, False, [])


@pytest.mark.parametrize(("text", "vertices"), [("0 1\n1\n", 2), ("0: 3\n1:\n2:\n3: 0\n", 4)])
def test_the_first_rows_of_a_list_are_not_titles_above_a_matrix(read, text, vertices):
    assert read(text).vertex_count == vertices


def test_a_square_that_could_be_an_incidence_matrix(read, notices):
    read("1 0 1 0 0\n1 1 0 0 0\n0 1 1 1 0\n0 0 0 1 1\n0 0 0 0 1\n")
    assert "incidence" in notices[0]


def test_the_weights_are_said_to_be_the_entries(tmp_path):
    (tmp_path / "g").write_text(lines(cells(weights(0))))
    assert readers.read(tmp_path / "g").summary.endswith("weights from the matrix's entries")
