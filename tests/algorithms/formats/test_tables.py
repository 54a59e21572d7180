import itertools
import random

import pytest
from helpers import named_edges
from samples import SAVINGS

import algorithms as alg
from algorithms.formats import readers
from algorithms.formats.text import textfile

TRIANGLE = [("A", "B", 3), ("A", "C", 9), ("B", "C", 4)]
TRAMS = "stop1,stop2,line,time\n1,2,7,3\n2,3,7,4\n1,3,8,9\n"

STYLES = {
    "id first": ("no,town,other,km\n", "{i},{u},{v},{w}\n", ""),
    "route first": ("", "Route {i};{u};{v};{w}\n", ""),
    "weight first": ("", "{w}.0 {u} {v}\n", ""),
    "weight between": ("", "{u} {w}.0 {v}\n", ""),
    "german": ("Linie;Von;Nach;Gewicht\n", "{i};{u};{v};{w}\n", ""),
    "two numbers": ("stop1,stop2,line,minutes\n", "{u},{v},{i},{w}\n", ""),
    "hyphen": ("", "{u}-{v} ({w})\n", ""),
    "dash": ("", "{u}–{v}: {w}\n", ""),
    "letters": ("", "{u}{v} {w}\n", ""),
    "letters with =": ("", "{u}{v} = {w}\n", ""),
    "one line": ("", "{u}{v} {w}, ", "\n"),
    "edge column": ("Edge,Weight\n", "{u}-{v},{w}\n", ""),
    "markdown": (
        "# Roads\n\nSee, below.\n\n| Town | **Other** | km |\n|:--|---|--:|\n",
        "| {u} | `{v}` | {w} |\n",
        "\nFind a tree.\n",
    ),
    "latex": (
        "\\begin{table}\n\\begin{tabular}{|l|l|r|}\\hline\n\\textbf{From} & To & Cost \\\\ \\hline\n",
        "${u}$ & {v} & {w} \\\\ % a road\n",
        "\\hline\n\\end{tabular}\n\\caption{Roads & rails}\n\\end{table}\n",
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_random_graphs_are_read_back_however_saved(read, notices, style):
    rng, (top, row, bottom) = random.Random(style), STYLES[style]
    for saving in SAVINGS.values():
        names = rng.sample("ABCDEFGHJKÉŁ", rng.randint(4, 9))
        pairs = [(u, v) for i, u in enumerate(names) for v in names[i + 1 :]]
        path = list(itertools.pairwise(names))
        edges = [(*pair, rng.randint(1, 99)) for pair in pairs if pair in path or rng.random() < 0.4]
        rows = "".join(row.format(i=i, u=u, v=v, w=w) for i, (u, v, w) in enumerate(edges, 1))
        expected = sorted((*sorted((u, v)), w) for u, v, w in edges)
        assert named_edges(read(saving(top + rows + bottom))) == expected


@pytest.mark.parametrize(
    ("columns", "weights"),
    [("stop1,stop2,line", [7, 7, 8]), ("STOP1,2,Time", [3, 4, 9]), ("1,2,3", [7, 7, 8]), ("1,2", [1, 1, 1])],
)
def test_columns_are_chosen_by_heading_or_number(read, notices, columns, weights):
    assert (read(TRAMS, columns=columns).weights.tolist(), notices) == (weights, [])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("stop1,stp2", "no column 'stp2'"),
        ("1,5", "no column 5"),
        ("0,1", "no column 0"),
        ("1,stop1", "twice"),
    ],
)
def test_a_wrong_choice_lists_the_columns(read, columns, message):
    with pytest.raises(alg.InputError, match=f"{message}; its columns are 1 'stop1', 2 'stop2', 3 'line'"):
        read(TRAMS, columns=columns)


@pytest.mark.parametrize(
    ("text", "weights", "flag"),
    [
        (TRAMS, [3, 4, 9], "--columns stop1,stop2,line"),
        ("from,to,cost,time\nA,B,3,4\nB,C,5,6\n", [3, 5], "--columns from,to,time"),
        ("from,to,lanes,toll\nA,B,3,4\nB,C,5,6\n", [1, 1], "--columns from,to,lanes"),
        ("from,to,km\nA,B,3\nB,C,\nC,D,4\n", [1, 1, 1], "--columns from,to,km"),
        ("A,B,3,4\nB,C,5,6\nA,C,2,2\n", [3, 5, 2], "--columns 1,2,4"),
    ],
)
def test_no_weight_is_taken_or_left_silently(read, notices, text, weights, flag):
    assert read(text).weights.tolist() == weights
    assert [flag in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight,lanes\nA,B,3,2\nB,C,4,2\nA,C,9,1\n",
        "A,B,3,1400000000\nB,C,4,1400000007\nA,C,9,1400000009\n",
        "#from to km\nA B 3\n# A D 1\nB C 4\nA C 9\n",
        "Edge,Weight\nAB,3\nBC,4\nAC,9\n",
        "Roads,\nWeight,Edge\n3,A-B\n4,B-C\n9,A-C\n",
        "#,From,To,Cost\n1,A,B,3\n2,B,C,4\n3,A,C,9\n",
        "| Town | People |\n|--|--|\n| A | 5 |\n| B | 7 |\n\nFrom | To | Cost\n-|-|-\nA|B|3\nB|C|4\nA|C|9\n",
        "| A | B | 3 |\n|---|---|---|\n| B | C | 4 |\n| A | C | 9 |\n",
        "\\begin{tabular}{ccc} from & to & w \\\\ A & B & 3 \\\\ B & C & 4 \\\\ A & C & 9 \\end{tabular}\n",
    ],
)
def test_no_doubt_no_notice(read, notices, text):
    assert (named_edges(read(text)), notices) == (TRIANGLE, [])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("US 1\nFR 2\nDE 1\n", ["US", "1", "FR", "2", "DE"]),
        ("Jean-Luc,3\nMary-Ann,4\n", ["Jean-Luc", "3", "Mary-Ann", "4"]),
        ("a-1,b-2\nb-2,c-3\n", ["a-1", "b-2", "c-3"]),
        ("NY,LA,UA\nLA,SF,AA\n", ["NY", "LA", "SF"]),
        ("Saint-Malo - Brest,3\nBrest - Aix,4\n", ["Saint-Malo", "Brest", "Aix"]),
        ("# Nodes: 4 Edges: 2\nAB\t1\nBC\t2\n", ["AB", "1", "BC", "2"]),
        ("host1 host2\nhost3 host4\n", ["host1", "host2", "host3", "host4"]),
        ("elm #art\n#art #zen\n# a remark\n#oak elm\n", ["elm", "#art", "#zen", "#oak"]),
    ],
)
def test_names_stay_whole(read, notices, text, names):
    assert read(text).names[:] == names


def test_a_comment_that_could_be_an_edge_is_pointed_out_however_late(read, notices):
    assert read("".join(f"v{i} v{i + 1}\n" for i in range(1500)) + "#art v7\n").edge_count == 1500
    assert ["line 1501, '#art v7', was taken as a comment" in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    "text",
    [
        "town,lat,lng\nAyr,55.46,-4.63\nBath,51.38,-2.36\n",
        "id,x,y\n1,3,4\n2,5,6\n3,1,1\n",
        "| Name | X | Y |\n|--|--|--|\n| A | 3 | 4 |\n| B | 5 | 6 |\n",
        "Id,Label\n0,Ann\n1,Bo\n",
        "A 1.5 2.5\nB 3.1 4\nC 0.2 1\nD 7 7\n",
    ],
)
def test_vertices_and_points_are_not_edges(read, text):
    with pytest.raises(alg.InputError, match=r"not edges.*--columns"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Edge,AB,AC,BC\nWeight,3,4,5\n", "line 1: this table has a column for each edge"),
        ("A-B,3\nB-C,4\nA-C,9\nTotal,16\n", "line 4: 'Total' is not two vertices"),
    ],
)
def test_what_would_be_a_wrong_graph_is_refused(read, text, message):
    with pytest.raises(alg.InputError, match=message):
        read(text)


@pytest.mark.parametrize("top", ["road,a,b,len\n70,1,2,5\n", "1,1,2,5\n"])
def test_numbered_edges_between_numbered_vertices(read, notices, top):
    ids = (81, 95, 17) if "road" in top else (2, 3, 4)
    graph = read(top + "{},2,3,6\n{},1,3,7\n{},3,4,1\n".format(*ids))
    assert named_edges(graph) == [("1", "2", 5), ("1", "3", 7), ("2", "3", 6), ("3", "4", 1)]
    assert any("were taken as the ends" in notice for notice in notices)


def test_columns_overrule_the_refusal_of_points(read):
    assert read("id,x,y\n1,3,4\n2,4,6\n", columns="x,y").names[:] == ["3", "4", "6"]


def test_a_second_table_of_edges_is_pointed_out(read, notices):
    table = "| from | to |\n|--|--|\n| A | B |\n\n"
    assert read(table * 2).edge_count == 1
    assert ["not the one at line 5" in notice for notice in notices] == [True]


def test_a_long_table_ends_where_the_prose_begins(read, monkeypatch):
    monkeypatch.setattr(textfile, "BLOCK", 1001)
    rows = "".join(f"| {i} | {i + 1} |\n" for i in range(1500))
    assert read(f"| from | to |\n|--|--|\n{rows}\n" + "Some prose.\n" * 500).edge_count == 1500


def test_the_summary_names_the_column_of_weights(tmp_path, notices):
    for text, source in [(TRAMS, "the column 'time'"), ("A B 3\nB C 4\n", "column 3")]:
        (tmp_path / "g").write_text(text)
        assert readers.read(tmp_path / "g").weights_from == source


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (
            "1 - 3 10\n2 - 3 22\n2 - 5 24.5\n5 - 8 2\n",
            [("1", "3", 10), ("2", "3", 22), ("2", "5", 24.5), ("5", "8", 2)],
        ),
        ("A B: 3\nB C: 4\nA C : 9\n", TRIANGLE),
    ],
)
def test_punctuation_between_fields_is_no_entry_and_no_part_of_a_name(text, edges):
    assert named_edges(readers.read_text(text, "g")) == edges


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("New York-Boston 3\nLos Angeles-Boston 4\n", "so 'New' is a vertex"),
        (
            "| word | meaning |\n|---|---|\n| tree | no cycle |\n| loop | one end |\n",
            "no name in it comes twice",
        ),
    ],
)
def test_doubtful_ends_get_a_notice(text, words):
    with pytest.warns(alg.Notice, match=words):
        readers.read_text(text, "g")
