import numpy as np
import pytest
from helpers import COMPILED, GPUS, pairs
from scipy.stats import chisquare

import algorithms as alg
from algorithms import barabasi
from algorithms.barabasi import tree
from algorithms.barabasi.verify import verify

METHODS = ["roll", "roulette", "copy"]


@pytest.mark.parametrize(
    ("method", "backend"),
    [*((m, "numba") for m in METHODS), *(pytest.param("copy", "cupy", id=p.id, marks=p.marks) for p in GPUS)],
)
@pytest.mark.parametrize("seed", range(30))
def test_the_stepper_and_the_kernels_grow_the_same_graph(seed, method, backend):
    rng = np.random.default_rng(seed)
    m = int(rng.integers(1, 9))
    n0 = max(2, m + int(rng.choice([0, 1, 5])))
    given = {"vertices": n0 + int(rng.integers(0, 120)), "m": m, "n0": n0, "seed": seed, "method": method}
    graph = alg.generate_barabasi_albert(**given, backend=backend)
    assert pairs(graph) == pairs(alg.generate_barabasi_albert(**given, backend="python"))
    verify(barabasi.configure(given), graph)


@pytest.mark.parametrize("backend", COMPILED)
@pytest.mark.parametrize(("vertices", "m"), [(2000, 1), (600, 7), (305, 300)])
def test_copying_agrees_with_the_stepper_across_blocks(vertices, m, backend):
    given = {"vertices": vertices, "m": m, "method": "copy"}
    fast, stepped = (alg.generate_barabasi_albert(**given, backend=name) for name in (backend, "python"))
    assert pairs(fast) == pairs(stepped)


def test_the_tree_always_holds_the_degrees_of_the_graph():
    for step in barabasi.STEPPER.steps(barabasi.configure({"vertices": 80, "m": 3})):
        if step.event == "join":
            degrees = np.bincount(step.state.edges.ravel())
            buckets = [bucket for _, bucket in tree.buckets(step.state.root)]
            assert sorted((b.degree, b.size) for b in buckets) == list(
                zip(*np.unique(degrees, return_counts=True), strict=True)
            )
            assert all(degrees[v] == b.degree for b in buckets for v in b.members)
            assert step.state.root.weight == degrees.sum()


def test_a_new_bucket_descends_to_the_lighter_child_and_an_empty_one_gives_way_to_its_sibling():
    heavy, light, new = tree.Bucket(5, 2, ()), tree.Bucket(3, 1, ()), tree.Bucket(4, 1, ())
    grown = tree.insert(tree.fork(heavy, light), new)
    assert grown == tree.Fork(heavy, tree.Fork(light, new, 7), 17)
    assert tree.remove(grown, "RL") == tree.Fork(heavy, new, 14)


@pytest.mark.parametrize("method", METHODS)
def test_picks_are_in_proportion_to_degree(method):
    """Each newcomer's first pick, against the chances that the degrees of that moment give."""
    n, m = 40, 2
    by_vertex, by_degree = np.zeros((2, n)), np.zeros((2, 12))
    for seed in range(1000):
        graph = alg.generate_barabasi_albert(vertices=n, m=m, method=method, seed=seed, backend="numba")
        degree = np.zeros(n, int)
        for i, (v, u) in enumerate(pairs(graph)):
            if i >= 3 and (i - 3) % m == 0:
                chances, classes = degree / degree.sum(), np.minimum(degree, 11)
                by_vertex[0, u] += 1
                by_vertex[1] += chances
                by_degree[0, classes[u]] += 1
                by_degree[1] += np.bincount(classes, chances, 12)
            degree[[u, v]] += 1
    assert chisquare(*by_vertex[:, :-1]).pvalue > 0.001
    assert chisquare(*by_degree[:, m:]).pvalue > 0.001


@pytest.mark.parametrize(("method", "vertices"), [("roll", 400_000), ("copy", 400_000), ("roulette", 30_000)])
def test_a_graph_longer_than_one_kernel_call_follows_the_degree_law(method, vertices):
    given = {"vertices": vertices, "m": 3, "method": method}
    graph = alg.generate_barabasi_albert(**given)
    verify(barabasi.configure(given), graph)
    shares = np.bincount(np.bincount(np.concatenate([graph.sources, graph.targets]))) / graph.vertex_count
    assert shares[3:9] == pytest.approx(
        [24 / (k * (k + 1) * (k + 2)) for k in range(3, 9)], rel=15 / vertices**0.5
    )


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"m": 0}, "m must be"),
        ({"m": 4, "n0": 3}, "n0 must be at least m"),
        ({"vertices": 3, "m": 5}, "vertices must be at least 6"),
        ({"method": "dice"}, "method must be roll"),
        ({"vertices": 10**9, "m": 10**6}, "GB of memory"),
    ],
)
def test_bad_parameters_are_refused_with_their_cause(given, cause):
    with pytest.raises(alg.InputError, match=cause):
        alg.generate_barabasi_albert(**given)


@pytest.mark.parametrize(
    ("sources", "targets", "fault"),
    [
        ([1, 2, 2, 3, 3, 4, 4], [0, 0, 1, 0, 0, 0, 1], "repeated"),
        ([1, 2, 2, 3, 3, 4, 4], [0, 0, 1, 0, 4, 0, 1], "earlier vertex"),
        ([1, 2, 2, 3, 4, 4, 4], [0, 0, 1, 0, 2, 0, 1], "did not make 2 links"),
        ([1, 2, 3, 3, 3, 4, 4], [0, 0, 1, 0, 2, 0, 1], "not complete"),
    ],
)
def test_the_verifier_catches_a_wrong_graph(sources, targets, fault):
    with pytest.raises(alg.VerificationError, match=fault):
        verify(barabasi.configure({"vertices": 5}), alg.Graph.from_edges(sources, targets))
