from collections import Counter
from itertools import product
from math import prod

import numpy as np
import pytest
from helpers import GPUS, pairs
from scipy.stats import chisquare

import algorithms as alg
from algorithms import rmat
from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.scrambling import scramble, unscramble
from algorithms.rmat.verify import verify
from algorithms.runtime import hashing

SHAPES = [
    "0.57,0.19,0.19,0.05",
    "25,25,25,25",
    "0.9,0.05,0.04,0.01",
    "0.5,0.3,0,0.2",
    "0,0.5,0.5,0",
    "0.6,0.2,0.2,0",
    "0.5,0.001,0,0.499",
]


def random_options(seed, rule):
    rng = np.random.default_rng(seed)
    given = {
        "scale": int(rng.choice([1, 2, 3, 4, 5, 11, 30])),
        "probabilities": SHAPES[seed % len(SHAPES)],
        "collisions": rule,
        "scramble": seed % 7 == 0,
        "directed": bool(rng.integers(2)),
        "loops": bool(rng.integers(2)),
        "seed": int(rng.integers(2**64, dtype=np.uint64)),
    }
    reachable = rmat.configure({**given, "edges": 0}).reachable
    given["edges"] = min(300, reachable if seed % 5 < 2 else reachable // 2)
    return given


@pytest.mark.parametrize("backend", GPUS)
@pytest.mark.parametrize("rule", ["redraw", "keep"])
@pytest.mark.parametrize("seed", range(72))
def test_cupy_and_numba_draw_the_same_graph(seed, rule, backend, notices):
    given = random_options(seed, rule) | ({"part": "2/3"} if rule == "keep" and seed % 2 else {})
    assert pairs(alg.generate_rmat(**given, backend=backend)) == pairs(alg.generate_rmat(**given))


@pytest.mark.parametrize("rule", ["redraw", "backtrack", "keep"])
@pytest.mark.parametrize("seed", range(72))
def test_stepper_and_numba_draw_the_same_graph(seed, rule):
    given = random_options(seed, rule)
    graph = alg.generate_rmat(**given, backend="numba")
    assert pairs(graph) == pairs(alg.generate_rmat(**given, backend="python"))
    verify(rmat.configure(given), graph)


@pytest.mark.parametrize("rule", ["redraw", "backtrack", "keep"])
def test_the_steps_are_the_start_of_a_full_size_run_on_any_threads(rule):
    one, three = (
        alg.generate_rmat(scale=17, edges=1_200_000, collisions=rule, threads=threads) for threads in (1, 3)
    )
    assert np.array_equal(one.sources, three.sources)
    assert np.array_equal(one.targets, three.targets)
    stepped = alg.generate_rmat(scale=17, edges=50, collisions=rule, backend="python")
    assert pairs(stepped) == list(zip(one.sources[:50], one.targets[:50], strict=True))


def test_the_hash_is_splitmix64():
    # The generator's well-known first output from the state 0.
    assert hashing.draw(0, 0) == 0xE220A8397B1DCDAF


def test_every_level_follows_the_probabilities():
    graph = alg.generate_rmat(
        scale=29, edges=40_000, directed=True, loops=True, probabilities=[45, 15, 15, 25]
    )
    for level in range(29):
        counts = np.bincount(2 * (graph.sources >> level & 1) + (graph.targets >> level & 1))
        assert chisquare(counts, np.array([0.45, 0.15, 0.15, 0.25]) * 40_000).pvalue > 1e-4


def test_drawing_among_free_cells_has_the_distribution_of_redrawing():
    model = rmat.configure({"scale": 3, "directed": True})
    filled = {(0, 1), (1, 0), (0, 2), (5, 4)}
    free, redrawn, direct = FreeMass(model, filled), Counter(), Counter()
    for path in product(range(4), repeat=3):
        row = column = 0
        chance = 1
        for level, q in enumerate(path):
            chance = chance and chance * free.choose(level, row, column, 0)[0][q]
            row, column = 2 * row + q // 2, 2 * column + q % 2
        direct[row, column] = chance
        redrawn[row, column] = prod(model.shares[q] for q in path) * (
            row != column and (row, column) not in filled
        )
    assert direct == pytest.approx({cell: chance / redrawn.total() for cell, chance in redrawn.items()})


@pytest.mark.parametrize("rule", ["redraw", "backtrack"])
def test_a_full_matrix_with_skewed_probabilities_finishes(rule):
    given = {"collisions": rule, "scale": 8, "density": 1, "probabilities": "0.97,0.01,0.01,0.01"}
    graph = alg.generate_rmat(**given)
    assert graph.edge_count == 256 * 255 // 2
    verify(rmat.configure(given), graph)


@pytest.mark.parametrize(
    ("given", "edges"),
    [
        ({"density": 0.4, "directed": True}, 96),
        ({"density": 0.4, "loops": True}, 54),
        ({"density": "0.35", "directed": True}, 84),
        ({"edge_factor": 1.5}, 24),
        ({"scale": 10}, 16 * 1024),
        ({"scale": 12, "edges": "1.5k"}, 1500),
    ],
)
def test_ways_to_say_how_many_edges(given, edges):
    assert rmat.configure(given).edges == edges


def test_vertices_round_down_with_a_notice():
    with pytest.warns(alg.Notice, match="rounded down to 64"):
        assert alg.generate_rmat(vertices=100).vertex_count == 64


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"scale": 0}, "scale must be a whole number from 1 to 30, not 0"),
        ({"scale": 2.5}, "not 2.5"),
        ({"scale": 3, "edges": 29}, "only 28 cells"),
        (
            {"scale": 3, "edges": 1, "probabilities": [0.5, 0, 0, 0.5]},
            "0 cells that these probabilities can reach",
        ),
        ({"probabilities": [0.5, 0.5, 0.5, 0.5]}, "sum to 2"),
        ({"probabilities": [1.1, -0.1, 0, 0]}, "zero or more"),
        ({"probabilities": "0.5,0.5"}, "four numbers"),
        ({"probabilities": [float("nan"), 0, 0, 1]}, "four numbers"),
        ({"edges": 3, "density": 0.1}, "edges or density, not both"),
        ({"scale": 30, "edges": 2**50}, "GB of memory"),
        ({"part": "1/2"}, "part needs collisions keep"),
        ({"collisions": "keep", "part": "0/2"}, "I from 1 to N"),
        ({"collisions": "keep", "probabilities": [1, 0, 0, 0], "edges": 5}, "only 0 cells"),
        ({"probabilities": [1, 0, 0, 0]}, "^no edge can be drawn: .* loops are not allowed"),
        ({"scale": 2, "edge_factor": 2}, "no room for the 8 edges of edge-factor 2"),
        ({"preset": "graph500", "collisions": "redraw"}, "no room for the 256 edges of preset graph500"),
        ({"backend": "abacus"}, "backend must be"),
    ],
)
def test_bad_parameters_are_refused_with_their_cause(given, cause):
    with pytest.raises(alg.InputError, match=cause):
        alg.generate_rmat(**given)


@pytest.mark.parametrize(
    ("sources", "targets", "fault"),
    [
        ([0], [1], "1 edges, not 2"),
        ([0, 1], [1, 0], "repeated"),
        ([0, 0], [1, 0], "diagonal"),
        ([0, 3], [1, 2], "quadrant d"),
    ],
)
def test_the_verifier_catches_a_wrong_graph(sources, targets, fault):
    model = rmat.configure({"scale": 2, "edges": 2, "probabilities": "0.6,0.2,0.2,0"})
    with pytest.raises(alg.VerificationError, match=fault):
        verify(model, alg.Graph.from_edges(sources, targets, vertices=4))


def test_backtracking_goes_up_only_as_far_as_it_must():
    model = rmat.configure(
        {"scale": 3, "density": 1, "collisions": "backtrack", "directed": True, "loops": True}
    )
    filled, missed, detours = set(), None, 0
    for step in rmat.STEPPER.steps(model):
        cell = step.facts.get("row"), step.facts.get("column")
        if step.event == "collision":
            missed = cell
        elif step.event == "place":
            if missed:
                # The next smaller block around the miss than the one that it ended in must be full.
                side = 1 << max(a ^ b for a, b in zip(cell, missed, strict=True)).bit_length() - 1
                assert set(product(*(range(x - x % side, x - x % side + side) for x in missed))) <= filled
                detours += 1
            filled.add(cell)
            missed = None
    assert (len(filled), detours > 30) == (64, True)


def test_the_rules_give_different_graphs():
    shares = {}
    for rule in "redraw", "backtrack", "keep":
        graph = alg.generate_rmat(
            scale=7, density=0.15, directed=True, loops=True, collisions=rule, backend="numba"
        )
        shares[rule] = (
            np.mean((graph.sources < 64) & (graph.targets < 64)),
            len(set(pairs(graph))) / graph.edge_count,
        )
    assert shares["redraw"][0] < 0.5 < 0.54 < min(shares["backtrack"][0], shares["keep"][0])
    assert shares["keep"][1] < 0.7 < shares["backtrack"][1] == shares["redraw"][1] == 1


@pytest.mark.parametrize("backend", ["python", "numba"])
def test_parts_join_up_to_the_whole(backend):
    given = {"scale": 5, "preset": "graph500", "backend": backend}
    whole = alg.generate_rmat(**given)
    assert whole.edge_count == 16 * 32
    assert [edge for i in range(1, 8) for edge in pairs(alg.generate_rmat(**given, part=(i, 7)))] == pairs(
        whole
    )


def test_a_part_of_a_graph_too_large_for_any_machine(notices):
    given = {"scale": 30, "edge_factor": 1024, "preset": "graph500", "part": f"{2**30}/{2**30}"}
    assert alg.generate_rmat(**given, backend="numba").edge_count == 1024


@pytest.mark.parametrize("scale", [1, 2, 7, 12])
def test_scrambling_is_a_permutation(scale):
    model, labels = rmat.configure({"scale": scale, "edges": 0}), np.arange(1 << scale)
    assert np.array_equal(np.sort(scramble(model, labels)), labels)
    assert np.array_equal(unscramble(model, scramble(model, labels)), labels)
    assert scale < 7 or abs(np.corrcoef(labels, scramble(model, labels))[0, 1]) < 0.2
