"""Every command and mode, on the graphs that break things."""

import json
from itertools import combinations

import numpy as np
import pytest
from helpers import playing, text_of

import algorithms as alg
from tui.session.mode import Mode
from tui.session.sources import Source

MILLION = np.arange(10**6 - 1)
# Each with its maximal cliques, its forest's edges, and the vertices and depth that a search reaches.
SMALL = {
    "empty": (alg.Graph.from_edges([], []), 0, 0, 0, 0),
    "one vertex": (alg.Graph.from_edges([], [], vertices=1), 1, 0, 1, 0),
    "no edges": (alg.Graph.from_edges([], [], vertices=5), 5, 0, 1, 0),
    "only loops": (alg.Graph.from_edges([0, 1, 2], [0, 1, 2]), 3, 0, 1, 0),
    "complete": (alg.Graph.from_edges(*zip(*combinations(range(8), 2), strict=True)), 1, 7, 8, 1),
    "star": (alg.Graph.from_edges([0] * 9, range(1, 10)), 9, 9, 10, 1),
}
LARGE = {
    "long path": (alg.Graph.from_edges(MILLION, MILLION + 1), 10**6 - 1, 10**6 - 1, 10**6, 10**6 - 1),
    "great star": (alg.Graph.from_edges(0 * MILLION, MILLION + 1), 10**6 - 1, 10**6 - 1, 10**6, 1),
    "great clique": (alg.Graph.from_edges(*np.triu_indices(400, 1)), 1, 399, 400, 1),
}
GRAPHS = SMALL | LARGE
MODES = ["cliques", "boruvka", "prim", "bfs"]


@pytest.mark.parametrize("kind", GRAPHS)
def test_every_command_gives_the_right_answer(run, tmp_path, kind):
    graph, cliques, edges, reached, depth = GRAPHS[kind]
    alg.write_graph(graph, path := tmp_path / "g.npz")

    def summary(command, *flags):
        code, out, err = run(command, path, "--json", *flags)
        assert code == 0, err
        return json.loads(out)

    for backend in ["numba", "python"][: 1 + (kind in SMALL)]:
        flags = "--verify", "--backend", backend
        assert summary("cliques", *flags)["count"] == cliques
        assert [summary("mst", "--algorithm", name, *flags)["edges"] for name in ("boruvka", "prim")] == [
            edges
        ] * 2
        assert [*map(summary("bfs", *flags).get, ("reached", "depth"))] == [reached, depth]
    assert summary("stats")["components"] == graph.vertex_count - edges
    diameter = 2 if "star" in kind else depth or None
    assert summary("stats", "--full")["diameter_at_least"] == diameter
    assert run("convert", path, tmp_path / "g.mtx").code == 0
    if kind in SMALL:
        assert run("stats", path).code == run("bench", "bfs", "--graph", path, "--runs", 1).code == 0
    for name in MODES:
        code, _, err = run("record", name, path, "--size", "80x24", "-o", tmp_path / "g.cast")
        assert (code, "the limit is 400 vertices" in err) == ((0, False) if kind in SMALL else (2, True))
        assert kind in LARGE or "Done" in run("trace", name, path).out


@pytest.mark.parametrize("kind", GRAPHS)
async def test_every_mode_plays_it_or_offers_a_part(kind):
    for name in MODES if kind in SMALL else MODES[:1]:
        async with playing(Mode.of(name, source=Source(kind, GRAPHS[kind][0]))).run_test() as pilot:
            if kind in LARGE:
                await pilot.pause()
                assert "Too large to draw" in text_of(pilot.app)
                await pilot.press("enter")
                assert "(20 vertices" in text_of(pilot.app)
            for action in "other_view", "last":
                await pilot.app.run_action(action, pilot.app.screen)
            await pilot.pause()
            assert "Done" in text_of(pilot.app) or pilot.app.screen.timeline.seeking


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_total_that_overflows_is_null_in_json(run, tmp_path, sign):
    (path := tmp_path / "g.txt").write_text(f"a b {sign}1e308\nb c {sign}1e308\n")
    for name in "prim", "boruvka":
        steps = list(map(strict_json, run("trace", name, path, "--json").out.splitlines()))
        assert steps[-1]["facts"] == {**steps[-1]["facts"], "total": None, "edges": 2}
    assert strict_json(run("mst", path, "--json").out)["weight"] is None
    document = strict_json(run("bench", "prim", "--graph", path, "--backend", "numba", "--json").out)
    assert document["runs"][0]["measurements"][0]["answer"] == {"components": 1}


def test_a_run_that_is_opened_and_exported_again_is_json_whatever_it_held(run, tmp_path):
    document = json.loads(run("bench", "bfs", "--graph", "towns", "--backend", "numba", "--json").out)
    document["runs"][0]["machine"]["load"] = [float("nan"), 0.5]
    (path := tmp_path / "run.json").write_text(json.dumps(document))
    assert strict_json(run("bench", "--show", path, "--json").out)["runs"][0]["machine"]["load"] == [
        None,
        0.5,
    ]
