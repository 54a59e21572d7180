from functools import cache

import numpy as np
import pytest

import algorithms as alg
from algorithms import barabasi
from algorithms.experiments import EXPERIMENTS, export, finite_size
from algorithms.experiments import distributions as dist
from algorithms.experiments.significance import LEVEL, p_value, scatter
from algorithms.runtime.backends import choose_backend

DEGREES = EXPERIMENTS["degrees"]


@cache
def grown(vertices, m, n0, method, seeds):
    model = barabasi.configure({"vertices": vertices, "m": m, "n0": n0, "method": method})
    graphs = (barabasi.generate(model._replace(seed=seed), choose_backend()) for seed in seeds)
    return [dist.degree_shares(graph, vertices) for graph in graphs]


def from_m(weight):
    def law(m, length):
        # The floor lets the study's other sections divide by the law.
        weights = np.pad(weight(np.arange(m, length, dtype=float), m) + 1e-12, (m, 0))
        return weights / weights.sum()

    return law


WRONG = {
    "k^-5": from_m(lambda k, m: k**-5),
    "k^-3": from_m(lambda k, m: k**-3),
    "m + 1": from_m(lambda k, m: (k > m) / (k * (k + 1) * (k + 2))),
    "geometric": from_m(lambda k, m: (m / (m + 1)) ** k),
}


def rejections(**given):
    *_, tests, _ = DEGREES.run({"vertices": 2000, "simulations": 39, "graphs": 10, **given})
    return {row[0]: int(row[-1].partition("/")[0]) for row in tests.rows}


@pytest.mark.parametrize("name", WRONG)
def test_the_study_rejects_a_wrong_law_put_in_place_of_the_exact_one(monkeypatch, name):
    monkeypatch.setattr(dist, "exact_law", WRONG[name])
    assert rejections()["BA, exact"] == 10


def test_the_study_rejects_a_wrong_law_put_in_place_of_the_binomial(monkeypatch):
    from scipy import stats

    monkeypatch.setattr(stats.binom, "pmf", lambda k, n, p: stats.poisson.pmf(k, n * p + 1))
    assert rejections()["ER, binomial"] == 10


@pytest.mark.parametrize(
    ("vertices", "m", "n0", "method"), [(60, 1, 2, "roll"), (200, 5, 5, "roulette"), (500, 3, 40, "roll")]
)
def test_the_right_law_is_rejected_about_once_in_twenty(vertices, m, n0, method):
    model = barabasi.configure({"vertices": vertices, "m": m, "n0": n0})
    expected = dist.exact_law(m, vertices) + finite_size.correction(model)
    by_chance = scatter(grown(vertices, m, n0, "copy", range(1000, 1999)))
    p = np.array([p_value(each, expected, by_chance) for each in grown(vertices, m, n0, method, range(1000))])
    assert 0.025 < np.mean(p <= LEVEL) < 0.075
    assert 0.42 < np.mean(p <= 0.5) < 0.58


def test_the_expected_shares_of_four_vertices_are_those_of_a_star_or_a_path_at_even_odds():
    shares = finite_size.expected_shares(barabasi.configure({"vertices": 4, "m": 1}))
    assert shares == pytest.approx([0, 5 / 8, 2 / 8, 1 / 8])


def test_a_large_start_is_grown_from_and_allowed_for():
    given = {"vertices": 2000, "n0": 100, "simulations": 39, "graphs": 10}
    sections = list(DEGREES.run(given))
    _, distance, *_, rejected = sections[-2].rows[0]
    assert distance.mean > 0.1
    assert int(rejected.partition("/")[0]) <= 3
    assert "--m 3 --n0 100 " in export.Results(DEGREES, DEGREES.settings(given), sections).command


@pytest.mark.parametrize(("n0", "cause"), [(2, "n0 must be at least m"), (60, "at least twice n0")])
def test_a_start_that_is_too_small_or_too_large_is_refused(n0, cause):
    with pytest.raises(alg.InputError, match=cause):
        next(DEGREES.run({"vertices": 100, "n0": n0}))


@pytest.mark.parametrize("m", [1, 2, 3, 10, 30])
def test_the_kernel_estimate_follows_the_counts_from_the_least_degree_up(m):
    shares = np.mean(grown(5000, m, m + 1, "copy", range(20)), axis=0)
    estimate = dist.density_estimate(shares, np.arange(m, m + 4.0))
    assert estimate[0] == pytest.approx(shares[m], rel=0.015)
    assert estimate == pytest.approx(shares[m : m + 4], rel=0.04)


def test_the_kernel_estimate_puts_no_vertices_between_the_newcomers_and_a_large_start():
    shares = np.mean(grown(2000, 3, 100, "copy", range(20)), axis=0)
    assert not shares[25:90].any()
    assert not dist.density_estimate(shares, np.arange(32.0, 70)).any()


def test_the_last_chart_has_each_graphs_kl_beside_its_ks():
    *_, tests, both = DEGREES.run({"vertices": 2000, "simulations": 19, "graphs": 4})
    means = [np.mean([y for _, y in curve.points]) for curve in both.curves]
    assert [curve.label[:2] for curve in both.curves] == ["KS", "KL"] * 2
    assert means == pytest.approx([cell.mean for row in tests.rows[:2] for cell in row[1:3]])
