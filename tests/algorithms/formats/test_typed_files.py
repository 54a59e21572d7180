"""Files typed by hand that could pass for another graph. In the texts, / ends a line."""

import networkx as nx
import pytest
from helpers import named_edges

import algorithms as alg

PATH, WEIGHTED, SQUARE = "A~B B~C", "A~B:3 B~C:4", "A~B A~C B~D C~D"
KITE = "0~1 0~2 1~2 2~3"


@pytest.fixture
def edges(read):
    def edges(text, **options):
        graph = read(text.replace("/", "\n") + "\n", **options)
        return " ".join(f"{u}~{v}" + f":{w:g}" * graph.weighted for u, v, w in named_edges(graph))

    return edges


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Edges: A-B, B-C", PATH),
        ("Edges:A-B,B-C", PATH),
        ("edges = A-B; B-C.", PATH),
        ("Edges: A-B B-C", PATH),
        ("Edges: A-B and B-C", PATH),
        ("Edges: AB, BC", PATH),
        ("Edges: A B, B C", PATH),
        ("Edge list: A – B,/B – C", PATH),
        ("Links: (A,B), (B,C)", PATH),
        ("V = {A, B, C}/E = {A-B, B-C}", PATH),
        ("Roads: A - B 3 km, B - C 4 km", WEIGHTED),
        ("Edges: A,B,3; B,C,4", WEIGHTED),
        ("Edges: 1-2 3 2-3 4", "1~2:3 2~3:4"),
        ("Edges: A-B 3,5, B-C 4,5", "A~B:3.5 B~C:4.5"),
        ("Edges: New York-Rome, Rome - Saint-Malo", "New York~Rome Rome~Saint-Malo"),
        ("Paris: Saint-Malo, Saint-Denis", "Paris~Saint-Denis Paris~Saint-Malo"),
        ("0110/1001/1001/0110", "0~1 0~2 1~3 2~3"),
        ("01/10", "0~1"),
        ("Graf/4/0110/1001/1001/0110", "0~1 0~2 1~3 2~3"),
        ("A 0110/B 1001/C 1001/D 0110", SQUARE),
        ("A: 0110/B: 1001/C: 1001/D: 0110", SQUARE),
        ("  ABCD/A 0110/B 1001/C 1001/D 0110", SQUARE),
        ("A B C D/0110/1001/1001/0110", SQUARE),
        ("000 001/001 011/011 111", "000~001 001~011 011~111"),
        ("1 100/2 101/3 110", "1~100 101~2 110~3"),
        ("3/0 1 2/1 0 5/2 5 0", "0~1:1 0~2:2 1~2:5"),
        ("4/4,3/2,4/2,1", "1~2 2~4 3~4"),
        (",1E+00,2/1,0,5/2,5,0", "1~2:5"),
        ("  1 2/1 0 5/2 5 0", "1~2:5"),
        ("Flat 1 - Flat 2/Flat 2 - Flat 3m", "Flat 1~Flat 2 Flat 2~Flat 3m"),
        ("Hall - Flat 3m/Flat 3m - Roof", "Flat 3m~Hall Flat 3m~Roof"),
        ("Edges: Flat 1-Flat 2, Flat 2-Flat 3", "Flat 1~Flat 2 Flat 2~Flat 3"),
        ("Flat 2: Flat 3, Flat 4/Flat 3: Flat 2/Flat 4: Flat 2", "Flat 2~Flat 3 Flat 2~Flat 4"),
        ('Hall - "Flat 3m"', "Flat 3m~Hall"),
        ("Flat 1 - Flat 2 5m/Flat 2 - Flat 3m 7m", "Flat 1~Flat 2:5 Flat 2~Flat 3m:7"),
        ("Gate 1 - Gate: 5", "Gate~Gate 1:5"),
        ("Ayr - Bath 3m/Bath - Cork 4m", "Ayr~Bath:3 Bath~Cork:4"),
    ],
)
def test_what_is_plainly_meant_is_read_without_a_word(edges, notices, text, expected):
    assert (edges(text), notices) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("Arcs: A->B, B->C", PATH, "--directed"),
        ("Kanten: A-B, B-C", PATH, "--format adjlist"),
        ("Edges: A-B/Path: B-C", PATH, "after 'Edges' and 'Path'"),
        ("A-B, B-C", "A-B~B-C", "put 'Edges:' before it"),
        ("A 011/B 101/C 110", "A~B A~C B~C", "--format edgelist"),
        ("A 01/B 10", "01~A 10~B", "--format matrix"),
        ("A 0110/B 1001/C 101/D 0110", "0110~A 0110~D 1001~B 101~C", "looks like an adjacency matrix"),
        ("0 1 2/1 0 5/2 5 0", "0~1:1 0~2:2 1~2:5", "--header"),
        ("3 2/3 1 5/2 1 4", "1~2:4 1~3:5", "--format matrix"),
        (",0,1/0,1,2/1,2,3", "0~0:1 0~1:2 1~1:3", "--format edgelist"),
        ("Flat 2 - Flat 3m", "Flat 2~Flat 3m", "--columns 1,2,3"),
        ("Hall - Flat 3m/Hall - Flat 4m", "Flat 3m~Hall Flat 4m~Hall", "--columns 1,2,3"),
        ("Hall - Flat 3m", "Flat~Hall:3", "double quotes"),
        ("Hall - Room 1/Hall - Room 2", "Hall~Room:1 Hall~Room:2", "double quotes"),
        ("Flat 2-Flat 3/Flat 3-Flat 4", "2-Flat~Flat:3 3-Flat~Flat:4", "put spaces round it"),
        ("1 2/0 2/0 1 3/2", KITE, "vertices 0 to 3"),
        ("4/1, 2/0, 2/0, 1, 3/2", KITE, "vertices 0 to 3"),
        ('Report,/,/"1","2"/0,2/0,1,3/2', KITE, "below line 1"),
        ("2 3/1 3/1 2 4/3", "1~2 1~3 2~3 3~4", "vertices 1 to 4"),
        ("1/0 2/3 1/2", "0~1 1~2 2~3", "vertices 0 to 3"),
        ("1 3/0//0", "0~1 0~3", "vertices 0 to 3"),
        ("1 2//0 2//0 1 3//2", KITE, "vertices 0 to 3"),
        ("1 3/0 2/1 3/0 2", "0~2 0~2 1~3 1~3", "--format adjlist"),
        ("1 2 3/2 4/4/0 1/3", "0~1 1~2 1~3 2~4", "was taken as its vertex"),
    ],
)
def test_what_is_in_doubt_is_said(edges, notices, text, expected, said):
    assert edges(text) == expected
    assert [said in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("0 1 2/1 0 5/2 5 0", {"header": True}, "1~2:5"),
        ("A 01/B 10", {"format": "matrix"}, "A~B"),
        ("Flat 2 - Flat 3m", {"columns": "1,2,3"}, "Flat~Flat 2:3"),
        ("1 3/0 2/1 3/0 2", {"format": "adjlist"}, "0~1 0~3 1~2 2~3"),
        ("1 2/2/3/1 2", {"format": "adjlist"}, "0~1 0~2 1~2 1~3 2~3"),
    ],
)
def test_a_flag_settles_it(edges, notices, text, options, expected):
    assert edges(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Edges: A-B, B-C, D", "line 1: an edge needs two vertices"),
        ("Edges: 1-2, 2-3/Start: 1", "line 2: 'Start: 1' is not an edge"),
        ("0110/1001/101/0110", "line 3: the matrix has 4 columns, but this row has 3"),
        ("Hall - Room 1/Hall - Roof", "line 2: the weight is missing; .* double quotes"),
        ("1 2/2/3/1 2", "line 2: .*--format adjlist"),
    ],
)
def test_a_fault_is_named(edges, text, message):
    with pytest.raises(alg.InputError, match=message):
        edges(text)


def pairs(graph):
    return sorted((*sorted(map(str, edge)), 1) for edge in graph.edges)


@pytest.mark.parametrize("size", [10, 11, 600])
def test_a_size_of_ones_and_zeros_is_no_row(read, size):
    graph = nx.gnm_random_graph(size, 2 * size, seed=size)
    rows = ("".join(map(str, row)) for row in nx.to_numpy_array(graph, dtype=int))
    assert named_edges(read("\n".join([str(size), *rows]))) == pairs(graph)


@pytest.mark.parametrize(
    "graph", [nx.petersen_graph(), nx.circular_ladder_graph(700), nx.barabasi_albert_graph(1500, 2, seed=1)]
)
def test_lines_of_neighbours_alone_are_known_by_their_symmetry(read, notices, graph):
    text = "".join(" ".join(map(str, sorted(graph[v]))) + "\n" for v in sorted(graph))
    assert named_edges(read(text)) == pairs(graph)


def test_a_late_neighbour_without_a_line_is_refused(read):
    text = "1\n" + "".join(f"{v - 1} {v + 1}\n" for v in range(1, 1500))
    with pytest.raises(alg.InputError, match="line 1500: vertex 1500 has no line"):
        read(text)
