"""Pasted programs are read as running them would leave the graph, or else refused."""

import random
from collections import Counter

import pytest
from documents import spelt

import algorithms as alg

BEGUN = "G = nx.Graph()\nG.add_edge(1, 2, weight=3)\n"
MATRIX = "[[0, 2, 0, 0], [2, 0, 0, 0], [0, 0, 0, 3], [0, 0, 3, 0]]"
SEARCH = """graph = {'A': ['B'], 'B': ['A']}
def bfs(graph, s):
    rest, queue = list(graph), [s]
    while queue:
        rest.remove(u := queue.pop(0))
        queue += [v for v in graph[u] if v in rest]
bfs(graph, 'A')
"""
JAVA = """class Graph {
  void addEdge(int v, int w) { adj[v].add(w); }
  public static void main(String[] args) { Graph g = new Graph(3); g.addEdge(0, 1); g.BFS(2); }
}"""


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        (BEGUN + "H = G\nH.add_edge(2, 3, weight=4)", "1-2:3 2-3:4"),
        (BEGUN + "G.add_edge(2, 1, weight=5)", "1-2:5"),
        (BEGUN + "def unused():\n    G.add_edge(2, 3)", "1-2:3"),
        (BEGUN + "def more():\n    G.add_edge(2, 3, weight=4)\nmore()", "1-2:3 2-3:4"),
        (BEGUN + "sys.exit()\nG.add_edge(2, 3)", "1-2:3"),
        (BEGUN + "T = nx.minimum_spanning_tree(G)\nnx.draw(G)\nprint(G[1][2])", "1-2:3"),
        ("G = nx.MultiGraph()\nG.add_edge(1, 2)\nG.add_edge(2, 1)", "1-2 2-1"),
        ("G = nx.DiGraph([(1, 2)])\nG.add_edge(2, 3)", "1>2 2>3"),
        ("G = nx.Graph()\nG.add_edges_from([(1, 2)], weight=4)\nG.add_nodes_from(range(3))", "1-2:4 0"),
        ("es = [(1, 2), (2, 3)]\nG = nx.from_edgelist(es, create_using=nx.DiGraph)", "1>2 2>3"),
        ("G = nx.Graph()\nfor u, v, w in [('a', 'b', 2)]:\n    G.add_edge(u, v, weight=w)", "a-b:2"),
        ("edges = [(1, 2)]\nedges = edges + [(3, 4)]\nedges.append((4, 5))\nedges.sort()", "1-2 3-4 4-5"),
        ("w = 5\nedges = [('a', 'b', w)]", "a-b:5"),
        ("Input: n = 3, edges = [[0,1]]\nOutput: 3", "0-1 2"),
        (f"A = np.array({MATRIX})\nG = nx.from_numpy_array(A)", "0-1:2 2-3:3"),
        ("const graph = {A: ['B'], B: []};\ngraph['B'].push('C');\nconsole.log(graph);", "A-B B-C"),
        ("int[][] edges = new int[][]{{0,1},{1,2}};", "0-1 1-2"),
        (SEARCH, "A-B"),
        (JAVA, "0-1 2"),
    ],
)
def test_what_is_written_out_is_followed(read, notices, program, expected):
    assert (spelt(read(program)), notices) == (expected, [])


@pytest.mark.parametrize(
    ("program", "line"),
    [
        ("import networkx as nx\nG = nx.path_graph(5)\nG.add_edge(0, 4)", 2),
        ("from networkx import *\nG = balanced_tree(2, 2)", 2),
        (BEGUN + "for v in vs:\n    G.add_edge(1, v)", 3),
        (BEGUN + "if x:\n    G.add_edge(2, 3)", 3),
        (BEGUN + "G = G.to_directed()", 3),
        (BEGUN + "nx.relabel_nodes(G, {1: 'a'}, copy=False)", 3),
        (BEGUN + "tweak(G)", 3),
        (BEGUN + "exec('G.clear()')", 3),
        ("edges = [(1, 2), (2, 3)][:1]", 1),
        ("edges = list(zip([1, 2], [3, 4]))", 1),
        ("edges = [('a', 'b')]\nweights = [1]\nweights[0] = 5", 3),
        (f"graph = {MATRIX}\ngraph[0][2] = 7", 2),
        ("int main() {\n  g.addEdge(0, 1);\n  for (int i = 0; i < 2; i++)\n    g.addEdge(i, 3);\n}", 3),
    ],
)
def test_a_graph_that_only_running_would_tell_is_refused_at_its_line(read, program, line):
    with pytest.raises(alg.InputError, match=f"line {line}: only running `"):
        read(program)


@pytest.mark.parametrize("second", ["H = nx.Graph()", "G = H = nx.DiGraph()", "H = G.copy()"])
def test_two_graphs_are_never_merged(read, second):
    with pytest.raises(alg.InputError, match=r"line 3: .* begins a second graph"):
        read(f"{BEGUN}{second}\nH.add_edge(2, 3)")


@pytest.mark.parametrize(
    "program",
    [
        "edges = [(1, 2)]\nedges.append(edges)",
        "g = {'a': ['b']}\ng['b'] = g\nh = {'a': ['b']}\nh['b'] = h",
        "a0 = [(1, 2)]\n" + "".join(f"a{i + 1} = [a{i}, a{i}]\n" for i in range(50)),
        "edges = [(1, 2)]\n" + "edges = edges + edges\n" * 60,
        "G = nx.Graph()\nfor a in range(99999):\n for b in range(99999):\n  G.add_edge(a, b)",
    ],
    ids=range(5),
)
def test_a_few_lines_that_stand_for_too_much_are_refused(read, program):
    with pytest.raises(alg.InputError, match=r"holds itself|only running"):
        read(program)


STATEMENTS = [
    "G.add_edge(U, V, weight=W)",
    "G.add_weighted_edges_from([(U, V, W), (V, U, W)])",
    "G.add_node(V)",
    "H = G",
    "H = G.copy()",
    "H.add_edge(U, V, weight=W)",
    "w = W",
    "if U > 1: w = W",
    "G.add_edge(U, V, weight=w)",
    "print(G.edges(data=True))",
    "G.remove_node(2)",
    "d = G[0][1]",
    "for _, _, d in G.edges(data=True): pass",
    "d['weight'] = W",
    "def f(g):\n  g.add_edge(U, V, weight=W)",
    "def f(g):\n  print(g)",
    "f(G)",
    "def same():\n  return G",
    "same().add_edge(U, V, weight=W)",
    "L = [G]",
    "L[0].add_edge(U, V, weight=W)",
    "nx.add_star(G, [U, V], weight=W)",
]


def random_program(rng):
    """Returns a program that runs without an error, and the graph that it leaves."""
    program = "import networkx as nx\nG = nx.DiGraph()\nG.add_edge(0, 1, weight=4)\n"
    exec(program, variables := {})
    for statement in rng.choices(STATEMENTS, k=8):
        for letter, numbers in ("U", range(3)), ("V", range(3, 6)), ("W", range(6, 99)):
            statement = statement.replace(letter, str(rng.choice(numbers)))
        try:
            exec(program + statement, after := {})
        except Exception:
            continue
        program, variables = f"{program}{statement}\n", after
    return program, variables["G"]


def test_a_random_program_is_read_as_it_runs_or_is_refused(read, notices):
    outcomes = Counter()
    for seed in range(300):
        program, expected = random_program(random.Random(seed))
        try:
            graph = read(program).to_networkx(named=True)
        except alg.InputError:
            outcomes["refused"] += 1
            continue
        outcomes["read"] += 1
        assert set(graph) == set(map(str, expected)), program
        edges = {(str(u), str(v), weight) for u, v, weight in expected.edges(data="weight")}
        assert set(graph.edges(data="weight")) == edges, program
    assert min(outcomes["read"], outcomes["refused"]) > 50
