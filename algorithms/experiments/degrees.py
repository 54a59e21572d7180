"""Barabási–Albert degrees against their laws, with Erdős–Rényi as the contrast.

Degrees are discrete and depend on each other, so the tables of the usual tests do not apply. A p-value here is
the share of simulated graphs of the law's own model that lie at least as far from their law. Those come from
another generator than the graphs under test, so a fault in either would show.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import isfinite
from statistics import median

import numpy as np

from algorithms.errors import InputError
from algorithms.experiments import distributions as dist
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Trials, curves_of
from algorithms.generators.specs import Spec
from algorithms.graph.arrays import Floats, Ints
from algorithms.runtime.memory import require_memory
from algorithms.stepping.parameters import Parameter, whole

_LEVEL = 0.05


def sections(trials: Trials, vertices: int, m: int, simulations: int) -> Iterator[Section]:
    from scipy.stats import binom

    if vertices < 20 * m:
        raise InputError(
            f"vertices must be at least 20 times m, which is {20 * m:,}, for there to be a tail to study"
        )
    require_memory(16 * vertices * trials.graphs, f"the degrees of {trials.graphs:,} graphs")
    trials.plan(2 * (trials.graphs + simulations))
    p, pairs = 2 * m / (vertices - 1), vertices * (vertices - 1) // 2
    exact, continuum = dist.exact_law(m, vertices), dist.continuum_law(m, vertices)
    binomial = binom.pmf(np.arange(vertices), vertices - 1, p)

    def shares(generator: str, seed: int, **given: object) -> Floats:
        return dist.degree_shares(
            Spec(generator, {"vertices": vertices, "seed": seed, **given}).build(), vertices
        )

    grown = [
        shares("ba", seed, m=m, method="roll") for seed in trials.seeds("Growing Barabási–Albert graphs")
    ]
    yield _against_laws(grown, exact, m)
    yield _ratios(grown, exact, continuum)
    random = [shares("er", seed, p=p) for seed in trials.seeds("Drawing Erdős–Rényi graphs")]
    yield _contrast(grown, random, exact, binomial, m)

    growth_noise = [
        dist.kolmogorov_smirnov(shares("ba", seed, m=m, method="copy"), exact)
        for seed in trials.seeds("Simulating Barabási–Albert by copying", simulations)
    ]
    random_noise = [
        dist.kolmogorov_smirnov(
            shares("er", seed, edges=np.random.default_rng(seed).binomial(pairs, p)), binomial
        )
        for seed in trials.seeds("Simulating Erdős–Rényi by edge count", simulations)
    ]
    yield _tests(
        [
            ("BA, exact", grown, exact, growth_noise),
            ("BA, continuum", grown, continuum, growth_noise),
            ("ER, binomial", random, binomial, random_noise),
            ("ER, exact", random, exact, growth_noise),
        ]
    )


def _line(label: str, xs: Floats, ys: Floats) -> Curve:
    return Curve(label, list(zip(xs.tolist(), ys.tolist(), strict=True)))


def _bin_labels(bounds: Ints) -> list[str]:
    return [f"{low}–{high - 1}" if high - low > 1 else str(low) for low, high in pairwise(bounds.tolist())]


def _against_laws(grown: Sequence[Floats], exact: Floats, m: int) -> Section:
    bounds = dist.log_bins(grown)
    k = np.geomspace(m, bounds[-1], 60)
    measured = dist.binned_curve("measured", grown, bounds)
    exponent = _spread([dist.fitted_exponent(shares, 4 * m) for shares in grown])
    columns = (
        measured.points,
        dist.binned(exact, bounds).tolist(),
        dist.binned(dist.continuum_law(m, len(exact)), bounds).tolist(),
    )
    fit = f"{exponent.mean:.2f} ± {exponent.sd:.2f}" if exponent else "undefined"
    return Section(
        "Degrees against the two laws",
        f"The exponent fitted to degrees from {4 * m} up is {fit}. The exact law itself, fitted the same way, gives "
        f"{dist.fitted_exponent(exact, 4 * m):.2f}: it approaches 3 only far out in the tail. Lines that coincide "
        "hide each other.",
        "degree",
        "share of vertices",
        [
            _line("kernel estimate", k, dist.density_estimate(np.mean(grown, axis=0), k)),
            _line("2m²/k³", k, 2 * m**2 / k**3),
            _line("exact law", k, 2 * m * (m + 1) / (k * (k + 1) * (k + 2))),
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
        [_line("exact law", k, np.ones(len(k))), *curves_of(columns, rows, (2, 1))],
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
            _line("power law", np.arange(m, 3.0 * top), exact[m : 3 * top])
            if 3 * top <= len(exact)
            else Curve("power law", []),
            _line("binomial law", k, binomial[1:top]),
            dist.binned_curve("measured", random, np.arange(1, top + 1)),
        ],
        ["model", "highest degree", f"exponent from {4 * m} up"],
        [
            [
                name,
                Spread.of(np.flatnonzero(shares)[-1] for shares in samples),
                _spread([dist.fitted_exponent(shares, 4 * m) for shares in samples]),
            ]
            for name, samples in (("Barabási–Albert", grown), ("Erdős–Rényi", random))
        ],
    )


def _tests(cases: Sequence[tuple[str, Sequence[Floats], Floats, list[float]]]) -> Section:
    rows: list[list[Cell]] = []
    curves = []
    for name, samples, law, noise in cases:
        distances = [dist.kolmogorov_smirnov(shares, law) for shares in samples]
        p_values = [
            (1 + sum(other >= distance for other in noise)) / (1 + len(noise)) for distance in distances
        ]
        rows.append(
            [
                name,
                Spread.of(distances),
                _spread([dist.kullback_leibler(shares, law) for shares in samples]) or "∞",
                Spread.of(dist.energy(shares, law) for shares in samples),
                median(p_values),
                f"{sum(p <= _LEVEL for p in p_values)}/{len(samples)}",
            ]
        )
        curves.append(Curve(name, list(enumerate(sorted(distances), 1))))
    return Section(
        "Distances and tests",
        f"In the table, p is the median over the graphs, by simulation; rejected counts those with p ≤ {_LEVEL}. "
        "Kullback–Leibler is in bits, and infinite where the law rules out a degree that occurs.",
        "graphs, nearest first",
        "Kolmogorov–Smirnov",
        curves,
        ["graphs, law", "KS", "KL", "energy", "p", "rejected"],
        rows,
        log_x=False,
    )


def _spread(values: Sequence[float]) -> Spread | None:
    return Spread.of(values) if all(map(isfinite, values)) else None


EXPERIMENT = Experiment(
    "degrees",
    "Barabási–Albert degrees",
    (
        Parameter("vertices", "In each graph.", whole(40, 10**7), 20_000),
        Parameter("m", "Links made by each new vertex.", whole(1, 100), 3),
        Parameter("simulations", "Graphs behind each p-value.", whole(19, 100_000), 99),
    ),
    sections,
)
