"""What Bron–Kerbosch costs, by a graph's size, density and degeneracy."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from time import perf_counter
from typing import Any

from algorithms import cliques
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Trials, curves_of
from algorithms.generators.specs import Spec
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.parameters import Parameter, fraction, whole

MOST_CALLS = 3_000_000
"""A variant that needs more on any graph of a row is left out of that row."""
_DENSITIES = [tenths / 10 for tenths in range(1, 10)]
_COLUMNS = ["plain", "pivot", "degeneracy", "cliques", "seconds"]


def sections(trials: Trials, vertices: int, density: Fraction, degeneracy: int) -> Iterator[Section]:
    sizes = sorted({max(2, round(vertices / 2 ** (step / 2))) for step in range(7)})
    small = max(2, vertices // 4)
    degeneracies = sorted({min(max(1, round(degeneracy * step / 8)), vertices - 1) for step in range(1, 9)})
    trials.plan((len(sizes) + len(_DENSITIES) + len(degeneracies)) * trials.graphs)
    cliques.count_cliques(Spec("er", {}).build(), backend="numba")  # Compiles, which must not be timed.

    rows = _measure(trials, "er", {n: {"vertices": n, "p": density} for n in sizes})
    yield from _calls_and_times(
        "size", "vertices", f"Erdős–Rényi graphs of density {float(density):g}.", rows, log_x=True
    )
    rows = _measure(trials, "er", {p: {"vertices": small, "p": p} for p in _DENSITIES})
    yield from _calls_and_times(
        "density", "density", f"Erdős–Rényi graphs on {small:,} vertices.", rows, log_x=False
    )
    rows = _measure(trials, "degenerate", {d: {"vertices": vertices, "degeneracy": d} for d in degeneracies})
    bound = Curve("d·n·3^(d/3)", [(d, d * vertices * 3 ** (d / 3)) for d in degeneracies])
    note = f"Random graphs of degeneracy d on {vertices:,} vertices. The bound is for the worst, up to a constant."
    yield from _calls_and_times("degeneracy", "d", note, rows, log_x=False, bound=bound)


def _measure(trials: Trials, generator: str, cases: Mapping[Any, dict[str, Any]]) -> list[list[Cell]]:
    """Return a row for each case: its x, and then the figures that `_COLUMNS` names."""
    rows: list[list[Cell]] = []
    for x, given in cases.items():
        calls: dict[str, list[int]] = {"plain": [], "pivot": []}
        ordered = []
        for seed in trials.seeds(f"Searching {Spec(generator, given)}"):
            graph = Spec(generator, {**given, "seed": seed}).build()
            for variant in list(calls):
                if (made := cliques.count_calls(graph, variant, choose_backend(), MOST_CALLS)) is None:
                    del calls[variant]
                else:
                    calls[variant].append(made)
            began = perf_counter()
            result = cliques.count_cliques(graph, backend="numba", threads=1)
            ordered.append((result.calls, result.count, perf_counter() - began))
        others = [Spread.of(calls[variant]) if variant in calls else None for variant in ("plain", "pivot")]
        rows.append([x, *others, *map(Spread.of, zip(*ordered, strict=True))])
    return rows


def _calls_and_times(
    subject: str, x_label: str, note: str, rows: list[list[Cell]], log_x: bool, bound: Curve | None = None
) -> Iterator[Section]:
    columns = [x_label, *_COLUMNS]
    limits = [[y] for _, y in bound.points] if bound else [[] for _ in rows]
    yield Section(
        f"Calls by {subject}",
        f"{note} A variant is left out past {MOST_CALLS:,} calls.",
        x_label,
        "calls",
        [*filter(None, [bound]), *curves_of(columns, rows, (1, 2, 3))],
        [*columns[:4], *([bound.label] if bound else [])],
        [[*row[:4], *limit] for row, limit in zip(rows, limits, strict=True)],
        log_x,
    )
    yield Section(
        f"Time by {subject}",
        f"{note.partition('. ')[0].rstrip('.')}. The pivot with the degeneracy order, on Numba and one thread.",
        x_label,
        "seconds",
        curves_of(columns, rows, (5,)),
        [columns[0], *columns[4:]],
        [[row[0], *row[4:]] for row in rows],
        log_x,
    )


EXPERIMENT = Experiment(
    "cliques",
    "The cost of listing cliques",
    (
        Parameter(
            "vertices",
            "In the largest graphs. The density sweep uses a quarter as many.",
            whole(8, 10**5),
            200,
        ),
        Parameter("density", "For the sweep of sizes.", fraction(0, 1), Fraction(3, 10)),
        Parameter("degeneracy", "The largest in its sweep.", whole(1, 1000), 32),
    ),
    sections,
)
