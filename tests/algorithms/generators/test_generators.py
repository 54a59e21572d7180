import inspect
import shlex
from collections import Counter
from itertools import combinations
from zlib import crc32

import networkx as nx
import numpy as np
import pytest
from helpers import pairs
from scipy.stats import chisquare

import algorithms as alg
from algorithms.experiments import distributions as dist
from algorithms.generators import prolific
from algorithms.generators.catalogue import GENERATORS
from algorithms.generators.specs import Spec
from algorithms.graph import keep_edges

WORKLOADS = [name for name, generator in GENERATORS.items() if not generator.compiled]
SPECS = [
    *(f"{name}:n={n}" for name in WORKLOADS for n in (4, 5, 50, 601)),
    *(f"{name}:n={n}" for name in WORKLOADS if name != "degenerate" for n in (0, 1, 2, 3)),
    "er:n=30,p=0", "er:n=30,p=1", "er:n=30,p=0.9,directed", "er:n=9,edges=72,directed", "er:n=9,edges=30",
    "degenerate:n=1,d=0", "geometric:n=40,radius=2", "road:n=99,degree=2", "road:n=99,degree=4",
    "digraph:n=9,density=1,mutual=1", "digraph:n=9,density=0.5,mutual=0", "digraph:n=1,d=0", "digraph:n=30,d=4",
    "coauthor:n=300,degree=9,largest_degree=60", "coauthor:n=2,largest_degree=1",
    "coauthor:n=9,degree=0,largest_degree=3",
]  # fmt: skip


@pytest.mark.parametrize("text", SPECS)
def test_a_workload_passes_its_verifier_and_records_its_command(run, text):
    spec = Spec.parse(text)
    graph = spec.build()
    GENERATORS[spec.generator].verify(spec.model, graph)
    assert run(*shlex.split(graph.origin)[1:]).out == run("convert", text, "-").out


@pytest.mark.parametrize("name", WORKLOADS)
def test_a_verifier_notices_missing_edges(name):
    spec = Spec.parse(f"{name}:n=60")
    graph = spec.build()
    with pytest.raises(alg.VerificationError):
        GENERATORS[name].verify(spec.model, keep_edges(graph, np.arange(graph.edge_count // 2)))


@pytest.mark.parametrize("name", [name for name in WORKLOADS if name not in ("complete", "moon-moser")])
def test_seeds_matter(name):
    first, again, other = (pairs(alg.generate_graph(f"{name}:n=40,seed={seed}")) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("fill", ["p=0.3", "edges=4", "edges=12", "p=0.3,directed"])
def test_erdos_renyi_favours_no_pair(fill):
    counts = Counter(
        edge for seed in range(600) for edge in pairs(alg.generate_graph(f"er:n=6,{fill},seed={seed}"))
    )
    assert len(counts) == (30 if "directed" in fill else 15)
    assert chisquare(list(counts.values())).pvalue > 0.001
    assert "p" not in fill or counts.total() / 600 / len(counts) == pytest.approx(0.3, abs=0.015)


def test_a_sparse_erdos_renyi_graph_costs_only_its_edges():
    graph = alg.generate_graph("er:n=2G,p=1e-15")
    assert 1800 < graph.edge_count < 2200
    assert ((graph.targets >= 0) & (graph.targets < graph.sources) & (graph.sources < 2 * 10**9)).all()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("p", ["1e-320", "1e-308"])
def test_the_tiniest_chance_gives_no_edges_and_no_warning(p):
    assert alg.generate_graph(f"er:n=10,p={p}").edge_count == 0


@pytest.mark.parametrize("d", [0, 1, 4, 11])
def test_the_degeneracy_is_as_asked(d):
    assert max(nx.core_number(alg.generate_graph(f"degenerate:n=80,d={d}").to_networkx()).values()) == d


@pytest.mark.parametrize(("n", "cliques"), [(2, 2), (9, 27), (10, 36), (11, 54), (30, 3**10)])
def test_moon_moser_graphs_reach_the_bound(n, cliques):
    assert alg.count_cliques(alg.generate_graph(f"moon-moser:n={n}")).count == cliques


def test_geometric_edges_are_those_of_networkx():
    graph = alg.generate_graph("geometric:n=200,radius=0.1")
    theirs = nx.random_geometric_graph(200, 0.1, pos=dict(enumerate(graph.positions.tolist())))
    assert pairs(graph) == sorted(theirs.edges)


def test_delaunay_is_planar_and_holds_the_euclidean_spanning_tree():
    graph, complete = alg.generate_graph("delaunay:n=90"), alg.generate_graph("geometric:n=90,radius=2")
    assert nx.is_planar(graph.to_networkx())
    assert alg.minimum_spanning_forest(graph).weight == alg.minimum_spanning_forest(complete).weight


def test_roads_have_the_mean_degree_asked_for():
    assert alg.generate_graph("road:n=40k").edge_count / 20_000 == pytest.approx(2.4, abs=0.02)


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("er:n=4,edges=7", "only 6 pairs"),
        ("er:p=0.1,edges=3", "not both"),
        ("degenerate:n=3,d=3", "at least 4 vertices"),
        ("digraph:n=3,d=3", "at least 4 vertices"),
        ("digraph:density=0.1,d=3", "not both"),
        ("digraph:density=0.7", "at most 2/3 when mutual is 0.5"),
        ("coauthor:n=50,largest_degree=50", "less than the vertices"),
        ("coauthor:n=50,degree=9,largest_degree=8", "at least the mean degree"),
        ("complete:n=1G", "GB of memory"),
        ("moon-moser:n=1G", "GB of memory"),
        ("delaunay:weights=3", "no parameter 'weights'"),
        ("grid", "does not begin with a generator"),
    ],
)
def test_bad_specs(spec, cause):
    with pytest.raises(alg.InputError, match=cause):
        alg.generate_graph(spec)


@pytest.mark.parametrize("n", [0, 1, 2, 6, 30])
def test_a_complete_graph_links_every_pair_once(n):
    graph = alg.generate_graph(f"complete:n={n},weights=9")
    assert graph.vertex_count == n
    assert list(zip(graph.sources, graph.targets, strict=True)) == [
        (u, v) for u in range(n) for v in range(u + 1, n)
    ]
    assert set(graph.weights) <= set(range(1, 10))


@pytest.mark.parametrize(
    ("name", "function"), [("rmat", alg.generate_rmat), ("ba", alg.generate_barabasi_albert)]
)
@pytest.mark.parametrize("backend", ["auto", "numba"])
def test_a_generators_keywords_are_its_flags(run, tmp_path, name, function, backend):
    assert {p.name for p in GENERATORS[name].parameters} <= set(inspect.signature(function).parameters)
    run("generate", name, "--vertices", 64, "--seed", 5, "--weights", 10, "-o", tmp_path / "g.npz")
    due, graph = (
        alg.read_graph(tmp_path / "g.npz"),
        function(vertices=64, seed=5, weights=10, backend=backend),
    )
    assert (pairs(graph), graph.weights.tolist(), graph.origin) == (
        pairs(due),
        due.weights.tolist(),
        due.origin,
    )
    assert set(graph.weights.tolist()) == set(range(1, 11))
    with pytest.raises(alg.InputError, match="weights must"):
        function(weights=0)


@pytest.mark.parametrize(
    ("spec", "digest"),
    [
        ("coauthor:n=2000,degree=40,seed=3", 4098853946),
        ("coauthor:n=2000,degree=40,largest_degree=300", 334208887),
        ("digraph:n=90,density=0.2", 428583834),
        ("digraph:n=90,d=5,mutual=0.3", 4272604308),
    ],
)
def test_a_seed_keeps_its_graph(spec, digest):
    graph = alg.generate_graph(spec)
    assert (
        crc32(repr((graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist())).encode())
        == digest
    )


@pytest.mark.parametrize("mutual", [0, 0.2, 0.5, 1])
def test_a_digraph_is_as_networkx_measures_it(mutual):
    dense, sparse = (
        alg.generate_graph(f"digraph:n=90,{fill},mutual={mutual}").to_networkx()
        for fill in ("density=0.4", "d=7")
    )
    assert nx.density(dense) == pytest.approx(0.4)
    assert max(nx.core_number(nx.Graph(sparse)).values()) == 7
    assert [nx.reciprocity(dense), nx.reciprocity(sparse)] == pytest.approx([mutual] * 2, abs=0.002)


def test_the_densest_digraphs_fit_and_no_arc_is_favoured():
    for n in range(2, 14):
        for tenths in range(11):
            spec = Spec.parse(f"digraph:n={n},mutual={tenths}/10,density=10/{20 - tenths}")
            GENERATORS["digraph"].verify(spec.model, spec.build())
    counts = Counter(
        arc for seed in range(600) for arc in pairs(alg.generate_graph(f"digraph:n=6,seed={seed}"))
    )
    assert len(counts) == 30
    assert chisquare(list(counts.values())).pvalue > 0.001


def test_the_tail_of_coauthors_is_a_power_law_that_ends_near_the_largest_degree():
    shares = dist.degree_shares(alg.generate_graph("coauthor:n=40k,degree=20,largest_degree=600"))
    assert len(shares) - 1 == pytest.approx(600, rel=0.1)
    assert [dist.fitted_exponent(shares, least) for least in (50, 100)] == pytest.approx([3.2, 3.2], abs=0.25)


def test_a_weight_counts_the_papers_that_both_authors_wrote(monkeypatch):
    teams, of_papers = [], prolific.Authors.of_papers

    def recorded(*arguments):
        rows = of_papers(*arguments)
        teams.extend(rows.tolist())
        return rows

    monkeypatch.setattr(prolific.Authors, "of_papers", recorded)
    spec = "coauthor:n=200,degree=9,largest_degree=50"
    graph = alg.generate_graph(spec)
    met = Counter(pair for team in teams for pair in combinations(sorted(set(team)), 2))
    assert pairs(graph) == sorted(met)
    once_each = np.array([met[pair] for pair in pairs(graph)])
    assert (graph.weights >= once_each).all()
    assert (graph.weights[once_each == 1] >= 2).mean() == pytest.approx(1 / 4, abs=0.1)
