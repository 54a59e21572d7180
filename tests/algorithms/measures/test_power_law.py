"""The power law, against igraph, the definition, and samples whose law is known."""

from collections import Counter

import igraph
import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.special import zeta

import algorithms as alg
from algorithms.measures.power_law import PowerLaw, Sampler, fit, p_value


def zipf(seed, exponent, size):
    return Counter(np.random.default_rng(seed).zipf(exponent, size).tolist())


def by_definition(tally):
    """Try every cut-off, and compare the distributions at every whole number."""
    degrees, fits = np.array(sorted(Counter(tally).elements())), []
    for start in np.unique(degrees)[:-2]:
        if len(tail := degrees[degrees >= start]) >= 10:
            mean = np.log(tail).mean()
            exponent = minimize_scalar(
                lambda a, start, mean: a * mean + np.log(zeta(a, start)),
                bounds=(1.01, 30),
                args=(start, mean),
            ).x
            k = np.arange(start, tail[-1] + 1)
            law = np.cumsum(k**-exponent) / zeta(exponent, start)
            distance = np.abs(np.searchsorted(tail, k, "right") / len(tail) - law).max()
            fits.append(PowerLaw(exponent, start, len(tail), distance))
    return min(fits, key=lambda law: law.distance)


@pytest.mark.parametrize("seed", range(12))
def test_the_fit_is_the_one_that_the_paper_defines(seed):
    degrees = np.random.default_rng(seed).lognormal(1 + seed % 3, 1, 400).astype(int) + 1
    tally = Counter(degrees.tolist())
    assert fit(tally) == pytest.approx(by_definition(tally), rel=1e-4)


@pytest.mark.parametrize("exponent", [1.8, 2.5, 3.5])
def test_a_known_exponent_is_found_as_igraph_finds_it(exponent):
    tally = zipf(1, exponent, 5000)
    law, theirs = fit(tally), igraph.power_law_fit(list(tally.elements()), method="discrete", p_precision=0.5)
    assert abs(law.exponent - exponent) < 3 * law.error
    assert (law.exponent, law.start) == pytest.approx((theirs.alpha, theirs.xmin), abs=1e-3)


@pytest.mark.parametrize("name", ["facebook_combined.txt", "CA-GrQc.txt", "wiki-Vote.txt", "Email-Enron.txt"])
def test_a_real_graphs_exponent_and_cut_off_are_igraphs(real_graphs, notices, name):
    ours = alg.describe(alg.read_graph(real_graphs / name))
    degrees = [degree for degree in Counter(ours.degrees).elements() if degree]
    theirs = igraph.power_law_fit(degrees, method="discrete", p_precision=0.5)
    found = ours.exponent, ours.exponent_from, ours.tail_distance
    assert found == pytest.approx((theirs.alpha, theirs.xmin, theirs.D), abs=1e-5)


def test_the_cut_off_is_where_the_law_begins():
    tally = {**zipf(2, 2.2, 300_000), **dict.fromkeys(range(1, 12), 500)}
    law = fit(tally)
    assert 12 <= law.start <= 20
    assert abs(law.exponent - 2.2) < 3 * law.error


def test_the_standard_error_is_the_scatter_of_the_exponent():
    laws = [law for seed in range(150) if (law := fit(zipf(seed, 2.5, 2000))).start == 1]
    assert np.std([law.exponent for law in laws]) == pytest.approx(laws[0].error, rel=0.2)


def test_samples_keep_the_body_and_follow_the_law_far_out():
    size, law = 400_000, PowerLaw(1.5, 5, 300_000, 0)
    degrees, counts = Sampler({0: 77, 1: 60_000, 3: 40_000, 5: 300_000}, law).sample(9)
    assert (counts.sum(), degrees[:4].tolist()) == (size, [1, 3, 5, 6])
    tail = {k: 0.75 * zeta(1.5, k) / zeta(1.5, 5) for k in (5, 6, 50, 4100, 4102, 10**5, 10**7)}
    for least, share in {3: 0.85, **tail}.items():
        assert abs(counts[degrees >= least].sum() - size * share) < 4 * np.sqrt(size * share * (1 - share))


def test_the_bootstrap_seldom_rules_out_a_true_law():
    tallies = [zipf(seed, 2.5, 500) for seed in range(30)]
    values = np.array([p_value(tally, fit(tally), 29, seed) for seed, tally in enumerate(tallies)])
    assert np.count_nonzero(values <= 0.1) <= 7
    assert 0.35 < values.mean() < 0.65


def test_the_bootstrap_rules_out_a_law_with_a_sharp_end_and_is_seeded():
    cut = {degree: count for degree, count in zipf(1, 1.7, 20_000).items() if degree < 200}
    assert p_value(cut, fit(cut), 49, 1) == 1 / 50
    tally = zipf(3, 2.5, 500)
    first, again, other = (p_value(tally, fit(tally), 60, seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "tally", [{}, {0: 99}, {4: 99}, {1: 99, 99: 1}, {1: 3, 2: 3, 3: 3}, {998: 50, 999: 50, 1000: 50}]
)
def test_too_few_degrees_have_no_fit(tally):
    assert fit(tally) is None
