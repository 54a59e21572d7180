"""GML, Pajek, DOT, GEXF, JSON, Mermaid, Trivial Graph Format, graph6 and programs' literals."""

import random
from itertools import combinations

import networkx as nx
import pytest
from documents import STYLES, spelt
from samples import SAVINGS

import algorithms as alg

NAMES = ["Ayr", "New York", "Łódź", "東京", "a_b", "<b>", "$x$", "[bold]", "O'Neil", "x--y", "#1", "R&D"]


def graphml(*edges):
    data = ("".join(f'<data key="{k}">{v}</data>' for k, v in edge.items()) for edge in edges)
    body = "".join(f'<edge source="A" target="{v}">{each}</edge>' for v, each in zip("BC", data, strict=True))
    return f'<graphml><graph><node id="A"/><node id="B"/><node id="C"/>{body}</graph></graphml>'


@pytest.mark.parametrize("style", STYLES)
def test_random_graphs_come_back_however_they_are_saved(read, notices, style):
    rng = random.Random(style)
    for save in SAVINGS.values():
        names = rng.sample(NAMES, rng.randint(3, 8))
        pairs = rng.sample(list(combinations(names, 2)), rng.randint(2, len(names)))
        edges = [
            (u, v, rng.choice([rng.randint(1, 99), rng.randint(-99, 99) / 8 + 0.0625])) for u, v in pairs
        ]
        graph = read(save(STYLES[style](names, edges)))
        found = zip(
            graph.names.take(graph.sources), graph.names.take(graph.targets), graph.weights, strict=True
        )
        assert sorted((*sorted(e[:2]), e[2]) for e in found) == sorted((*sorted(e[:2]), e[2]) for e in edges)
        assert (sorted(graph.names), graph.directed, notices) == (sorted(names), False, [])


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [2, 7, 70])
def test_graph6(read, write, n):
    expected = nx.gnp_random_graph(n, 0.6, seed=1)
    for header in (True, False):
        assert nx.utils.edges_equal(
            list(zip((g := read(write(expected, header=header))).sources, g.targets, strict=True)),
            expected.edges,
        )
        assert g.vertex_count == n


PROGRAM = '''"""Dijkstra's algorithm."""
import heapq

def search(graph, start):
    dist = {v: float("inf") for v in graph}
    heap = [(0, start)]
    while heap:
        d, u = heapq.heappop(heap)
        dist[u] = min(d + 1, dist[u])

roads: dict[str, list] = {
    "A": [("B", 1), ("C", 4)],  # it's near
    "B": [("A", 1)], "C": [("A", 4)],
}
print(search(roads, "A"))
'''
QUIET = {
    "graph [ directed 1 node [id 2] node [id 1] edge [source 1 target 2 weight 1e3] ]": "1>2:1000",
    'graph [directed 0 node [id 1 label "&#233;"] node [id 2] '
    "edge [source 1 target 2] edge [source 2 target 1]]": "é-2 2-é",
    "*Vertices 4\n*Edgeslist\n1 2 3\n": "1-2 1-3 4",
    '*Network x\n*Vertices 3\n2 "b"\n*Arcs :1 "likes"\n1 2 5\n*Edges\n2 3\n': "1>b:5 b>3:1 3>b:1",
    "*Vertices 2\n*Matrix\n0 3\n3 0\n*Partition p\n*Vertices 2\n1\n2\n": "1-2:3",
    "*Vertices 2\n*Matrix\n0 1\n0 0\n": "1>2",
    "*Vertices 3 1\n*Matrix\n1 1\n": "1-2 1-3",
    "digraph { rankdir=LR; a -> b -> {c d}; e }": "a>b b>c b>d e",
    "graph { edge [weight=2] a--b; subgraph s { edge [weight=3] c--d } a--c,d }": "a-b:2 c-d:3 a-c:2 a-d:2",
    "strict graph { a -- b [weight=1] b -- a [weight=4] }": "a-b:4",
    'digraph { edge [dir=none]; 1 [label=<<b>X</b>>]; 1 -> 2 [label="5 km", penwidth=2] }': "X-2:5",
    'graph "g" { // note\n "a" + "b" -- -1.5:p:n [weight=2] }': "ab--1.5:2",
    "graph TD;A-->B;B-->C & D;": "A>B B>C B>D",
    "# Roads\n```mermaid\ngraph LR\n A[Ayr] -- 5 --- B((Bath)) -. 2 .- C\n"
    " style A fill:#f9f\n```\nText.": "Ayr-Bath:5 Bath-C:2",
    "flowchart LR\n subgraph one\n a <--> b\n end\n b ==> c:::hot\n c ~~~ d %% note": "a>b b>c b>a d",
    "1 Ayr\n2 New York\n3\n#\n1 2 road\n": "Ayr-New York 3",
    '<gexf><graph defaultedgetype="directed"><nodes><node id="a"/><node id="b"/></nodes>'
    '<edges><edge source="a" target="b" type="mutual" weight="2"/></edges></graph></gexf>': "a-b:2",
    '[{"from": "A", "to": "B", "cost": 2}, {"from": "B", "to": "C", "cost": 3},]': "A-B:2 B-C:3",
    '{"source": "A", "target": "B"}\n{"source": "B", "target": "C"}\n': "A-B B-C",
    '{"graph": {"directed": true, "nodes": {"a": {"label": "A"}, "b": {}}, '
    '"edges": [{"source": "a", "target": "b"}]}}': "A>b",
    '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]': "a-b",
    '{"n": 4, "edges": [[0, 1, 5], [1, 2, 6]]}': "0-1:5 1-2:6 3",
    '{"A": ["B"], "B": ["A"], "C": []}': "A-B C",
    "const data = {nodes: [{id: 'a'}, {id: 'b'}], links: [{source: 'a', target: 'b'}]};": "a-b",
    "g = {1: {2, 3}, 2: set([1]), 3: {1}, 4: set()}": "1-2 1-3 4",
    "defaultdict(<class 'list'>, {0: [1], 1: [0]})": "0-1",
    "g = {'A': {'A': 0, 'B': 2, 'C': float('inf')}, 'B': {'A': 2}, 'C': {}}": "A-B:2 C",
    "g = {(0, 0): [(0, 1)], (0, 1): [(0, 0)]}": "(0, 0)-(0, 1)",
    "adj = [[1, 2], [0], [0], []]": "0-1 0-2 3",
    "adj = [[(1, 5)], [(0, 5)]]": "0-1:5",
    "edges = [[0, 1, 4], [1, 2, 3], [0, 2, 5]]": "0-1:4 1-2:3 0-2:5",
    "[(0, 1, 4), (1, 2, 3), (0, 2, 5)]": "0-1:4 1-2:3 0-2:5",
    "[('a', 'b', {'weight': np.float64(2.5)})]": "a-b:2.5",
    "V = {a, b, c}\nE = {{a, b}}": "a-b c",
    "int edges[][2] = {{0, 1}, {1, 2}};": "0-1 1-2",
    "(1, 2), (2, 3), (3, 4)": "1-2 2-3 3-4",
    "(A, B)\n(B, C)\n": "A-B B-C",
    "graph = {}\ngraph['s'] = {}\ngraph['s']['a'] = 6\ngraph['a'] = {}": "s-a:6",
    "G = nx.DiGraph()\nes = [(1, 2, 3)]\nG.add_weighted_edges_from(es)\nG.add_edge(2, 3, weight=4)": "1>2:3 2>3:4",
    "def addEdge(self, u, v):\n  self.adj[u].append(v)\ng = Graph(3)\ng.addEdge(0, 1, 7)": "0-1:7 2",
    "[[0, 1, 1], [1, 0, 0], [1, 0, 0]]": "0-1 0-2",
    "graph = [[0, 2, 0, 0],\n [2, 0, 0, 0],\n [0, 0, 0, 3],\n [0, 0, 3, 0]]": "0-1:2 2-3:3",
    "1 2\n2 3\n#\n3 4\n": "1-2 2-3 3-4",
    "graph = {'V': ['N'], 'N': ['data'], 'data': []}": "V-N N-data",
    '{"V": [1, 2, 3], "E": [[1, 2]]}': "1-2 3",
    "edges = [(('A', 'B'), 3), (('B', 'C'), 4)]": "A-B:3 B-C:4",
    "edges = ['AB', 'BC']\nweights = [5, 6]": "A-B:5 B-C:6",
    "g = {'A': ('B', 3), 'B': ('C', 4)}": "A-B:3 B-C:4",
    "g = {'A': [0, 2, 0], 'B': [2, 0, 3], 'C': [0, 3, 0]}": "A-B:2 B-C:3",
    '{"nodes": ["A", "B"], "matrix": [[0, 4], [4, 0]]}': "A-B:4",
    '{"name": "x", "roads": [["A", "B", 1]]}': "A-B:1",
    "A = [(B, 1), (C, 2)]\nB = [(A, 1)]\nC = [(A, 2)]": "A-B:1 A-C:2",
    "[(New York, Boston),\n(Boston, St. Louis)]": "New York-Boston Boston-St. Louis",
    "Source,Target\nA,add_edge(\n": "A-add_edge(",
    "graph { 0 [name=a]; 0 -- 1 }": "a-1",
    PROGRAM: "A-B:1 A-C:4",
    "graph { subgraph s { edge [weight=3] } subgraph s { a -- b } c -- d }": "a-b:3 c-d:1",
    "graph { subgraph s { a } subgraph s { b } -- c }": "a-c b-c",
    "graph { a -- b [key=x, weight=1] b -- a [key=x, weight=4] a -- b [key=y, weight=5] }": "a-b:4 a-b:5",
    '<graphml><graph edgedefault="undirected"><node id="a"><graph edgedefault="directed"><node id="b"/><node id="c"/>'
    '<edge source="b" target="c"/></graph></node><edge source="a" target="b"/></graph></graphml>': "b>c a>b b>a",
    'graph [ node [id 0 label "a\\" ] node [id 1 label "1.0"] edge [source 0 target 1] ]': "a\\-1.0",
    '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0.0, "target": 1.0}]}': "a-b",
    '{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}': "0-1 2",
    "*Vertices 2\n1.0 a\n2.0 b\n*Edges\n1.0 2.0 3.0": "a-b:3",
    "p edge 3 2\nd 2 L2\nv 0.5 0.5\nx SEED 1\ne 1 2\nn 1 5\ne 2 3\n": "1-2 2-3",
    "3 2 0 0 % sizes\n2.0\n1.0 3.0\n2.0\n": "1-2 2-3",
    graphml({"year": 1999, "cost": 2}, {"year": 2001, "cost": 3}): "A-B:2 A-C:3",
}


@pytest.mark.parametrize("content", QUIET, ids=range(len(QUIET)))
def test_what_is_clear_is_read_without_a_notice(read, notices, content):
    assert (spelt(read(content)), notices) == (QUIET[content], [])


@pytest.mark.parametrize(
    ("content", "expected", "said"),
    [
        (graphml({"km": 2}, {"km": 3}), "A-B:2 A-C:3", "the key 'km' was taken as the weight"),
        (graphml({"km": 2, "min": 5}, {"km": 3, "min": 6}), "A-B A-C", "--columns source,target,km"),
        (graphml({"cost": 2}, {}), "A-B:2 A-C:1", "no weight for 1 edge of 2"),
        ("graph { a -- b [weight=9, label=2] }", "a-b:9", "--columns source,target,label"),
        ("graph { a -- b [label=2] b -- c }", "a-b b-c", "not every edge has one"),
        ("graph { a -- b; b -- c [style=invis] }", "a-b c", "1 invisible edge"),
        ("graph { node [label=x] a -- b }", "a-b", "share a label"),
        ("graph { a -- b } graph { c }", "a-b", "holds 2 graphs"),
        ("edges = [(7, 0, 1), (9, 1, 2)]", "0-1:7 1-2:9", "weight first"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "0-1 0-3 1-2 2-3", "a vertex's neighbours"),
        ("a b\nc d\n#\na c\n", "a-b c-d a-c", "--format tgf"),
        ("graph { 1.0 -- 2.0; 2 -- 3 }", "1-2 2-3", "read as whole numbers"),
        ("p edge 3 2\ne 1.0 2.0\ne 2.0 3.0", "1-2 2-3", "read as whole numbers"),
        ("graph [ node [id 1.0] node [id 2.0] edge [source 1 target 2] ]", "1-2", "read as whole numbers"),
        ("graph [ node [id 1] node [id 2] arc [source 2 target 1] ]", "1 2", "left out the inner arc"),
        ('<graphml><graph><node id="a"/><link source="a"/></graph></graphml>', "a", "the element <link>"),
        (
            '{"nodes": ["a", "b", "c"], "edges": [["a", "b"]], "more": [["b", "c"]]}',
            "a-b c",
            "the key 'more'",
        ),
        ('{"edges": [["a", "b"]], "weights": [1, 2]}', "a-b", "the list of 2 weights"),
        ('{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 0, "target": 1}]}', "1-0", "as places"),
        ('{"matrix": [[0, 4, -1], [4, 0, 5], [-1, 5, 0]]}', "0-1:4 1-2:5", "-1 in"),
        ("*Vertices 2\n*Edges\n1 2 3 4\n", "1-2:3", "after an edge's weight"),
        ("g1 = {1: [2]}\ng2 = {3: [4]}", "1-2", "another graph at line 2"),
    ],
)
def test_a_guess_is_said(read, notices, content, expected, said):
    assert spelt(read(content)) == expected
    assert [said in notice for notice in notices] == [True]


def test_columns_choose_the_weight(read, notices):
    both = graphml({"km": 2, "min": 5}, {"km": 3, "min": 6})
    assert spelt(read(both, columns="source,target,Min")) == "A-B:5 A-C:6"
    assert spelt(read(both, columns="source,target")) == "A-B A-C"
    assert spelt(read("edges = [(7, 0, 1), (9, 1, 2)]", columns="1,2,3")) == "7-0:1 9-1:2"
    assert spelt(read('[{"p": "A", "q": "B", "r": 2}]', columns="p,q,r")) == "A-B:2"
    assert not notices
    with pytest.raises(alg.InputError, match="they have 'km', 'min'"):
        read(both, columns="source,target,miles")


@pytest.mark.parametrize(
    "content",
    [
        "graph [ node [id 1 graphics [x 1 y 2]] node [id 2 graphics [x 3 y 4]] ]",
        "*Vertices 2\n1 a 1 -2\n2 b 3 -4\n",
        'graph { a [pos="1,2!"] b [pos="3,4"] }',
        '<gexf><graph><node id="a"><viz:position x="1" y="2"/></node><node id="b"><position x="3" y="4"/></node>'
        "</graph></gexf>",
        '{"nodes": [{"id": 1, "x": 1, "y": 2}, {"id": 2, "pos": [3, 4]}], "links": []}',
        "edges = [('a', 'b')]\npos = {'a': (1, 2), 'b': (3, 4)}",
    ],
)
def test_positions(read, content):
    assert read(content).positions.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("graph [\nnode [id 1]\nedge [source 1 target 2]\n]", "line 3: this edge ends at '2'"),
        ("graph [\nnode [id 1]\n", "the file ends where ']' should be"),
        ("graph [ " + "a [ " * 5000, "nested more than"),
        ("graph " + "{" * 5000, "nested more than"),
        ('{"a":' * 50000, "nested more than"),
        ("graph {\n a -> b }", "line 2: the edges of a graph are written --"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: the vertices are numbered from 1 to 2"),
        ("*Vertices 99999999999999\n", "line 1: the header claims"),
        ("*Vertices 2\n*Matrix\n0 1\n", "line 2: this matrix should be 2 by 2"),
        (":~~~~~~~~?", "sparse6 is read up to"),
        ('<!DOCTYPE gexf [<!ENTITY a "aa">]><gexf/>', "XML entities are not read"),
        ('{"nodes": ["a"],\n"links": [\n{"source": "a", "target": "b"}]}', "line 3: this edge ends at 'b'"),
        ('{"nodes": []}', "not edges"),
        ("cities = {'A': (1, 2), 'B': (3, 4)}", "not edges"),
        ("g = {'A': ['B'],\n'A': ['C']}", "line 2: the key 'A' occurs twice"),
        ("edges = [(1, 2),\n(2, 3)", "line 2: the file ends"),
        ("edges = [(1, 2, 2 * 3)]", "line 1: only running"),
        ("edges = [(1, 2, exit())]", "line 1: only running"),
        ("graph LR\nA --> B\nB -> C", "line 3: there is '-> C'"),
        ("\\begin{tikzpicture}\n\\draw (a) -- (b);", "TikZ.*A B 5"),
        ("# a\nb 1\nc 2\n# b\nc 3\n", "this is LGL"),
        ("dl n=3\ndata:\n1 2\n", "UCINET"),
        ("sequenceDiagram\nA->>B: hi\n", "other than a flowchart"),
    ],
    ids=lambda value: value[:24],
)
def test_faults_are_named(read, content, message):
    with pytest.raises(alg.InputError, match=message):
        read(content)
