"""The Kullback–Leibler divergence of graphs' degrees from a law, beside their Kolmogorov–Smirnov distance."""

from collections.abc import Mapping, Sequence
from statistics import median

from algorithms.experiments import distributions as dist
from algorithms.experiments.study import Cell, Curve, Section
from algorithms.graph.arrays import Floats

_MEASURES = {"KS": dist.kolmogorov_smirnov, "KL": dist.kullback_leibler}


def kl_beside_ks(samples: Sequence[Floats], laws: Mapping[str, Floats]) -> Section:
    """Chart both measures of each graph against each law. No law may rule out a degree that occurs."""
    curves = []
    rows: list[list[Cell]] = []
    for name, law in laws.items():
        for measure, of in _MEASURES.items():
            label, values = f"{measure}, {name} law", sorted(of(shares, law) for shares in samples)
            curves.append(Curve(label, list(enumerate(values, 1))))
            rows.append([label, values[0], median(values), values[-1]])
    return Section(
        "KL beside KS",
        "Barabási–Albert graphs against the two laws. KS is the largest gap between cumulative shares, so the "
        "common low degrees decide it. KL adds a term for each degree that occurs, so the thinly sampled tail "
        "keeps it above 0 even for the true law. Their units differ: compare each only with itself.",
        "graphs, nearest first",
        "KS, and KL in bits",
        curves,
        ["measure, law", "least", "median", "greatest"],
        rows,
        log_x=False,
    )
