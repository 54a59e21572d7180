"""A given graph's degrees against Barabási–Albert's laws."""

from collections.abc import Iterator
from dataclasses import replace
from math import isfinite

import numpy as np

from algorithms import barabasi
from algorithms.errors import InputError
from algorithms.experiments import degrees, finite_size
from algorithms.experiments import distributions as dist
from algorithms.experiments.models import fitting
from algorithms.experiments.significance import LEVEL, p_value, scatter
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Subject, Trials
from algorithms.generators.specs import Spec
from algorithms.graph.arrays import Floats

_DISTANCES = dist.kolmogorov_smirnov, dist.kullback_leibler, dist.energy


def sections(
    trials: Trials, subject: Subject, simulations: int, m: int | None = None, n0: int | None = None
) -> Iterator[Section]:
    from scipy.stats import binom

    graph = fitting.without_lone_vertices(fitting.simple_form(subject.graph.with_direction(False)))
    fitting.require_enough(graph)
    n, edges = graph.vertex_count, graph.edge_count
    chosen = "as given" if m else f"from the mean degree of {2 * edges / n:.3g}"
    m = m or fitting.nearest_m(n, edges)
    shares = dist.degree_shares(graph, n)
    if not shares[m:].any():
        raise InputError(
            f"m must be at most the graph's highest degree, which is {np.flatnonzero(shares)[-1]:,}"
        )
    model = barabasi.configure({"vertices": n, "m": m, "n0": n0})
    trials.plan(trials.graphs + simulations)

    def grow(seed: int) -> Floats:
        given = {"vertices": n, "m": m, "n0": n0, "method": "copy", "seed": seed}
        return dist.degree_shares(Spec("ba", given).build(), n)

    exact, continuum = dist.exact_law(m, n), dist.continuum_law(m, n)
    binomial = binom.pmf(np.arange(n), n - 1, edges / (n * (n - 1) // 2))
    grown = [
        [measure(each, exact) for measure in _DISTANCES] for each in map(grow, trials.seeds("Growing graphs"))
    ]
    by_chance = scatter(map(grow, trials.seeds("Simulating Barabási–Albert", simulations)))
    p = p_value(shares, exact + finite_size.correction(model), by_chance)
    below, tail = shares[:m].sum(), np.where(np.arange(n) >= m, shares, 0) / shares[m:].sum()
    cases = {
        "exact, all degrees": (shares, exact),
        "continuum, all degrees": (shares, continuum),
        **(
            {f"exact, from {m} up": (tail, exact), f"continuum, from {m} up": (tail, continuum)}
            if below
            else {}
        ),
        "binomial, all degrees": (shares, binomial),
    }
    rows: list[list[Cell]] = [
        [name, *(value if isfinite(value := measure(*pair)) else "∞" for measure in _DISTANCES)]
        for name, pair in cases.items()
    ]
    rows.append(
        ["exact, of BA graphs", *(Spread.of(v) if np.isfinite(v).all() else "∞" for v in np.transpose(grown))]
    )
    low = (
        f"The laws allow no degree below m, but {below:.1%} of the vertices have one. That makes KL infinite, so the "
        f"rows from {m} up leave them out."
        if below
        else "No degree is below m."
    )
    laws = {"exact law": exact, "continuum law": continuum, "binomial law": binomial}
    yield Section(
        f"Degrees of {subject.name} against the laws",
        f"m is {m}, {chosen}. A degree counts neighbours, and vertices with none are left out. {low} The last row is "
        "what chance alone gives Barabási–Albert graphs of this size. Over all degrees, the exact law is "
        f"{'rejected' if p <= LEVEL else 'not rejected'} (p = {p:.2g}, where {1 / (simulations + 1):.2g} is the least "
        "possible).",
        "degree k",
        "share with degree ≥ k",
        [*(_law_curve(name, law) for name, law in laws.items()), dist.observed_tail("the graph", shares)],
        ["law", "KS", "KL", "energy"],
        rows,
        caption="KS distances: " + "; ".join(f"{row[0]}, {row[1]:.3f}" for row in rows[:-1]) + ".",
    )


def _law_curve(label: str, law: Floats) -> Curve:
    tail = 1 - np.cumsum(law) + law  # A power law goes on beyond the array's end.
    return Curve(label, [(k, float(tail[k])) for k in dist.spaced_degrees(tail, len(law))])


_PARAMETERS = {parameter.name: parameter for parameter in degrees.EXPERIMENT.parameters}
EXPERIMENT = Experiment(
    "degrees",
    "A graph's degrees against the laws",
    (
        replace(_PARAMETERS["m"], help="By default, about half the graph's mean degree.", default=None),
        _PARAMETERS["n0"],
        _PARAMETERS["simulations"],
    ),
    sections,
)
