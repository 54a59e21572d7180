import json
import shlex

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import algorithms as alg
from algorithms import experiments
from algorithms.experiments import distributions as dist
from algorithms.experiments.models import fitting, verdict
from algorithms.experiments.models.rmat_fit import Cells, fit_rmat
from algorithms.experiments.study import Spread, Subject
from tui.charts import studies


def study(name, graph, **given):
    graph = alg.generate_graph(graph) if isinstance(graph, str) else graph
    return list(experiments.run(name, {"graphs": 3, **given}, Subject("g", graph)))


def table(section):
    return {row[0]: dict(zip(section.columns, row, strict=True)) for row in section.rows}


@pytest.mark.parametrize(
    ("probabilities", "directed"),
    [
        ((0.57, 0.19, 0.19, 0.05), False),
        ((0.45, 0.15, 0.15, 0.25), False),
        ((0.7, 0.1, 0.1, 0.1), False),
        ((0.5, 0.3, 0.1, 0.1), True),
        ((0.45, 0.1, 0.25, 0.2), True),
        ((0.2, 0.5, 0.2, 0.1), True),
    ],
)
def test_rmats_probabilities_are_found_from_a_scrambled_graph_without_its_lone_vertices(
    probabilities, directed
):
    drawn = alg.generate_rmat(
        scale=12, edge_factor=8, probabilities=probabilities, directed=directed, scramble=True
    )
    graph = fitting.without_lone_vertices(drawn)
    fit = fit_rmat(fitting.degrees_of(graph), graph.edge_count, alg.describe(graph).assortativity)
    assert fit.scale == 12
    assert fit.probabilities == pytest.approx(probabilities, abs=0.02)


def test_what_rmat_is_expected_to_give_is_what_its_graphs_give():
    probabilities, degrees = (0.55, 0.25, 0.1, 0.1), np.array([1, 3, 10, 30])
    graphs = [
        alg.generate_rmat(scale=10, edges=8000, probabilities=probabilities, directed=True, seed=seed)
        for seed in range(10)
    ]
    counts = [[(side[:, None] >= degrees).sum(axis=0) for side in fitting.degrees_of(g)] for g in graphs]
    expected = Cells(10, 8000, directed=True).expect(np.array(probabilities), degrees)
    assert np.array(expected.at_least) == pytest.approx(np.mean(counts, axis=0), rel=0.03, abs=2)
    assert expected.assortativity == pytest.approx(
        np.mean([alg.describe(g).assortativity for g in graphs]), abs=0.01
    )


@pytest.mark.parametrize(("vertices", "m"), [(10, 1), (10, 9), (50, 20), (5000, 7)])
def test_m_is_found_from_the_edges(vertices, m):
    assert fitting.nearest_m(vertices, alg.generate_graph(f"ba:n={vertices},m={m}").edge_count) == m


@pytest.mark.parametrize(
    ("spec", "right", "wrong"),
    [
        ("er:n=700,edges=5000", "ER", "BA"),
        ("ba:n=1500,m=4", "BA", "ER"),
        ("rmat:scale=10,edges=8000", "R-MAT", "BA"),
    ],
)
def test_a_models_own_graph_is_fitted_by_it(spec, right, wrong):
    rows = table(study("models", spec, graphs=8)[-1])
    for measure in "degrees, KS", "triangles", "assortativity", "mean distance":
        assert rows[measure]["fits"] == "all" or right in rows[measure]["fits"].split()
    assert rows["degrees, KS"][wrong].mean > 5 * rows["degrees, KS"][right].mean


def test_the_graphs_column_is_networkxs_and_the_seed_decides_the_rest():
    karate = nx.karate_club_graph()
    first, again, other = (study("models", alg.Graph.from_networkx(karate), seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    ours = {measure: row["graph"] for measure, row in table(first[-1]).items()}
    assert ours["transitivity"] == pytest.approx(nx.transitivity(karate))
    assert ours["mean distance"] == pytest.approx(nx.average_shortest_path_length(karate))
    assert (ours["triangles"], ours["largest clique"], ours["diameter"]) == (45, 5, 5)
    assert "m = 2, which gives 16.7% too few edges" in first[0].note
    assert first[0].curves[-1].points[-1] == (17, pytest.approx(1 / 34))


def test_a_directed_graph_has_directed_models_unless_every_arc_is_mutual():
    graph = alg.generate_graph("er:n=60,edges=900,directed")
    sections = study("models", graph)
    assert [section.title.split()[0] for section in sections[:3]] == ["Degrees", "In-degrees", "Out-degrees"]
    assert table(sections[0])["R-MAT"]["arcs"] == 900
    mutual = table(sections[-1])["mutual arcs %"]
    assert mutual["graph"] == pytest.approx(100 * nx.reciprocity(graph.to_networkx()))
    assert mutual["BA"] == (0, 0)
    both_ways = study("models", alg.Graph.from_networkx(nx.petersen_graph().to_directed()))
    assert table(both_ways[0])["the graph"]["edges"] == 15
    assert "Every arc is mutual" in both_ways[0].note


@pytest.mark.parametrize("name", experiments.OF_A_GRAPH)
@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(4), nx.complete_graph(33), nx.path_graph(4), nx.star_graph(200),
        nx.Graph([(0, 1), (2, 3)]), nx.MultiGraph([(0, 0), (1, 2), (1, 2), (3, 4)]), nx.gnm_random_graph(900, 5, 1),
        nx.gnm_random_graph(5, 19, 1, directed=True), nx.cycle_graph(9, nx.DiGraph),
    ],
    ids=str,
)  # fmt: skip
def test_extreme_graphs_are_studied_and_drawn(name, graph):
    for section in study(name, alg.Graph.from_networkx(graph)):
        assert "nan" not in f"{section.rows} {section.curves} {section.note}"
        assert len(studies.chart(section, 80, 16).plain.splitlines()) == 16


def test_the_sentences_follow_the_numbers():
    comparisons = [
        verdict.Comparison("triangles", 100, {"A": Spread(110, 1), "B": Spread(2, 1)}),
        verdict.Comparison("diameter", 10, {"A": Spread(5, 0), "B": Spread(7, 0.1)}),
        verdict.Comparison("assortativity", -0.01, {"A": Spread(0.2, 0.15), "B": Spread(0.02, 0)}, 0.05),
    ]
    assert verdict.sentences(comparisons, {"B": "Bee", "A": "Ay"}) == (
        "Ay fits 2 of 3 measures and is nearest on triangles; it fails only on diameter (5 against 10). "
        "Bee fits 1 and is nearest on diameter and assortativity; it fails most on triangles (2 against 100)."
    )


def test_the_laws_distances_are_given_with_and_without_the_degrees_below_m():
    graph = alg.generate_graph("coauthor:n=500,degree=8")
    (section,) = study("degrees", graph, m=3, simulations=19)
    degrees = np.array([d for _, d in graph.to_networkx().degree if d])
    rows, k, tail = table(section), np.arange(3, 500), degrees[degrees >= 3]
    assert rows["exact, all degrees"]["KL"] == "∞"
    assert rows["exact, all degrees"]["KS"] >= np.mean(degrees < 3) - 1e-12 > 0
    gaps = stats.ecdf(tail).cdf.evaluate(k) - np.cumsum(dist.exact_law(3, 500))[3:]
    assert rows["exact, from 3 up"]["KS"] == pytest.approx(np.abs(gaps).max())
    assert f"{np.mean(degrees < 3):.1%} of the vertices" in section.note
    assert "is rejected" in section.note


def test_a_barabasi_albert_graph_passes_its_law():
    (section,) = study("degrees", "ba:n=3000,m=5", simulations=39)
    assert all(
        words in section.note for words in ("m is 5, from the mean", "No degree is below m", "not rejected")
    )


@pytest.mark.parametrize("name", experiments.OF_A_GRAPH)
def test_the_saved_command_repeats_the_run_and_the_graphs_file_is_safe(run, tmp_path, name):
    path = tmp_path / "it's `my` [red]graph.csv"
    path.write_text(text := "to,from\n" + "".join(f"{u},{v}\n" for u, v in nx.karate_club_graph().edges))
    words = "experiment", name, "--graph", path, "--directed", "--columns", "from,to", "--graphs", 2
    saved = json.loads(run(*words, "--json").out)
    assert saved["version"] == 1
    assert json.loads(run(*shlex.split(saved["command"])[1:], "--json").out) == saved
    for ending in "md", "tex", "svg":
        assert "[red]graph.csv" in run(*words, "-o", tmp_path / f"a.{ending}").out
    assert f"`` {saved['command']} ``" in (tmp_path / "a.md").read_text()
    assert "would replace the graph itself" in run(*words, "-o", path).err
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("degrees --graph towns --vertices 100", "give --graph or --vertices, not both"),
        ("degrees --graph towns --m 50", "m must be at most the graph's highest degree"),
        ("models --directed", "need --graph"),
        ("models --graph complete:n=3", "3 vertices with a neighbour, and a model needs at least 4"),
        ("models --graph er:n=9,edges=0", "0 vertices with a neighbour"),
    ],
)
def test_what_cannot_be_studied_is_refused(run, words, message):
    assert message in run("experiment", *words.split()).err
