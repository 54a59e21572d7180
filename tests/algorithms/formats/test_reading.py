import gzip

import numpy as np
import pytest
from helpers import named_edges
from samples import GRAPHML, SAMPLES, SAVINGS, zipped

import algorithms as alg
from algorithms.formats.text import table, textfile
from algorithms.reporting import progress_to

WORDS = [("A", "B", 1.5), ("A", "C", 0.0), ("B", "C", -2.0), ("C", "D", 1e-12)]
NUMBERS = [("1", "2", 5.0), ("1", "3", 7.0), ("2", "3", 4.0), ("3", "4", 9.0)]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("sample", SAMPLES)
def test_every_format_however_saved_is_recognised_by_content(read, notices, sample, saving):
    graph = read(SAVINGS[saving](SAMPLES[sample]), "misleading.gml")
    assert (named_edges(graph), graph.names[:], graph.directed, notices) == (NUMBERS, list("1234"), False, [])


@pytest.mark.parametrize("saving", ["plain", "gz", "zip"])
def test_standard_input(run, saving):
    assert run("mst", "-", stdin=SAVINGS[saving](SAMPLES["mtx"])).out.split()[:2] == ["weight", "18"]


@pytest.mark.parametrize(
    "text",
    [
        "A B 1.5\nA C 0\nB C -2\nC D 1e-12\n",
        "A   B\t1,5  # a remark\n\nA C 0\n// another\nB C −2\n  C D 1e-12;\n",
        "Source;Target;Weight\nA;B;1,5\nA;C;0\n;;\nB;C;-2\nC;D;1E-12\n",
        "sep=;\nA;B;1,5\nA;C;0\nB;C;-2\nC;D;1E-12\n",
        'Roads of the north,,,\n,,,\nFrom,To,Distance (km),\n"A","B","1,5",\nA, C, 0,\nB,C,-2,\nC,D,1e-12,\n',
        "My graph\nsource\ttarget\tweight\nA\tB\t1.5\nA\tC\t0\nB\tC\t-2\nC\tD\t1e-12\t\n",
        ",A,B,1.5\n,A,C,0\n,B,C,-2\n,C,D,1e-12\n",
        "(A, B, 1.5)\n(A, C, 0)\n(B, C, -2)\n(C, D, 1e-12)\n",
        "(A, B) 1.5\n(A,C): 0\n(B, C) -2,\n(C, D) 1e-12\n",
        "[('A', 'B', 1.5), ('A', 'C', 0),\n ('B', 'C', -2), ('C', 'D', 1e-12)]\n",
        "A -- B: 1.5\nA -- C (0)\nB -- C -2\nC -- D [weight=1e-12];\n",
        "A - B 1.5\nA - C 0\nB - C -2\nC - D 1e-12\n",
        "A | B | 1.5\nA | C | 0\nB | C | -2\nC | D | 1e-12\n",
    ],
)
def test_edge_lists_as_people_type_them(read, notices, text):
    assert (named_edges(read(text)), notices) == (WORDS, [])


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("A -> B 1.5\nA->C 0\nB → C -2\nC --> D 1e-12\n", "--directed"),
        ("Skąd;Dokąd;Waga\nA;B;1,5\nA;C;0\nB;C;-2\nC;D;1e-12\n", "--no-header"),
        ("Homework 3\nSkąd;Dokąd;Waga\nA;B;1,5\nA;C;0\nB;C;-2\nC;D;1e-12\n", "--no-header"),
        ("The third homework\nA B 1.5\nA C 0\nB C -2\nC D 1e-12\n", "--no-header"),
        ("A B 1.5\nB A 1.5\nA C 0\nB C -2\nC D 1e-12\n", "--directed"),
        ("A;B;1,500\nA;C;0\nB;C;-2\nC;D;1e-12\n", "--decimal"),
    ],
)
def test_a_guess_comes_with_the_flag_that_settles_it(read, notices, text, flag):
    assert named_edges(read(text)) == WORDS
    assert [flag in notice for notice in notices] == [True]


PATH = [("10", "20", 5.0), ("20", "30", 6.0), ("30", "40", 7.0)]
STAR = [("1", "2", 1.0), ("1", "3", 1.0), ("1", "4", 1.0)]


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ('"from" "to" "weight"\n"1" 10 20 5\n"2" 20 30 6\n"3" 30 40 7\n', PATH),
        ('"","V1","V2","V3"\n"1",10,20,5\n"2",20,30,6\n"3",30,40,7\n', PATH),
        (",u,v,weight\n0,10,20,5\n1,20,30,6\n2,30,40,7\n", PATH),
        (",0,1,2\n0,10,20,5\n1,20,30,6\n2,30,40,7\n", PATH),
        ("edge_id,node1,node2,length\n1,10,20,5\n2,20,30,6\n3,30,40,7\n", PATH),
        ("source,target,time\n10,20,5\n20,30,6\nsource,target,time\n30,40,7\n", PATH),
        ("10 20 {'length': 5}\n20 30 {'length': 1, 'weight': 6}\n30 40 {'length': 7}\n", PATH),
        ("1.0e+01 2.0e+01 5\n20 30 6\n30 4e+01 7\n10 10 9\n", [("10", "10", 9), *PATH]),
        ("10-20 5\n20-30 6\n30-40: 7\n", PATH),
        ("10,20 5\n20,30 6\n30,40 7\n", PATH),
        ("10 –> 20 5\n20 –> 30 6\n30 –> 40 7\n", PATH),
        ("41\n3\n10 20 5\n20 30 6\n30 40 7\n", PATH),
        ("Graph 1\n1 2\n1 3\n1 4\n", STAR),
        (",2,1,3,4\n1,1,0,1,1\n3,0,1,0,0\n2,0,1,0,0\n4,0,1,0,0\n", STAR),
        ('"","V1","V2","V3","V4"\n"1",0,1,1,1\n"2",1,0,0,0\n"3",1,0,0,0\n"4",1,0,0,0\n', STAR),
        (",1,2,3,4\n1,NA,True,True,True\n2,True,NA,False,NA\n3,True,0,0,0\n4,1,0,0,0\n", STAR),
    ],
)
def test_what_r_pandas_and_exercises_write(read, text, edges):
    assert named_edges(read(text)) == edges


@pytest.mark.parametrize(
    "text",
    [
        "A = [0 1 1 0; 1 0 0 1; 1 0 0 1; 0 1 1 0];\n",
        "0 & 1 & 1 & 0 \\\\\n1 & 0 & 0 & 1 \\\\\n1 & 0 & 0 & 1 \\\\\n0 & 1 & 1 & 0\n",
        "     [,1] [,2] [,3] [,4]\n[1,] 0 1 1 0\n[2,] 1 0 0 1\n[3,] 1 0 0 1\n[4,] 0 1 1 0\n",
        "0,1,2,3\n0,1,1,0\n1,0,0,1\n1,0,0,1\n0,1,1,0\n",
        "[[0, 1, 1, 0], [1, 0, 0, 1], [1, 0, 0, 1], [0, 1, 1, 0]]\n",
        "0 1 | 1 0\n1 0 | 0 1\n----+----\n1 0 | 0 1\n0 1 | 1 0\n",
    ],
)
def test_matrices_as_coursework_prints_them(read, text):
    assert [(u, v) for u, v, _ in named_edges(read(text))] == [("0", "1"), ("0", "2"), ("1", "3"), ("2", "3")]


@pytest.mark.parametrize("text", ["My graph\nA B\nB C\n", "Person,Friend\nAnn,Bob\nBob,Cy\n"])
def test_a_first_row_that_may_be_a_header_is_pointed_out(read, notices, text):
    assert read(text).edge_count == read(text, header=True).edge_count + 1
    assert ["give --header" in notice for notice in notices] == [True]


def test_a_cut_metis_file_is_not_taken_for_an_edge_list(read):
    with pytest.raises(alg.InputError, match="ends after 3 vertex lines"):
        read("4 4\n2 4\n1 3\n2 4\n", "ring.graph")


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Łódź", "Gdańsk", "Zielona Góra"], "cp1250"),
        (["Michał", "Anna", "Piotr"], "cp1250"),
        (["Plzeň", "Děčín", "Třebíč"], "cp1250"),
        (["Москва", "Нижний Новгород", "Київ"], "cp1251"),
        (["А", "Б", "В"], "cp1251"),
        (["Zoë", "José Muñoz", "Jürgen"], "cp1252"),
        (["Hélène", "François", "Noël"], "cp1252"),
    ],
)
def test_code_pages(read, notices, names, encoding):
    text = '"{0}" "{1}"\n"{1}" "{2}"\n'.format(*names)
    assert read(text).names[:] == read(text.encode(encoding), encoding=encoding).names[:] == names
    assert notices == []
    assert read(text.encode(encoding)).names[:] == names
    assert "--encoding" in notices[0]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("5 1000000000000000\n-3 5\n", ["-3", "5", "1000000000000000"]),
        ("007 7\n7 99999999999999999999\n", ["007", "7", "99999999999999999999"]),
        ("Jon Snow,Arya Stark\nArya Stark,Sansa\n", ["Jon Snow", "Arya Stark", "Sansa"]),
        ("Jon Snow\tArya Stark\t3\nBran\tJon Snow\t4\n", ["Jon Snow", "Arya Stark", "Bran"]),
        ('"Stark, Arya","a ""b"""\n"two\nlines",c\n', ["Stark, Arya", 'a "b"', "two\nlines", "c"]),
        ("#python,#java\n#java,#c\n", ["#python", "#java", "#c"]),
        ("1,2.0\n2,3.0\n", ["1", "2", "3"]),
        ("```text\nx y\n```\n", ["x", "y"]),
        ("start end\nend middle\n", ["start", "end", "middle"]),
        ("c d\np q\na e\n", list("cdpqae")),
        ("O'Neil d'Arc\nJean-Luc O'Neil\n", ["O'Neil", "d'Arc", "Jean-Luc"]),
        ("Node1,Node2\nx,y\n", ["x", "y"]),
        ("% bip unweighted\n1 1\n1 2\n", ["L1", "R1", "R2"]),
    ],
)
def test_names_are_kept_as_given(read, text, names):
    assert read(text).names[:] == names


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("# Directed graph: x\n1 2\n2 1\n2 3\n", 3),
        ("% asym unweighted\n1 2\n2 1\n2 3\n", 3),
        ("Source,Target,Type\n1,2,Undirected\n2,3,Directed\n", 3),
        ("p sp 3 3\na 1 2 1\na 2 1 1\na 2 3 1\n", 3),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n", 3),
        ("[[0 1 0]\n [1 0 1]\n [0 0 0]]\n", 3),
    ],
)
def test_declared_direction_is_believed_unless_overridden(read, notices, text, arcs):
    assert (read(text).directed, read(text).edge_count) == (True, arcs)
    assert (read(text, directed=False).directed, read(text, directed=False).edge_count) == (False, 2)
    assert notices == []


@pytest.mark.parametrize(
    ("sample", "arcs"), [("mtx", 8), ("metis", 8), ("matrix", 8), ("csv", 4), ("both ways", 8)]
)
def test_asking_for_direction_gives_both_arcs_of_a_symmetric_format(read, sample, arcs):
    assert read(SAMPLES[sample], directed=True).edge_count == arcs


def test_of_repeats_the_forest_takes_the_lightest(read):
    assert alg.minimum_spanning_forest(read("a b 5\nb a 2\na b 9\n")).weight == 2


@pytest.mark.parametrize(
    ("text", "edges", "other", "other_edges"),
    [
        ("0 1 1\n1 0 0\n1 0 0\n", 2, "edgelist", 3),
        ("0 1 5\n1 2 3\n0 2 4\n", 3, "matrix", 7),
    ],
)
def test_a_small_square_says_how_it_was_read(read, notices, text, edges, other, other_edges):
    assert read(text).edge_count == edges
    assert f"--format {other}" in notices[0]
    assert read(text, format=other).edge_count == other_edges


def test_counts_above_a_weighted_list_are_a_header(read):
    assert named_edges(read("4 4\n" + SAMPLES["csv"].replace(",", " "))) == NUMBERS


def test_header_and_decimal_can_be_settled(read):
    assert read("who,whom\na,b\n", header=True).names[:] == ["a", "b"]
    assert read("from,to\na,b\n", header=False).edge_count == 2
    assert [read("a b 1,234\n", decimal=mark).weights[0] for mark in ("point", "comma")] == [1234, 1.234]
    assert read("a;b;1.234,5\nb;c;2.000\n").weights.tolist() == [1234.5, 2000]


def test_blank_lines_are_lone_vertices_in_metis(read):
    graph = read("5 2\n\n3 5\n2\n\n2\n")
    assert (graph.vertex_count, named_edges(graph)) == (5, [("2", "3", 1), ("2", "5", 1)])


def test_positions_come_from_a_co_file_beside_a_gr(read, notices, tmp_path):
    arcs, places = "p sp 2 1\na 1 2 3\n", "c x\np aux sp co 2\nv 2 -7 8\nv 1 5 6\n"
    assert read(zipped(**{"r.gr": arcs, "r.co": places})).positions.tolist() == [[5, 6], [-7, 8]]
    (tmp_path / "r.co.gz").write_bytes(gzip.compress(places.encode()))
    assert read(arcs, "r.gr").positions.tolist() == [[5, 6], [-7, 8]]
    (tmp_path / "r.co").write_text("v 1 5 6\nv 3 1 1\n")
    assert read(arcs, "r.gr").positions is None
    assert "r.co, line 2" in notices[0]


@pytest.mark.parametrize("vertex", ["0.5", "1.5", "2.5"])
def test_a_fractional_vertex_in_a_co_file_moves_no_other_vertex(read, notices, tmp_path, vertex):
    (tmp_path / "r.co").write_text(f"v 1 5 6\nv 2 7 8\nv {vertex} 0 0\n")
    assert read("p sp 2 1\na 1 2 3\n", "r.gr").positions is None
    assert "r.co, line 3" in notices[0]


def test_graphml_labels_and_positions(read):
    def yed(node, label, y):
        geometry = f'<y:Geometry x="0" y="{y}" width="10" height="10"/>'
        shape = f"<y:ShapeNode>{geometry}<y:NodeLabel>{label}<y:M/>\n</y:NodeLabel></y:ShapeNode>"
        return f'<node id="{node}"><data key="d">{shape}</data></node>'

    nodes = yed("n0", "A &amp; B", 0) + yed("n1", "C", 20)
    edge = '<edge source="n0" target="n1"><data key="e"><y:EdgeLabel>2.5</y:EdgeLabel></data></edge>'
    graph = read(f'<graphml><graph edgedefault="directed">{nodes}{edge}</graph></graphml>')
    assert (named_edges(graph), graph.positions.tolist()) == ([("A & B", "C", 2.5)], [[5, -5], [5, -25]])
    assert graph.names.find("n1") == graph.names.find("C") == 1


BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a b 1\nb c NaN\n", "line 2: the weight 'NaN' is not a finite number"),
        ("a b nan\nb c 1\n", "line 1: the weight 'nan'"),
        ("a b 1\nb c 1e999\n", "line 2: the weight '1e999'"),
        ("a b 1\nb c heavy\n", "line 2: the weight 'heavy' is not a number"),
        ("a b 1\nb c\nc d 2\n", "line 2: the weight is missing"),
        (
            "Homework three\na b 1\nb c 2\n",
            "line 1: the weight is missing; if this line is a title, give --header",
        ),
        ("a b\nb c\nc d 2\n", "line 3: this line has a weight"),
        ("1 2\n2 3\n4\n", "line 3: an edge needs two vertices"),
        ("Source,Type,Weight\na,Directed,1\n", "line 1: the header has no target column"),
        ("Source,Target\n,a\n", "line 2: an edge needs two vertices"),
        ("Source,Target,Weight\na,b,1,5\n", "line 2: there are 4 fields"),
        ('a,b\n"c,d\ne,f\n', "line 2: a quotation mark is not closed"),
        ("a b 1,234\n", "line 1: the weight 1,234 could be 1.234 or 1234; give --decimal"),
        ("a -> b\nb -> c -> d\n", "line 2: a line can hold only one edge"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "line 3: the file ends after 2 edges, but line 1 promises 3"),
        ("p sp 2 1\na 0 1 5\n", "line 2: there is no vertex 0: this format counts from 1"),
        ("p edge 2 1\ne 1 3\n", "line 2: there is no vertex 3"),
        ("p sp 3 2\na 1 2 5\n", "line 2: the file ends after 1 arc"),
        ("p sp 2 1\na 1 2\n", "line 2: the weight is missing"),
        ("p sp 2 2\na 1 2 1\nx 1 2 1\n", "line 3: expected 'a'"),
        ("p sp 9 99999999999999\n", "line 1: the header claims 9 vertices and 99,999,999,999,999 edges"),
        (BANNER + "99999999999 99999999999 1\n1 1 1\n", "line 2: the header claims"),
        (BANNER + "2 3 1\n1 1 1\n", "line 2: an adjacency matrix is square"),
        (BANNER + "2 2 1\n1 1 1\n2 1 1\n", "line 2: this promises 1 entr"),
        (BANNER.replace("real", "complex") + "1 1 0\n", "line 1: .* not 'complex'"),
        ("6 5\n2 3 4\n1\n1 5\n", "line 4: the file ends after 3 vertex lines"),
        ("4 3\n2 3 4\n1\n1 0\n1\n", "line 4: there is no vertex 0"),
        ("4 4\n2 3 4\n1\n1 2\n1\n", "line 4: vertex 3 lists 2, but 2 does not list 3"),
        ("0 1 1 0 0\n1 0 0 1 0\n1 0 0 1\n0 1 1 0 1\n0 0 0 1 0\n", "line 3: the matrix has 5 columns"),
        ('<!DOCTYPE graphml [\n<!ENTITY a "aa">]>\n<graphml/>', "line 2: XML entities are not read"),
        ('<!DOCTYPE graphml [<!ENTITY a SYSTEM "a.txt">]><graphml/>', "line 1: XML entities"),
        (GRAPHML[:-30], "line 5: bad XML"),
        (GRAPHML.replace('target="4"', 'target="5"'), "line 5: this edge ends at '5'"),
        (GRAPHML.replace(">7<", ">NaN<"), "line 4: the weight 'NaN'"),
        (
            "0 4 0 7 1\n4 0 3 0 0\n0 3 0 2 0\n7 0 2 0 9\n",
            "line 4: the matrix has 5 columns, but ends after 4",
        ),
        (",e1,e2,e3\nA,1,0,1\nB,1,1,0\nC,0,1,1\n", "line 1: an adjacency matrix has the same labels"),
        ("1.0e+03 *\n0 1 2\n1 0 3\n2 3 0\n", "line 1: a common factor"),
        ("A,B,1,5\nB,C,2,5\nC,D,3\n", "line 1: there are 4 fields"),
        (b"\x80\x04\x95pickle", "pickle"),
        (bytes(range(256)), "not a text file"),
        (b"", "is empty"),
        (gzip.compress(b"1 2\n" * 99)[:-9], "damaged or cut short"),
        (zipped(a="1 2", b="1 2"), "holds 2 files"),
        (zipped(**{"[Content_Types].xml": "", "xl/a": ""}), "save it as CSV"),
        ("żółw b\n".encode() + "ż c\n".encode("cp1250"), "line 2: this line's encoding differs"),
    ],
)
def test_bad_input_names_the_file_the_line_and_the_cause(read, content, message):
    with pytest.raises(alg.InputError, match=f"broken.*{message}"):
        read(content, "broken")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_long_file_keeps_its_line_numbers_and_reports_progress(read, monkeypatch, ending):
    monkeypatch.setattr(textfile, "BLOCK", 1001)
    lines, shares = [f"{i} {i + 1} {i / 8}" for i in range(3000)], []
    with progress_to(lambda task, share: shares.append(share)):
        graph = read(ending.join([*lines, "last 0 1"]))
    assert (graph.edge_count, graph.names[-1], graph.weights[2999]) == (3001, "last", 2999 / 8)
    assert shares == sorted(shares)
    assert shares[0] < 0.2 < shares[-1] == 1
    lines[2500] = "1 2 x"
    with pytest.raises(alg.InputError, match="line 2501: the weight 'x'"):
        read(ending.join(lines))


def test_the_scanner_rounds_every_weight_as_python_does(read, monkeypatch):
    rng = np.random.default_rng(0)
    values = np.concatenate([rng.normal(size=3000) * 10.0 ** rng.integers(-320, 300, 3000), rng.random(3000)])
    texts = [form.format(v) for v in values.tolist() for form in ("{!r}", "{:.3e}", "{:.15g}", "{:.25e}")]
    texts += [".5", "5.", "+1E3", "-0", "9007199254740993", "4.9e-324"]
    monkeypatch.setattr(table, "WORTH_SCANNING", 0)
    monkeypatch.setattr(table, "_read_lines", None)
    assert read("".join(f"1 2 {text}\n" for text in texts)).weights.tolist() == list(map(float, texts))
