import json
import subprocess
import sys
from unittest.mock import ANY

import pytest
from helpers import COMMAND, pairs

import algorithms as alg
from tui.session.built_in import ALGORITHMS


def test_the_answers_for_real_files(run, real_graphs):
    assert run("cliques", real_graphs / "wiki-Vote.txt", "--undirected", "--count") == (0, "459002\n", "")
    code, out, err = run("cliques", real_graphs / "wiki-Vote.txt", "--count")
    assert (code, out) == (0, "8280\n")
    assert "--undirected" in err
    assert run("mst", real_graphs / "CA-GrQc.txt").out.split() == [
        "weight",
        "4887",
        "edges",
        "4887",
        "components",
        "355",
    ]


@pytest.mark.parametrize("backend", ["auto", "python", "numba"])
def test_cliques_are_listed_by_name(run, backend):
    edges = b'Ann Bo\nBo "Cy D"\n"Cy D" Ann\nBo \x1b[2J\nEd Ed\n'
    outcome = run("cliques", "-", "--backend", backend, "--verify", stdin=edges)
    assert sorted(outcome.out.splitlines()) == ['Ann Bo "Cy D"', "Bo \\x1b[2J", "Ed"]
    assert "verified" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["cliques", "friends"], {"count": 5, "largest": 4, "sizes": {"2": 2, "3": 2, "4": 1}, "calls": ANY}),
        (["mst", "islands"], {"weight": 9, "edges": 7, "components": 3}),
        (["generate", "ba", "--vertices", "1k", "--m", 3], {"vertices": 1000, "edges": 2994}),
        (
            ["generate", "rmat", "--scale", 2, "--density", 1, "--directed"],
            {
                "vertices": 4,
                "edges": 12,
                "quadrants": [2, 4, 4, 2],
                "fillable_cells": 12,
                "density": 1,
                "min_degree": 6,
                "mean_degree": 6,
                "max_degree": 6,
                **{
                    f"{figure}_{side}_degree": 3
                    for figure in ("min", "mean", "max")
                    for side in ("in", "out")
                },
            },
        ),
        (["mst", "islands", "--algorithm", "prim"], {"weight": 9, "edges": 7, "components": 3}),
        (["bfs", "streets", "--source", "G"], {"source": "G", "reached": 8, "depth": 5}),
        (["generate", "moon-moser"], {"backend": "numpy", "vertices": 9, "edges": 27}),
    ],
)
@pytest.mark.parametrize(("asked", "ran"), [("auto", "python"), ("numba", "numba")])
def test_json_summaries(run, arguments, expected, asked, ran):
    summary = json.loads(run(*arguments, "--json", "--verify", "--backend", asked).out)
    assert summary.pop("seconds") > 0
    assert summary == {"backend": ran, **expected}


def test_generate_writes_the_graph_that_the_interface_gives(run, tmp_path):
    arguments = "generate", "rmat", "--scale", 5, "--density", 1, "--directed", "--seed", 9
    assert "fillable cells  992" in run(*arguments, "-o", tmp_path / "g.txt").out
    assert "--seed 9" in (tmp_path / "g.txt").read_text()
    assert run(*arguments).out == (tmp_path / "g.txt").read_text()
    written = alg.read_graph(tmp_path / "g.txt")
    assert written.directed
    assert pairs(written) == pairs(alg.generate_rmat(scale=5, density=1, directed=True, seed=9))


def test_mst_writes_its_forest(run, tmp_path):
    run("mst", "towns", "-o", tmp_path / "tree.txt")
    tree = alg.read_graph(tmp_path / "tree.txt")
    assert (tree.edge_count, tree.weights.sum(), sorted(tree.names)) == (8, 39, list("ABCDEFGHI"))


@pytest.mark.parametrize("name", ALGORITHMS)
def test_trace_prints_the_same_steps_as_text_and_json(run, name):
    lines, objects = run("trace", name).out.splitlines(), run("trace", name, "--json").out.splitlines()
    steps = [json.loads(line) for line in objects]
    assert [line.split(None, 1) for line in lines] == [[str(step["step"]), step["text"]] for step in steps]
    assert (steps[0]["event"], steps[-1]["event"]) == ("start", "done")
    assert set(steps[0]) == {"step", "event", "depth", "facts", "text"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["mst", "nowhere.txt"], "no file, example or generator called 'nowhere.txt'"),
        (["mst", "town"], "did you mean towns?"),
        (["mst", "."], "is a folder"),
        (["mst", "rmat:scal=3"], "did you mean scale?"),
        (["mst", "ba:n=5,vertices=6"], "not both"),
        (["mst", "towns", "--threads", 0], "threads must be"),
        (["mst", "towns", "-o", "/no/such/folder/x"], "there is no folder"),
        (["mst", "towns", "-o", "-", "--json"], "both write to standard output"),
        (["generate", "rmat", "--scale", "x"], "scale must be a whole number from 1 to 30, not 'x'"),
        (["trace", "roll", "--m", 20], "vertices must be at least 21"),
        (["bench", "rmat", "--graph", "towns"], "makes its own graphs"),
        (["generate", "roll"], "generate takes one of rmat, ba"),
        (["experiment", "degree"], "did you mean degrees?"),
        (["prim", "towns"], "graphstep show prim towns"),
        (["bfs", "streets", "--source", "a"], "did you mean 'A'?"),
        (["mst", "towns", "--algo", "prim"], "see graphstep mst --help"),
        (["mst", "towns", "--threads"], "requires an argument"),
        (["generate", "rmat", "--seed", "x"], "a whole number from 0 up, not 'x'"),
        (["generate", "rmat", "--seed", "1e30"], "from 0 to 18,446,744,073,709,551,615"),
        (["generate", "rmat", "--probabilities", "1,0,0,0"], "every draw lands on the diagonal"),
        (["bfs", "streets", "--source", "Z"], "no vertex is named 'Z' (the names are A, B, C, …)"),
        (["trace", "prim", "--source", "Z"], "no vertex is named 'Z'"),
        (["experiment", "degrees", "-o", "x.txt"], "must end in .csv"),
        (["show", "rmat"], "needs a terminal"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(run, arguments, cause):
    code, out, err = run(*arguments)
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err


def test_a_failed_verification_exits_1(run, monkeypatch):
    monkeypatch.setattr(
        "algorithms.spanning.boruvka.cpu.spanning_edges", lambda graph, threads: graph.sources[:0]
    )
    for arguments in (
        ["mst", "towns", "--verify", "--backend", "numba"],
        ["bench", "boruvka", "--graph", "towns"],
    ):
        code, _, err = run(*arguments)
        assert code == 1
        assert "verification failed" in err


@pytest.mark.parametrize(
    "endless",
    ["trace rmat --scale 20", "cliques moon-moser:n=120", "generate rmat --scale 30 --preset graph500"],
)
def test_a_closed_pipe_ends_a_listing_quietly(endless):
    arguments = [*COMMAND, *endless.split()]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def imported_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(
        subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, check=True
        ).stdout.split()
    )


def test_headless_commands_never_import_textual():
    code = """
from tui.cli import graphstep
for line in "trace roll", "mst towns", "cliques friends", "generate ba", "bench --graph ties":
    graphstep.main(line.split(), standalone_mode=False)
"""
    assert {"numba", "textual"} & imported_by(code) == {"numba"}


def test_the_app_and_its_modes_import_no_heavy_library():
    code = """
import asyncio, tui.cli
from tui.app import GraphstepApp
async def tour():
    async with GraphstepApp().run_test(size=(160, 48)) as pilot:
        for key in "12356":
            await pilot.press(key, "end", "escape")
        await pilot.press("4", "g", *"ba:n=12,weights=9", "enter", "r", "end")
        assert "seed=2" in pilot.app.screen.mode.source.name
asyncio.run(tour())
"""
    assert {"cupy", "matplotlib", "networkx", "numba", "scipy", "textual"} & imported_by(code) == {"textual"}


def test_stats(run):
    edges = b"# Directed graph\na b\nb a\nb c\nc a\nc c\nc d\nc d\nx y\n"
    summary = json.loads(run("stats", "-", "--json", stdin=edges).out)
    del summary["seconds"]
    assert summary == {
        "backend": "python", "vertices": 6, "edges": 8, "directed": True, "loops": 1, "repeats": 1,
        "linked_pairs": 5, "density": 6 / 30, "components": 2, "largest_component": 4, "min_degree": 1,
        "mean_degree": 10 / 6, "max_degree": 3, "max_degree_vertex": "c", "degeneracy": 2,
        "degrees": {"1": 3, "2": 2, "3": 1},
    }  # fmt: skip


@pytest.mark.parametrize(
    "graph", ["towns", "ba:n=3000", "rmat:scale=10", "rmat:edges=0", "rmat:scale=5,density=1"]
)
def test_stats_draws_a_degree_chart(run, graph):
    out = run("stats", graph).out
    assert "degeneracy" in out
    assert "█" in out or "•" in out


def test_generate_and_stats_each_say_what_their_degree_counts(run, tmp_path):
    made = run("generate", "rmat", "--scale", 2, "--density", 1, "--directed", "-o", tmp_path / "g.txt")
    assert "degree          min 6, mean 6.00, max 6 (edge ends, in + out)\n" in made.out
    assert (
        "degree        min 3, mean 3.00, max 3 (distinct neighbours)\n"
        in run("stats", tmp_path / "g.txt").out
    )


def test_stats_of_nothing_and_of_escapes(run):
    assert run("stats", "-", stdin=b"# Undirected graph\n").out.split()[:2] == ["vertices", "0"]
    assert "highest at    \\x1b[2J[red]\n" in run("stats", "-", stdin=b"\x1b[2J[red] b\n").out


def test_bfs_writes_parent_vertex_and_level(run):
    rows = [
        line.split()
        for line in run("bfs", "-", "--source", "b", "-o", "-", stdin=b"a b\nb c\nc d\n").out.splitlines()
    ]
    assert rows[2:] == [["#", "parent", "vertex", "level"], ["b", "a", "1"], ["b", "c", "1"], ["c", "d", "2"]]


def test_bfs_says_how_many_vertices_it_did_not_reach(run, read):
    outcome = run("bfs", "follows", "-o", "-")
    assert outcome.err == "notice: no row was written for the 1 vertex that the search did not reach\n"
    assert read(outcome.out).edge_count == 5


@pytest.mark.parametrize("flags", [[], ["--directed"], ["--loops", "--scramble"]])
def test_density_counts_a_repeated_edge_once(run, monkeypatch, flags):
    monkeypatch.setattr("algorithms.rmat._BATCH", 1500)
    arguments = "generate", "rmat", "--scale", 5, "--edges", 15_000, "--collisions", "keep", *flags
    written, figures = run(*arguments), json.loads(run(*arguments, "--json").out)
    rows = [line.split() for line in written.out.splitlines() if not line.startswith("#")]
    cells = {tuple(row if "--directed" in flags else sorted(row)) for row in rows}
    assert figures["density"] == len(cells) / figures["fillable_cells"] < 1
    assert figures["repeats"] == 15_000 - len(cells)
    assert "repeats count" in written.err
    assert ("in + out" in written.err) == ("--directed" in flags)
    monkeypatch.setattr("algorithms.rmat.report.MOST_TALLIED_CELLS", 100)
    assert json.loads(run(*arguments, "--json").out)["density"] is None
    assert "at most 1 " in run(*arguments).err


def test_overriding_the_preset_is_noticed_once(run):
    arguments = "generate", "rmat", "--scale", 6, "--preset", "graph500", "--json"
    assert run(*arguments).err == run(*arguments, "--loops", "--edge-factor", 16).err == ""
    assert run(*arguments, "--collisions", "redraw", "--edges", 50).err == (
        "notice: other options override preset graph500: "
        "collisions redraw in place of keep; edges 50 in place of 1024\n"
    )


def test_calls_are_compared(run):
    # Moon and Moser's graph on nine vertices has 4^3 - 1 cliques, and the plain variant visits each.
    assert run("cliques", "moon-moser:n=9", "--calls").out.split()[:4] == ["plain", "63", "pivot", "39"]


def test_a_small_matrix_is_printed_with_dividers_and_reads_back(run, read, tmp_path):
    matrix, figures = run("generate", "rmat", "--scale", 3, "--directed", "-o", tmp_path / "g.npz").out.split(
        "\n\n"
    )
    assert matrix.splitlines()[4] == "--------+--------"
    assert sorted(pairs(read(matrix))) == sorted(pairs(alg.read_graph(tmp_path / "g.npz")))
    assert all(word in figures for word in ("fillable cells", "density", "quadrants", "min", "mean", "max"))


@pytest.mark.parametrize("suffix", [".txt", ".csv.gz", ".mtx", ".npz"])
def test_kept_edges_stream_to_the_graph_that_is_made_in_memory(run, tmp_path, notices, monkeypatch, suffix):
    monkeypatch.setattr("algorithms.rmat._BATCH", 1500)
    expected = alg.generate_rmat(scale=9, preset="graph500", directed=True, part="2/3", edges=15_000)
    monkeypatch.setattr("algorithms.generators.specs.Spec.build", None)
    flags = "--scale", 9, "--preset", "graph500", "--directed", "--part", "2/3", "--edges", 15_000, "--verify"
    assert run("generate", "rmat", *flags, "-o", tmp_path / f"g{suffix}").code == 0
    back = alg.read_graph(tmp_path / f"g{suffix}")
    ids = [int(name) - (suffix == ".mtx") for name in back.names]
    assert [(ids[u], ids[v]) for u, v in pairs(back)] == pairs(expected)
