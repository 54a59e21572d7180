"""Measure the level and the power of the test in `graphstep experiment degrees`, as a Markdown table.

Each row repeats the study 40 times, with 99 new simulations and 50 new graphs to test each time.
"""

from itertools import count
from statistics import stdev

import numpy as np

from algorithms import barabasi
from algorithms.experiments import distributions as dist
from algorithms.experiments import finite_size
from algorithms.experiments.significance import LEVEL, p_value, scatter
from algorithms.graph.arrays import Floats
from algorithms.runtime.backends import choose_backend
from algorithms.text import markdown_table

STUDIES, SIMULATIONS, GRAPHS = 40, 99, 50
CASES = (
    (40, 1, 2, "roll"),
    (100, 5, 5, "roulette"),
    (300, 3, 4, "roll"),
    (1000, 2, 3, "roulette"),
    (2000, 1, 2, "copy"),
    (2000, 3, 4, "roll"),
    (2000, 3, 50, "roll"),
    (2000, 10, 11, "copy"),
    (2000, 10, 200, "roll"),
    (20_000, 3, 4, "roll"),
)
_seeds = count()


def wrong_laws(m: int, length: int) -> dict[str, Floats]:
    """Return laws that the test should reject, by name.

    Each starts at m, but for the law of m + 1. The geometric law has the right mean, 2m.
    """
    k = np.arange(length, dtype=np.float64)
    clipped = np.maximum(k, m)
    shapes = {"k⁻⁵": clipped**-5, "k⁻³": clipped**-3, "geometric": (m / (m + 1)) ** (clipped - m)}
    laws = {name: shape * (k >= m) / shape[m:].sum() for name, shape in shapes.items()}
    return {**laws, "m + 1": dist.exact_law(m + 1, length), "continuum": dist.continuum_law(m, length)}


def row(vertices: int, m: int, n0: int, method: str) -> list[str]:
    model = barabasi.configure({"vertices": vertices, "m": m, "n0": n0})

    def shares(method: str) -> Floats:
        graph = barabasi.generate(model._replace(method=method, seed=next(_seeds)), choose_backend())
        return dist.degree_shares(graph, vertices)

    exact, correction = dist.exact_law(m, vertices), finite_size.correction(model)
    expected = [exact + correction, exact, *(law + correction for law in wrong_laws(m, vertices).values())]
    rejected = np.zeros((STUDIES, len(expected)))
    for study in rejected:
        by_chance = scatter(shares("copy") for _ in range(SIMULATIONS))
        for graph in (shares(method) for _ in range(GRAPHS)):
            study += [100 / GRAPHS * (p_value(graph, law, by_chance) <= LEVEL) for law in expected]
    level, *others = rejected.mean(axis=0)
    error = stdev(rejected[:, 0]) / STUDIES**0.5
    return [
        f"{vertices:,}",
        str(m),
        str(n0),
        method,
        f"{level:.1f} ± {error:.1f}",
        *(f"{x:.1f}" for x in others),
    ]


def main() -> None:
    columns = ["vertices", "m", "n0", "method", "exact law", "uncorrected", *wrong_laws(1, 3)]
    for line in markdown_table(columns, (row(*case) for case in CASES)):
        print(line, flush=True)


if __name__ == "__main__":
    main()
