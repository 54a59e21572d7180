"""Barabási–Albert degrees against their laws, with Erdős–Rényi as the contrast.

The simulated graphs behind a p-value come from another generator than the graphs under test, and give only the
scatter. What is expected comes from theory alone, so a fault in a law or in the generator under test would show.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import isfinite
from statistics import median
from typing import NamedTuple

import numpy as np

from algorithms import barabasi
from algorithms.errors import InputError
from algorithms.experiments import distributions as dist
from algorithms.experiments import finite_size
from algorithms.experiments.divergence import kl_beside_ks
from algorithms.experiments.significance import LEVEL, p_value, scatter
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Trials, curves_of
from algorithms.generators.specs import Spec
from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.memory import require_memory
from algorithms.stepping.parameters import Parameter, whole


class _LawTest(NamedTuple):
    name: str
    samples: Sequence[Floats]
    law: Floats
    expected: Floats
    """The shares that a graph of this size should have, if the law holds."""
    by_chance: Floats


def sections(
    trials: Trials, vertices: int, m: int, simulations: int, n0: int | None = None
) -> Iterator[Section]:
    from scipy.stats import binom

    if vertices < 20 * m:
        raise InputError(
            f"vertices must be at least 20 times m, which is {20 * m:,}, for there to be a tail to study"
        )
    model = barabasi.configure({"vertices": vertices, "m": m, "n0": n0})
    if vertices < 2 * model.n0:
        raise InputError(
            f"vertices must be at least twice n0, which is {2 * model.n0:,}, for there to be growth to study"
        )
    require_memory(16 * vertices * trials.graphs, f"the degrees of {trials.graphs:,} graphs")
    trials.plan(2 * (trials.graphs + simulations))
    pairs = vertices * (vertices - 1) // 2
    p = model.edges / pairs
    exact, continuum = dist.exact_law(m, vertices), dist.continuum_law(m, vertices)
    binomial = binom.pmf(np.arange(vertices), vertices - 1, p)

    def shares(generator: str, seed: int, **given: object) -> Floats:
        return dist.degree_shares(
            Spec(generator, {"vertices": vertices, "seed": seed, **given}).build(), vertices
        )

    grown = [
        shares("ba", seed, m=m, n0=n0, method="roll")
        for seed in trials.seeds("Growing Barabási–Albert graphs")
    ]
    yield _against_laws(grown, exact, m)
    yield _ratios(grown, exact, continuum)
    random = [shares("er", seed, p=p) for seed in trials.seeds("Drawing Erdős–Rényi graphs")]
    yield _contrast(grown, random, exact, binomial, m)

    growth_noise = scatter(
        shares("ba", seed, m=m, n0=n0, method="copy")
        for seed in trials.seeds("Simulating Barabási–Albert by copying", simulations)
    )
    random_noise = scatter(
        shares("er", seed, edges=np.random.default_rng(seed).binomial(pairs, p))
        for seed in trials.seeds("Simulating Erdős–Rényi by edge count", simulations)
    )
    correction = finite_size.correction(model)
    yield _tests(
        [
            _LawTest("BA, exact", grown, exact, exact + correction, growth_noise),
            _LawTest("BA, continuum", grown, continuum, continuum + correction, growth_noise),
            _LawTest("ER, binomial", random, binomial, binomial, random_noise),
            _LawTest("ER, exact", random, exact, exact + correction, growth_noise),
        ],
        dist.kolmogorov_smirnov(exact + correction, exact),
    )
    yield kl_beside_ks(grown, {"exact": exact, "continuum": continuum})


def _theory_curve(label: str, xs: Floats, ys: Floats) -> Curve:
    return Curve(label, list(zip(xs.tolist(), ys.tolist(), strict=True)))


def _bin_labels(bounds: Ints) -> list[str]:
    return [f"{low}–{high - 1}" if high - low > 1 else str(low) for low, high in pairwise(bounds.tolist())]


def _against_laws(grown: Sequence[Floats], exact: Floats, m: int) -> Section:
    bounds = dist.log_bins(grown)
    k = np.geomspace(m, bounds[-1] - 1, 60)
    estimate = dist.density_estimate(np.mean(grown, axis=0), k)
    measured = dist.binned_curve("measured", grown, bounds)
    exponent = _finite_spread([dist.fitted_exponent(shares, 4 * m) for shares in grown])
    columns = (
        measured.points,
        dist.binned(exact, bounds).tolist(),
        dist.binned(dist.continuum_law(m, len(exact)), bounds).tolist(),
    )
    fit = f"{exponent.mean:.2f} ± {exponent.sd:.2f}" if exponent else "undefined"
    return Section(
        "Degrees against the two laws",
        f"The exponent fitted to degrees from {4 * m} up is {fit}. The exact law itself, fitted the same way, gives "
        f"{dist.fitted_exponent(exact, 4 * m):.2f}: it approaches 3 only far out in the tail. The line 2m²/k³ is "
        "a density, so it starts above the shares; the table gives its integral from each k to k + 1.",
        "degree",
        "share of vertices",
        [
            _theory_curve("kernel estimate", k[estimate > 0], estimate[estimate > 0]),
            _theory_curve("2m²/k³", k, 2 * m**2 / k**3),
            _theory_curve("exact law", k, 2 * m * (m + 1) / (k * (k + 1) * (k + 2))),
            measured,
        ],
        ["degrees", "measured", "exact law", "continuum law"],
        [[label, point[1], *laws] for label, point, *laws in zip(_bin_labels(bounds), *columns, strict=True)],
    )


def _ratios(grown: Sequence[Floats], exact: Floats, continuum: Floats) -> Section:
    bounds = dist.log_bins(grown)
    law, k = dist.binned(exact, bounds), np.sqrt(bounds[:-1] * (bounds[1:] - 1))
    measured = np.transpose([dist.binned(shares, bounds) / law for shares in grown])
    rows: list[list[Cell]] = [
        [degree, Spread.of(ratios), approximation]
        for degree, ratios, approximation in zip(
            k.tolist(), measured, (dist.binned(continuum, bounds) / law).tolist(), strict=True
        )
    ]
    columns = ["degrees", "measured", "continuum law"]
    return Section(
        "As multiples of the exact law",
        "On log-log axes the laws almost coincide. Dividing by the exact law shows that the continuum law falls "
        "short in the tail, and that the largest hubs vary most from graph to graph.",
        "degree",
        "ratio",
        [_theory_curve("exact law", k, np.ones(len(k))), *curves_of(columns, rows, (2, 1))],
        columns,
        [[label, *row[1:]] for label, row in zip(_bin_labels(bounds), rows, strict=True)],
        log_y=False,
    )


def _contrast(
    grown: Sequence[Floats], random: Sequence[Floats], exact: Floats, binomial: Floats, m: int
) -> Section:
    top = int(np.flatnonzero(np.sum(random, axis=0))[-1]) + 1
    k = np.arange(1.0, top)
    return Section(
        "Erdős–Rényi, the contrast",
        "With no preference for the rich, the same mean degree gives the binomial law and no hubs. That is no "
        "power law, so the exponent fitted to it means nothing.",
        "degree",
        "share of vertices",
        [
            _theory_curve("power law", np.arange(m, 3.0 * top), exact[m : 3 * top])
            if 3 * top <= len(exact)
            else Curve("power law", []),
            _theory_curve("binomial law", k, binomial[1:top]),
            dist.binned_curve("measured", random, np.arange(1, top + 1)),
        ],
        ["model", "highest degree", f"exponent from {4 * m} up"],
        [
            [
                name,
                Spread.of(np.flatnonzero(shares)[-1] for shares in samples),
                _finite_spread([dist.fitted_exponent(shares, 4 * m) for shares in samples]),
            ]
            for name, samples in (("Barabási–Albert", grown), ("Erdős–Rényi", random))
        ],
    )


def _tests(cases: Sequence[_LawTest], correction: float) -> Section:
    rows: list[list[Cell]] = []
    curves = []
    for name, samples, law, expected, by_chance in cases:
        distances = [dist.kolmogorov_smirnov(shares, law) for shares in samples]
        p_values = [p_value(shares, expected, by_chance) for shares in samples]
        rows.append(
            [
                name,
                Spread.of(distances),
                _finite_spread([dist.kullback_leibler(shares, law) for shares in samples]) or "∞",
                Spread.of(dist.energy(shares, law) for shares in samples),
                median(p_values),
                f"{sum(p <= LEVEL for p in p_values)}/{len(samples)}",
            ]
        )
        curves.append(Curve(name, list(enumerate(sorted(distances), 1))))
    return Section(
        "Distances and tests",
        "The null hypothesis is that a graph differs from the law only by chance and by finite size (KS "
        f"{correction:.2g} here, which p alone allows for). p is the median over the graphs. Rejected counts "
        f"p ≤ {LEVEL}: about 1 in {1 / LEVEL:.0f} for a true law. KL is in bits, and infinite if the law rules out a "
        "degree that occurs.",
        "graphs, nearest first",
        "Kolmogorov–Smirnov",
        curves,
        ["graphs, law", "KS", "KL", "energy", "p", "rejected"],
        rows,
        log_x=False,
    )


def _finite_spread(values: Sequence[float]) -> Spread | None:
    return Spread.of(values) if all(map(isfinite, values)) else None


EXPERIMENT = Experiment(
    "degrees",
    "Barabási–Albert degrees",
    (
        Parameter("vertices", "In each graph.", whole(40, 10**7), 20_000),
        Parameter("m", "Links made by each new vertex.", whole(1, 100), 3),
        Parameter("n0", "Vertices in the starting complete graph. By default m + 1.", whole(2, 10**4)),
        Parameter("simulations", "Graphs behind each p-value.", whole(19, 100_000), 99),
    ),
    sections,
)
