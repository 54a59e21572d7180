import io
import os
import shlex
import zipfile

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
from helpers import named_edges, pairs, random_graph
from samples import VERSION_1, npz

import algorithms as alg
from algorithms.formats import direction
from algorithms.formats.text import rows
from algorithms.runtime import hybrid

SUFFIXES = [".txt", ".csv", ".tsv", ".gr", ".mtx", ".graphml", ".gml", ".dot", ".adj", ".npz"]
AWKWARD = [
    "Jon Snow", 'say "hi"', "a,b;c", "Łódź", "漢字", "<b>&amp;</b>", "=1+1", "'=x", "@me", "-3", "#tag", "%", "'q'",
    "[red]", "007", "(x)", "a->b", "Source", "//x", "a|b", "{}", "1,5", "nan", "-", "x", "a\\", '\\"', "\\N\\n", "node",
]  # fmt: skip


def simple(seed, names=None):
    """A graph that every format can hold: no lone vertex, repeat or zero weight, and names from 1."""
    rng = np.random.default_rng(seed)
    n = len(names) if names else int(rng.integers(2, 12))
    ring = {(v, (v + 1) % n) for v in range(n)} | set(map(tuple, rng.integers(0, n, (n, 2)).tolist()))
    edges = sorted(ring if seed % 2 else {tuple(sorted(edge)) for edge in ring})
    weights = [
        None,
        rng.integers(1, 9, len(edges)),
        rng.normal(size=len(edges)) * 10.0 ** rng.integers(-30, 30),
    ]
    return alg.Graph.from_edges(
        *zip(*edges, strict=True), weights[seed % 3], n, seed % 2, names=names or range(1, n + 1)
    )


def written(graph, path):
    alg.write_graph(graph, path)
    return path


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".txt.gz", ".mtx.bz2", ".npz.xz"])
@pytest.mark.parametrize("seed", range(12))
def test_what_we_write_reads_back_equal(tmp_path, notices, suffix, seed):
    graph = simple(seed)
    back = alg.read_graph(written(graph, tmp_path / f"g{suffix}"))
    assert (named_edges(back), back.names[:], back.directed) == (
        named_edges(graph),
        graph.names[:],
        graph.directed,
    )
    assert [notice for notice in notices if "whole numbers" not in notice] == []


@pytest.mark.parametrize("suffix", [".txt", ".csv", ".tsv", ".graphml", ".gml", ".dot", ".adj", ".npz"])
@pytest.mark.parametrize("first", range(len(AWKWARD)))
def test_awkward_names_survive(tmp_path, suffix, first):
    for count in 2, len(AWKWARD):
        graph = simple(first, (AWKWARD[first:] + AWKWARD[:first])[:count])
        assert named_edges(alg.read_graph(written(graph, tmp_path / f"g{suffix}"))) == named_edges(graph)


@pytest.mark.parametrize("suffix", [suffix for suffix in SUFFIXES if suffix != ".adj"])
@pytest.mark.parametrize("seed", range(12))
def test_loops_repeats_and_zero_weights_survive(tmp_path, notices, suffix, seed):
    graph = random_graph(seed, 8)
    back = alg.read_graph(written(graph, tmp_path / f"g{suffix}"))
    shift = suffix in (".gr", ".mtx")
    assert sorted(
        (str(int(u) - shift), str(int(v) - shift), w) for u, v, w in named_edges(back)
    ) == named_edges(graph)
    assert (back.vertex_count < graph.vertex_count) == any("lone vert" in notice for notice in notices)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("vertices", [0, 1, 3])
def test_graphs_without_edges(tmp_path, notices, suffix, vertices):
    back = alg.read_graph(written(alg.Graph.from_edges([], [], vertices=vertices), tmp_path / f"g{suffix}"))
    assert (back.edge_count, back.vertex_count) == (0, 0 if suffix in (".txt", ".csv", ".tsv") else vertices)


@pytest.mark.parametrize("suffix", [".graphml", ".npz"])
def test_positions_and_line_breaks_survive(tmp_path, suffix):
    graph = alg.Graph.from_edges(
        [0], [1], names=["two\r\nlines", " pad\t", "lone"], positions=[(0.1, 2), (3, -4), (5, 6)]
    )
    back = alg.read_graph(written(graph, tmp_path / f"g{suffix}"))
    assert (back.names[:], back.positions.tolist()) == (graph.names[:], graph.positions.tolist())


@pytest.mark.parametrize(
    ("suffix", "losses"),
    [
        (".txt", ["1 lone vertex", "positions", "spelling of 1 name"]),
        (".csv", ["1 lone vertex", "positions"]),
        (".gr", ["names", "positions"]),
        (".mtx", ["names", "positions"]),
        (".graphml", ["spelling of 1 name"]),
        (".dot", ["spelling of 1 name"]),
        (".ncol", ["1 lone vertex", "positions", "spelling of 1 name"]),
        (".adj", ["1 edge of weight 0", "1 repeated edge"]),
    ],
)
def test_a_format_says_what_it_cannot_hold(tmp_path, notices, suffix, losses):
    graph = alg.Graph.from_edges(
        [0, 0, 1], [1, 1, 2], [1, 2, 0], names=["a", "b", "\x1b[2J", "d"], positions=np.eye(4, 2)
    )
    alg.read_graph(written(graph, tmp_path / f"g{suffix}"))
    assert all(loss in notices[0] for loss in losses)


@pytest.mark.parametrize("seed", range(6))
def test_other_libraries_read_what_we_write(tmp_path, notices, seed):
    graph = simple(seed)
    kind, matrix = nx.DiGraph if graph.directed else nx.Graph, graph.to_scipy().toarray()
    path = {suffix: str(written(graph, tmp_path / f"g{suffix}")) for suffix in SUFFIXES}
    data = [("weight", float)]
    with open(path[".csv"]) as file:
        from_csv = nx.parse_edgelist(
            list(file)[1:],
            delimiter=",",
            create_using=kind,
            data=[("type", str), *data][: 1 + graph.weighted],
        )
    for other in (
        nx.read_edgelist(path[".txt"], create_using=kind, data=data),
        nx.read_graphml(path[".graphml"]),
        nx.read_gml(path[".gml"]),
        from_csv,
    ):
        assert named_edges(alg.Graph.from_networkx(other)) == named_edges(graph)
    assert np.array_equal(scipy.io.mmread(path[".mtx"], spmatrix=False).toarray(), matrix)

    theirs = igraph.Graph.Read_GraphML(path[".graphml"])
    assert (theirs.vs["label"], theirs.get_edgelist(), theirs.is_directed()) == (
        graph.names[:],
        pairs(graph),
        graph.directed,
    )
    assert not graph.weighted or theirs.es["weight"] == graph.weights.tolist()
    plain = alg.Graph.from_edges(graph.sources, graph.targets, graph.weights, directed=graph.directed)
    assert np.array_equal(np.loadtxt(written(plain, tmp_path / "plain.adj")), matrix)
    with np.load(path[".npz"], allow_pickle=False) as arrays:
        assert np.array_equal(arrays["targets"], graph.targets)


@pytest.mark.parametrize("seed", range(6))
def test_igraph_reads_gml_ncol_and_matrices(tmp_path, notices, seed):
    graph = simple(seed)
    gml = igraph.Graph.Read_GML(str(written(graph, tmp_path / "g.gml")))
    ncol = igraph.Graph.Read_Ncol(str(written(graph, tmp_path / "g.ncol")), directed=graph.directed)
    assert ["the direction" in notice for notice in notices] == [True] * graph.directed
    plain = alg.Graph.from_edges(graph.sources, graph.targets, graph.weights, directed=graph.directed)
    matrix = igraph.Graph.Read_Adjacency(str(written(plain, tmp_path / "g.adj")), attribute="weight")
    assert np.array_equal(matrix.get_adjacency(attribute="weight").data, graph.to_scipy().toarray())
    for theirs, names in (gml, gml.vs["label"]), (ncol, ncol.vs["name"]):
        ends = zip(*theirs.get_edgelist(), strict=True)
        weights = theirs.es["weight"] if graph.weighted else None
        back = alg.Graph.from_edges(*ends, weights, directed=theirs.is_directed(), names=names)
        assert (named_edges(back), back.directed) == (named_edges(graph), graph.directed)


def test_networkx_reads_any_name_and_repeated_edges_from_gml(tmp_path):
    graph = alg.Graph.from_edges([0, 1], [1, 0], [1e30, 2**40], names=AWKWARD)
    theirs = nx.read_gml(written(graph, tmp_path / "g.gml"))
    assert (list(theirs), [weight for *_, weight in theirs.edges(data="weight")]) == (AWKWARD, [1e30, 2**40])


def test_ncol_has_one_word_a_name(tmp_path, notices):
    path = written(simple(0, AWKWARD), tmp_path / "g.ncol")
    assert sorted(igraph.Graph.Read_Ncol(str(path)).vs["name"]) == sorted(alg.read_graph(path).names[:])
    assert "'Jon Snow' becomes Jon_Snow" in notices[0]


@pytest.mark.parametrize("suffix", [".gml", ".gv"])
def test_gml_and_dot_keep_positions(tmp_path, suffix):
    graph = alg.Graph.from_edges([0], [1], positions=[(0.1, 2), (3e-9, -4)])
    back = alg.read_graph(written(graph, tmp_path / f"g{suffix}"))
    assert back.positions.tolist() == graph.positions.tolist()


def test_repeated_edges_in_matrix_market_are_pointed_out(tmp_path, notices):
    path = written(alg.Graph.from_edges([0, 1], [1, 0], [2, 3], names=[1, 2]), tmp_path / "g.mtx")
    assert scipy.io.mmread(path, spmatrix=False).toarray()[0, 1] == 5
    assert ["1 repeated edge" in notice and "add up" in notice for notice in notices] == [True]


def test_we_read_what_other_libraries_write(tmp_path):
    source = nx.les_miserables_graph()
    expected = named_edges(alg.Graph.from_networkx(source))
    theirs = igraph.Graph.TupleList(source.edges(data="weight"), weights=True)
    for write in (
        lambda path: nx.write_graphml(source, path),
        lambda path: nx.write_edgelist(source, path),
        lambda path: nx.write_weighted_edgelist(source, path),
        theirs.write_graphml,
        theirs.write_ncol,
    ):
        write(str(tmp_path / "g"))
        assert named_edges(alg.read_graph(tmp_path / "g")) == expected


def test_an_undirected_gr_stays_so_after_an_editor_touches_it(read, tmp_path):
    text = written(simple(0), tmp_path / "g.gr").read_text().replace("\n", "  \n")
    assert named_edges(read(text)) == named_edges(simple(0))


def test_names_are_not_formulas_in_csv(tmp_path):
    graph = alg.Graph.from_edges([0, 2], [1, 3], names=["=cmd()", "+1x", "@sum", "-2+3"])
    lines = written(graph, tmp_path / "g.csv").read_text().splitlines()[1:]
    assert [cell.strip('"')[0] for line in lines for cell in line.split(",")[:2]] == ["'"] * 4


@pytest.mark.parametrize("suffix", [".txt", ".csv", ".gr", ".mtx"])
def test_the_compiled_paths_agree_with_the_plain_ones(tmp_path, notices, monkeypatch, suffix):
    graph = alg.Graph.from_edges(
        *np.random.default_rng(1).integers(0, 30, (2, 900)), np.arange(900) % 3 * -500
    )
    plain, merged = written(graph, tmp_path / f"a{suffix}").read_bytes(), direction.without_mirrors(graph)
    for module in hybrid, rows:
        monkeypatch.setattr(module, "WORTH_COMPILING", 0)
    assert written(graph, tmp_path / f"b{suffix}").read_bytes() == plain
    compiled = direction.without_mirrors(graph)
    assert (pairs(compiled[0]), compiled[1:]) == (pairs(merged[0]), merged[1:])


@pytest.mark.parametrize("suffix", [".txt", ".gr", ".mtx", ".graphml", ".gml", ".dot", ".adj", ".npz"])
@pytest.mark.parametrize(
    "spec", ["rmat:scale=3,density=0.6,directed,seed=5,probabilities=1/3,1/3,1/6,1/6", "ba:n=9,weights=7"]
)
def test_a_generated_graph_records_the_command_that_makes_it(run, tmp_path, suffix, spec):
    run("convert", spec, tmp_path / f"g{suffix}")
    command = shlex.split(alg.read_graph(tmp_path / f"g{suffix}").origin)
    assert command[0] == "graphstep"
    assert "seed" in " ".join(command)
    assert run(*command[1:]).out == run("convert", spec, "-").out


def test_a_failed_write_leaves_the_old_file(run, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (old := tmp_path / "g.txt").write_text("precious")
    monkeypatch.setattr(os, "fsync", full_disk)
    monkeypatch.setattr(os, "dup2", lambda *_: None)
    assert run("convert", "towns", old) == (1, "", f"error: {old}: No space left on device\n")
    assert (old.read_text(), os.listdir(tmp_path)) == ("precious", ["g.txt"])


def test_writing_keeps_a_files_links_and_permissions(tmp_path):
    (real := tmp_path / "real.txt").touch(0o600)
    (link := tmp_path / "link.txt").symlink_to(real)
    written(simple(0), link)
    assert (link.is_symlink(), real.stat().st_mode & 0o777, real.stat().st_size > 0) == (True, 0o600, True)


def test_a_format_that_we_do_not_write_is_refused(tmp_path):
    with pytest.raises(alg.InputError, match=r"does not write \.gexf"):
        alg.write_graph(simple(0), tmp_path / "g.gexf")


def test_version_1_of_npz_opens(read):
    assert named_edges(read(npz(**VERSION_1))) == [("5", str(10**15), 0.25)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"graphstep_version": 2}, "upgrade graphstep"),
        ({"weights": np.array([{}], object)}, "pickled"),
        ({"targets": [3]}, "uses vertex 3"),
        ({"weights": [np.nan]}, "finite"),
        ({"ids": [7, 5, 9]}, "ascending"),
        ({"vertex_count": 2**50}, "memory"),
    ],
)
def test_a_bad_npz_is_refused(read, change, message):
    with pytest.raises(alg.InputError, match=message):
        read(npz(**VERSION_1 | change))


def test_an_npz_array_cannot_claim_more_than_it_holds(read):
    buffer = io.BytesIO(npz(**VERSION_1))
    with zipfile.ZipFile(buffer, "a") as archive, archive.open("positions.npy", "w") as member:
        np.lib.format.write_array_header_1_0(
            member, {"descr": "<f8", "fortran_order": False, "shape": (10**6,)}
        )
    with pytest.raises(alg.InputError, match="shorter than its header promises"):
        read(buffer.getvalue())


@pytest.mark.parametrize("ending", ["gml", "dot", "graphml", "csv", "txt"])
def test_a_name_may_end_in_a_backslash(tmp_path, ending):
    graph = alg.Graph.from_edges([0, 1], [1, 2], names=["a\\", "b\\\\", "c"])
    alg.write_graph(graph, tmp_path / f"graph.{ending}")
    assert alg.read_graph(tmp_path / f"graph.{ending}").names[:] == graph.names[:]


@pytest.mark.parametrize(("weight", "is_an_attribute"), [(999, True), (10**9, False)])
def test_dot_keeps_a_weight_that_would_crash_graphviz_as_a_label(tmp_path, notices, weight, is_an_attribute):
    alg.write_graph(alg.Graph.from_edges([0, 1], [1, 2], [weight, 1]), path := tmp_path / "graph.dot")
    assert ("weight=" in path.read_text()) == is_an_attribute
    assert alg.read_graph(path).weights.tolist() == [weight, 1]


def test_an_edge_list_under_another_formats_extension_gets_a_notice(tmp_path, notices):
    graph = alg.Graph.from_edges([0], [1], [5])
    alg.write_graph(graph, tmp_path / "graph.edges")
    alg.write_graph(graph, tmp_path / "graph.adjlist", format="edgelist")
    assert not notices
    alg.write_graph(graph, tmp_path / "graph.adjlist")
    assert ["stands for a NetworkX adjacency list" in notice for notice in notices] == [True]
