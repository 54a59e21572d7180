"""Edges under their counts, and adjacency lists."""

import gzip
import random
from itertools import combinations

import networkx as nx
import pytest
from helpers import named_edges
from samples import SAVINGS

import algorithms as alg
from algorithms.formats.text import table, textfile


def lines(text):
    return text.replace("/", "\n") + "\n"


def spelt(graph):
    edges = (f"{u}-{v}" + f":{w:g}" * graph.weighted for u, v, w in named_edges(graph))
    return f"{','.join(graph.names)} {' '.join(edges)}".strip()


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("4 2/1 2 5/2 4 6", "1,2,3,4 1-2:5 2-4:6"),
        ("4/2/0 1/1 2", "0,1,2,3 0-1 1-2"),
        ("4 # vertices/2 # edges//0 1/# a remark/1 2/", "0,1,2,3 0-1 1-2"),
        ("2/4/0 1/1 3", "0,1,2,3 0-1 1-3"),
        ("4,2/0,1,2/1,2,2", "0,1,2,3 0-1:2 1-2:2"),
        ("5/1 2/1 3/3 5", "1,2,3,4,5 1-2 1-3 3-5"),
        ("2/10 20/20 30", "10,20,30 10-20 20-30"),
        ("1/3 2/1 2/2 3", "1,2,3 1-2 2-3"),
        ("3/1 2 5/1 3 4/2 3 1", "1,2,3 1-2:5 1-3:4 2-3:1"),
        ("3 2/1 2 5/2 1 5/2 3 1/3 2 1", "1,2,3 1-2:5 2-3:1"),
        ("3 2/A B/B C", "A,B,C A-B B-C"),
        ("4 2/A B C Z/A B 1/B C 2", "A,B,C,Z A-B:1 B-C:2"),
        ("3/Ayr/Bath/Cork/1/Ayr Bath 4", "Ayr,Bath,Cork Ayr-Bath:4"),
        ("A: B C/B: A/C: A/D:", "A,B,C,D A-B A-C"),
        ("A -> B, C/B -> A/C -> A", "A,B,C A-B A-C"),
        ("1 -> 2, 3/2 -> 1, 3/3 -> 1, 2", "1,2,3 1-2 1-3 2-3"),
        ("0 -> 1 -> 2 -> NULL/1 -> 0 -> NULL/2 -> 0 -> NULL", "0,1,2 0-1 0-2"),
        ("Vertex 0: 1 2/Vertex 1: 0/Vertex 2: 0", "0,1,2 0-1 0-2"),
        ("3 vertices, 2 edges/0: 1 2/1: 0/2: 0", "0,1,2 0-1 0-2"),
        ("3 2/0: 0-1 0.5  0-2 2/1: 0-1 0.5/2: 0-2 2", "0,1,2 0-1:0.5 0-2:2"),
        ("1: 2,3/2: 1,3/3: 1,2", "1,2,3 1-2 1-3 2-3"),
        ("New York: Rome, Los Angeles/Rome: New York/Los Angeles: New York",
         "New York,Rome,Los Angeles Los Angeles-New York New York-Rome"),
        ("4/1 2 2 4/2 1 4/3 0/4 1 3", "1,2,3,4 1-2 1-4 2-4 3-4"),
        ("A B 3 C 4/B C 1/C", "A,B,C A-B:3 A-C:4 B-C:1"),
        ("A B C/B D/C D", "A,B,C,D A-B A-C B-D C-D"),
        ("1 2 3/2 1 3/3 1 2", "1,2,3 1-2 1-3 2-3"),
        # These are edge lists, however much they look like the others.
        ("3 1/1 2/2 3", "1,2,3 1-2 1-3 2-3"),
        ("GO:1 GO:2/GO:2 GO:3", "GO:1,GO:2,GO:3 GO:1-GO:2 GO:2-GO:3"),
        ("1 2 3/2 3 4/3 4 1/4 1 2", "1,2,3,4 1-2:3 1-4:2 2-3:4 3-4:1"),
    ],
)  # fmt: skip
def test_what_leaves_no_doubt_is_read_without_a_word(read, notices, text, graph):
    assert (spelt(read(lines(text))), notices) == (graph, [])


@pytest.mark.parametrize(
    ("text", "graph", "said"),
    [
        ("4 3/1 2/2 3/2 4", "1,2,3,4 1-2 2-3 2-4", "--format edgelist"),
        ("4 2/1 2 5/2 3 6", "1,2,3,4 1-2:5 2-3:6", "numbered from 1"),
        ("2 2/0 1 5/1 2 6", "0,1,2 0-1:5 1-2:6", "both 0 and 2 occur"),
        ("3 2 1 3/1 2 5/2 3 6", "1,2,3 1-2:5 2-3:6", "leaving out 1 and 3"),
        ("3 2/1/1 2 5/2 3 6", "1,2,3 1-2:5 2-3:6", "line 2, '1', comes before"),
        ("Graph 1/3 2/1 2 5/2 3 6", "1,2,3 1-2:5 2-3:6", "line 1, 'Graph 1', comes before"),
        ("3 2/1 2 5/2 3 6/1 3", "1,2,3 1-2:5 2-3:6", "line 4, '1 3', follows"),
        ("3 2/1 2/2 3/2/1 3/2 1", "1,2,3 1-2 2-3", "left out with all below it"),
        ("3/0 1/1 2/-1 -1", "0,1,2 0-1 1-2", "'-1 -1', follows"),
        ("2/3 2/1 2/2 3/4 1/1 4", "1,2,3 1-2 2-3", "several test cases"),
        ("3 2/1 2 4/2 3 4/2 1/1 2 7/0 0", "1,2,3 1-2:4 2-3:4", "the next is at line 4"),
        ("4 2/A B 1/B C 2", "A,B,C,D A-B:1 B-C:2", "D had to be made up"),
        ("5/0 1/1 2", "0,1,2,3,4 0-1 1-2", "the file is 3 lines short"),
        ("4 6/1 2/2 3", "1,2,3,4,6 1-2 2-3 4-6", "ends after 2 edges, but line 1 promises 6"),
        ("Adjacency list:/A: B C/B: C", "A,B,C A-B A-C B-C", "taken as a title"),
        ("A -> B, C/B -> C", "A,B,C A-B A-C B-C", "--directed"),
        ("1 2 5 9/2 3 6/3 4 7", "1,2,3,4 1-2:5 2-3:6 3-4:7", "more numbers than others"),
    ],
)
def test_what_is_assumed_or_left_out_is_said(read, notices, text, graph, said):
    assert spelt(read(lines(text))) == graph
    assert [said in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("6 5/1 2 5/2 3 6", "line 3: the file ends after 2 edges, but line 1 promises 5"),
        ("6/5/0 1/1 2", "line 4: the file ends after 2 edges"),
        ("4 3/1 2 5/2 9 1/3 4 1", "line 3: there is no vertex 9"),
        ("2 2/A B 1/B C 2", "line 1: this promises 2 vertices, but the file names 3"),
        ("99999999999999 1/1 2 5", "line 1: the header claims"),
        ("4/0: 1/1: 0", "line 3: the file ends after 2 vertex lines"),
        ("3 3/0: 1 2/1: 0/2: 0", "ends after 2 edges, but line 1 promises 3"),
        ("A: B(3), C/B: A(3)", "line 1: .* each with a weight or all without"),
        ("A: B(3)/B: C", "line 2: a weight is missing"),
        ("1 2/2 3/4", "line 3: an edge needs two vertices.*--format adjlist"),
    ],
)
def test_a_fault_does_not_make_it_another_graph(read, text, message):
    with pytest.raises(alg.InputError, match=message):
        read(lines(text))


def test_header_skips_the_counts_and_no_header_makes_them_an_edge(read):
    assert spelt(read(lines("5 2/1 2/2 3"), header=True)) == "1,2,3 1-2 2-3"
    assert spelt(read(lines("5/9/1 2/2 3"), header=True)) == "1,2,3 1-2 2-3"
    assert spelt(read(lines("5 2/1 2/2 3"), header=False)) == "1,2,3,5 1-2 2-3 2-5"
    assert (
        spelt(read(lines("4 2/0 1 9 5/1 2 9 6"), format="counted", columns="1,2,4")) == "0,1,2,3 0-1:5 1-2:6"
    )


@pytest.mark.parametrize("saving", [str.encode, lambda text: gzip.compress(text.encode())])
def test_a_long_file_is_held_to_its_counts(read, notices, monkeypatch, saving):
    monkeypatch.setattr(textfile, "BLOCK", 1001)
    monkeypatch.setattr(table, "WORTH_SCANNING", 0)
    monkeypatch.setattr(table, "_read_lines", None)
    rows = "".join(f"{i % 50} {50 + i // 50}\n" + "\n" * (i % 700 == 0) for i in range(3000))
    graph = read(saving(f"200 3000\n{rows}"))
    assert (graph.vertex_count, graph.edge_count, notices) == (200, 3000, [])
    assert read(saving(f"200 3000\n{rows}7\n")).edge_count == 3000
    assert "line 3007, '7', follows" in notices.pop()
    for promised, said in (3001, "ends after 3,000 edges"), (2999, "here is another"):
        assert read(saving(f"200 {promised}\n{rows}")).edge_count == 3001
        assert said in notices.pop()


def test_longer_rows_are_pointed_out_however_late_they_come(read, notices):
    assert read("".join(f"{i // 2} {i + 1} 7\n" for i in range(1500)) + "1 2 3 4 5\n").edge_count == 1501
    assert ["more numbers than others" in notice for notice in notices] == [True]


def both_ways(graph):
    return [" ".join(map(str, [u, *graph[u]])) for u in sorted(graph)]


@pytest.mark.parametrize(
    ("graph", "write"),
    [
        (nx.circular_ladder_graph(600), both_ways),
        (nx.star_graph(1200), lambda graph: ["1201 1200", *both_ways(graph)]),
        (nx.convert_node_labels_to_integers(nx.grid_2d_graph(35, 35)), nx.generate_adjlist),
        (nx.path_graph(1200), lambda graph: [f"{v} {u}" for u, v in list(graph.edges)[::-1]]),
    ],
)
def test_a_long_regular_file_is_known_from_its_head(read, notices, graph, write):
    found = read("\n".join(write(graph)))
    assert (found.vertex_count, found.edge_count, notices) == (len(graph), graph.number_of_edges(), [])


def random_graph(rng, names, weighted):
    graph = nx.Graph()
    graph.add_nodes_from(names)
    pairs = list(combinations(names, 2))
    # The first and last vertices have edges, which settles where the numbers start.
    for u, v in [(names[0], names[-1]), *rng.sample(pairs, rng.randint(len(names), 2 * len(names)))]:
        graph.add_edge(u, v, **({"weight": rng.randint(20, 99)} if weighted else {}))
    return graph


def under(counts):
    def write(graph):
        top = counts.format(n=len(graph), m=graph.number_of_edges())
        return [top, *nx.generate_edgelist(graph, data=["weight"])]

    return write


def listed(mark, between, pair):
    def write(graph):
        def spell(v, data):
            return pair.format(v, data["weight"]) if data else v

        return [u + mark + between.join(spell(*each) for each in graph[u].items()) for u in graph]

    return write


STYLES = {
    "n m": under("{n} {m}"),
    "n, then m": under("{n}\n{m}"),
    "n m source": under("{n} {m} 1"),
    "colon": listed(": ", " ", "{}({})"),
    "colon and commas": listed(": ", ", ", "({}, {})"),
    "arrow": listed(" -> ", ", ", "{} {}"),
    "bare": listed(" ", " ", "{}:{}"),
    "tabs": listed("\t", "\t", "{},{}"),
    "counted lines": lambda graph: [str(len(graph)), *listed(" ", " ", "{},{}")(graph)],
    "multiline": nx.generate_multiline_adjlist,
    "networkx": nx.generate_adjlist,
}


@pytest.mark.parametrize("style", STYLES)
def test_random_graphs_come_back(read, style):
    rng = random.Random(style)
    for _ in range(40):
        n, first = rng.randint(5, 12), rng.choice([0, 1, "a"][: 2 + (not style.startswith("n"))])
        names = [f"v{i}" if first == "a" else str(first + i) for i in range(n)]
        expected = random_graph(rng, names, style != "networkx" and rng.random() < 0.5)
        text = "\n".join(STYLES[style](expected)) + "\n"
        graph = read(SAVINGS[rng.choice(list(SAVINGS))](text))
        edges = sorted((*sorted((u, v)), w) for u, v, w in expected.edges(data="weight", default=1))
        assert (sorted(graph.names), named_edges(graph)) == (sorted(names), edges), text
