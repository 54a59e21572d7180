"""Every row of ANSWERS.tsv, which was computed with NetworkX and igraph."""

import csv

import pytest
from helpers import COMPILED, REAL_GRAPHS

import algorithms as alg
from algorithms.measures.statistics import summarise


def rows():
    if not REAL_GRAPHS.is_dir():
        return [
            pytest.param(
                None, marks=pytest.mark.skip(reason="the real graph files are not in ../shared/graphs")
            )
        ]
    with open(REAL_GRAPHS / "ANSWERS.tsv", newline="") as file:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(file, delimiter="\t")]


@pytest.mark.parametrize("backend", COMPILED)
@pytest.mark.parametrize("row", rows())
def test_a_real_file_gives_its_known_answers(row, backend, request, notices):
    if request.node.get_closest_marker("emulated") and (
        int(row["vertices"]) > 1500 or int(row["cliques"] or 0) > 20_000
    ):
        pytest.skip("too large to emulate quickly")
    graph = alg.read_graph(REAL_GRAPHS / row["file"])
    figures = summarise(graph)
    assert graph.directed == (row["directed"] == "yes")
    for key in "vertices", "linked_pairs", "components":
        assert getattr(figures, key) == int(row[key]), key
    for algorithm in "boruvka", "prim":
        assert alg.minimum_spanning_forest(graph, algorithm, backend=backend).weight == pytest.approx(
            float(row["forest_weight"]), rel=1e-9
        )
    if row["cliques"]:
        counted = alg.count_cliques(
            alg.read_graph(REAL_GRAPHS / row["file"], directed=False), backend=backend
        )
        assert (counted.count, counted.largest) == (int(row["cliques"]), int(row["largest_clique"]))
    if row["mutual_cliques"]:
        assert alg.count_cliques(graph, backend=backend).count == int(row["mutual_cliques"])
    tree = alg.breadth_first_tree(graph, row["bfs_source"], backend=backend)
    assert (tree.reached, tree.depth) == (int(row["bfs_reached"]), int(row["bfs_depth"]))
