"""What people add to a plain list of edges: captions, titles, units, a parameter and queries."""

import pytest
from helpers import named_edges

import algorithms as alg


@pytest.fixture
def spell(read):
    def spell(text, **options):
        graph = read(text.replace("/", "\n") + "\n", **options)
        link = ">" if graph.directed else "-"
        edges = (f"{u}{link}{v}" + f":{w:g}" * graph.weighted for u, v, w in named_edges(graph))
        return f"{','.join(graph.names)} {' '.join(edges)}"

    return spell


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("graph/a -- b/b -- c", "a,b,c a-b b-c"),
        ("digraph/a -> b/b -> c", "a,b,c a>b b>c"),
        ("Undirected graph/a b/b c", "a,b,c a-b b-c"),
        ("directed/3 2/1 2 4/2 3 1/END", "1,2,3 1>2:4 2>3:1"),
        ("directed graph/graph tree", "directed,graph,tree directed-graph graph-tree"),
        ("Vertices: A B C D/A B/B C", "A,B,C,D A-B B-C"),
        ("Nodes: 1, 2, 3, 10/Edges:/1 3 5/3 10 6", "1,2,3,10 1-3:5 10-3:6"),
        ("Vertices: A B C/A: B/B: A", "A,B,C A-B"),
        ("Vertices: A B C D/Edges: (A,B), (B,C)", "A,B,C,D A-B B-C"),
        ("Vertices: A B C D/Edges: A-B, A-C, B-C", "A,B,C,D A-B A-C B-C"),
        ("from to km/a b 1/b c 2/END OF INPUT", "a,b,c a-b:1 b-c:2"),
        ("A,B,3 km/B,C,4.5 km", "A,B,C A-B:3 B-C:4.5"),
        ("from,to,cost/A,B,$3/B,C,$4", "A,B,C A-B:3 B-C:4"),
        ("A - B 3 km/B - C 4 km", "A,B,C A-B:3 B-C:4"),
        ("A B weight=3/B C weight=4", "A,B,C A-B:3 B-C:4"),
        ("edge(a,b,3)./edge(b,c,4).", "a,b,c a-b:3 b-c:4"),
        ("A = [0 5 0;/5 0 2;/0 2 0];", "0,1,2 0-1:5 1-2:2"),
        ("3 2/2 1/3 1/1 0/2 0/3 0", "0,1,2,3 0-1 0-2 0-3 1-2 1-3 2-3"),
        ("A B/0 5/5 0", "A,B A-B:5"),
    ],
)
def test_it_is_read_without_a_word(spell, notices, text, graph):
    assert (spell(text), notices) == (graph, [])


@pytest.mark.parametrize(
    ("text", "graph", "said"),
    [
        ("Vertices: A B/A B/B C", "A,B,C A-B B-C", "'C' has an edge, but is not among"),
        ("Graph for exercise 3/A B 1/B C 2/C D 3", "A,B,C,D A-B:1 B-C:2 C-D:3", "taken as a header"),
        ("Homework 4/A B/B C", "Homework,4,A,B,C 4-Homework A-B B-C", "give --header"),
        ("A,B,3 km/B,C,500 m", "A,B,C A-B B-C", "all in one unit"),
        ("A B 3 km/B C 500 m", "A,B,C A-B:3 B-C:500", "not converted"),
        ("0 5/5 0", "0,1 0-1:5", "--format edgelist"),
        ("4 2/1 2/3 1", "1,2,3,4 1-2 1-3 2-4", "--format counted"),
        ("5 2/1 2/1 3/3 4/3 5", "1,2,3,4,5 1-2 1-3 2-5 3-4 3-5", "--format counted"),
        ("4 2/1 2 7/1 3 8/3 4 9", "1,2,3,4 1-2:7 1-3:8 3-4:9", "a tree's vertices, leaving out 2"),
        ("4 3/1 2/2 3/2 4/1 3/1 4", "1,2,3,4 1-2 1-3 1-4 2-3 2-4 3-4", "--format counted"),
    ],
)
def test_a_doubt_gets_one_notice(spell, notices, text, graph, said):
    assert spell(text) == graph
    assert [said in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("5 2/1 2/1 3/3 4/3 5", "1,2,3,4,5 1-2 1-3 3-4 3-5"),
        ("4 3/1 2/2 3/2 4/1 3/1 4", "1,2,3,4 1-2 2-3 2-4"),
    ],
)
def test_a_judges_input_begins_with_counts(spell, tmp_path, notices, text, graph):
    (path := tmp_path / "1.in").write_text(text.replace("/", "\n"))
    assert spell(text, format="counted") == graph
    assert alg.read_graph(path).edge_count == graph.count("-")


def test_a_lone_name_is_told_where_it_belongs(spell):
    with pytest.raises(alg.InputError, match=r"line 4: .*'Vertices: A B C'"):
        spell("a b/a c/b c/d")


@pytest.mark.filterwarnings("error")
def test_gml_keeps_the_spaces_round_a_name(tmp_path):
    names = [" a", "a ", "a", " "]
    alg.write_graph(alg.Graph.from_edges([0, 2], [1, 3], names=names), tmp_path / "g.gml")
    assert alg.read_graph(tmp_path / "g.gml").names[:] == names
