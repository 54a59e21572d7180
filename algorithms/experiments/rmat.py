"""How R-MAT's probabilities, direction and rule for collisions shape the graph, and what each rule costs."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from time import perf_counter
from typing import Any

import numpy as np

from algorithms import rmat
from algorithms.experiments import distributions as dist
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Trials, curves_of
from algorithms.graph.arrays import Floats
from algorithms.rmat.model import probabilities as four_probabilities
from algorithms.rmat.report import quadrant_counts
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.parameters import Parameter, as_text, fraction, whole

_RULES = "redraw", "backtrack", "keep"
_OTHER_SHAPES = "0.45,0.15,0.15,0.25", "0.25,0.25,0.25,0.25"
_MOST_SHAPES = 6
_FEWEST_LOG_BINS, _PLAIN_BINS = 6, 12


class Shapes(tuple[tuple[Fraction, ...], ...]):
    """Several sets of probabilities, which are written with colons between."""

    def __str__(self) -> str:
        return ":".join(map(as_text, self))


def _shapes(value: Any) -> Shapes:
    sets = value.split(":") if isinstance(value, str) else value
    if not isinstance(sets, list | tuple) or not 1 <= len(sets) <= _MOST_SHAPES:
        raise ValueError(f"be from 1 to {_MOST_SHAPES} sets a,b,c,d with colons between")
    try:
        return Shapes(map(four_probabilities, sets))
    except ValueError as error:
        raise ValueError(f"be sets with colons between, and each must {error}") from None


def _labels(shapes: Collection[tuple[Fraction, ...]]) -> list[str]:
    """Return each set as percentages, or in full if those would not tell the sets apart."""
    labels = [" ".join(f"{100 * float(p):.3g}" for p in shape) for shape in shapes]
    return labels if len(set(labels)) == len(labels) else list(map(as_text, shapes))


def sections(
    trials: Trials,
    scale: int,
    edge_factor: Fraction,
    probabilities: tuple[Fraction, ...],
    largest: int,
    against: Shapes | None = None,
) -> Iterator[Section]:
    base = {"scale": scale, "edge_factor": edge_factor, "probabilities": probabilities, "directed": True}
    shapes = dict.fromkeys([probabilities, *(against or _shapes(_OTHER_SHAPES))])
    scales = range(min(scale, largest), largest + 1, 2)
    trials.plan((2 * len(shapes) + 2 * len(_RULES) + len(_RULES) * len(scales)) * trials.graphs)
    by_shape = {
        label: {**base, "probabilities": shape} for label, shape in zip(_labels(shapes), shapes, strict=True)
    }
    yield _shape_section(
        trials,
        "By probabilities",
        "Directed, with redraws. Hubs grow as a + b or a + c moves away from a half.",
        by_shape,
    )
    yield _shape_section(
        trials,
        "By collision rule, directed",
        "Redraws move misses to emptier quadrants; backtracking leaves them nearby.",
        {rule: {**base, "collisions": rule} for rule in _RULES},
    )
    yield _shape_section(
        trials,
        "By collision rule, undirected",
        "A cell's mirror image is taken too, so there are more collisions. The quadrants' shares are as drawn, not "
        "mirrored. Backtracking folds b into c.",
        {rule: {**base, "collisions": rule, "directed": False} for rule in _RULES},
    )
    yield _timing_section(trials, base, scales)
    yield _direction_section(trials, by_shape)


def _shape_section(trials: Trials, title: str, note: str, cases: dict[str, dict[str, Any]]) -> Section:
    rows: list[list[Cell]] = []
    curves = []
    for label, given in cases.items():
        quadrants, samples = [], list[Floats]()
        for seed in trials.seeds(f"Drawing: {label}"):
            model = rmat.configure({**given, "seed": seed})
            graph = rmat.generate(model, choose_backend())
            quadrants.append(
                100
                * np.array(quadrant_counts(graph.sources, graph.targets, model.scale))
                / max(model.edges, 1)
            )
            samples.append(dist.degree_shares(graph))
        highest = [len(shares) - 1 for shares in samples]
        rows.append([label, *map(Spread.of, np.transpose(quadrants)), Spread.of(highest)])
        curves.append(_degree_curve(label, samples))
    columns = ["case", "a %", "b %", "c %", "d %", "top degree"]
    degree = "degree: arcs in + out" if model.directed else "degree"
    degree += ", with keep's repeats" if "keep" in cases else ""
    note += " A degree counts arcs both in and out." if model.directed else ""
    note += " Under keep, a repeat adds to the degree." if "keep" in cases else ""
    return Section(title, note, degree, "share of vertices", curves, columns, rows)


def _degree_curve(label: str, samples: list[Floats]) -> Curve:
    length = max(map(len, samples)) + 1
    samples = [np.pad(shares, (0, length - len(shares))) for shares in samples]
    bounds = dist.log_bins(samples, 4)
    if len(bounds) - 1 < _FEWEST_LOG_BINS:  # The degrees lie close together, so plain bins show their shape.
        low, high = int(bounds[0]), int(bounds[-1])
        bounds = np.append(np.arange(low, high, -(-(high - low) // _PLAIN_BINS)), high)
    return dist.binned_curve(label, samples, bounds)


def _direction_section(trials: Trials, cases: dict[str, dict[str, Any]]) -> Section:
    """Compare in-degrees with out-degrees. The chart is of the first case, which is the one asked for."""
    rows: list[list[Cell]] = []
    curves: list[Curve] = []
    for label, given in cases.items():
        sides: dict[str, list[Floats]] = {"in-degree": [], "out-degree": []}
        for seed in trials.seeds(f"Drawing: {label}"):
            graph = rmat.generate(rmat.configure({**given, "seed": seed}), choose_backend())
            for samples, ends in zip(sides.values(), (graph.targets, graph.sources), strict=True):
                samples.append(dist.shares_of(np.bincount(ends, minlength=graph.vertex_count)))
        highest = (Spread.of(len(shares) - 1 for shares in samples) for samples in sides.values())
        without = (Spread.of(100 * shares[0] for shares in samples) for samples in sides.values())
        rows.append([label, *highest, *without])
        curves = curves or [_degree_curve(side, samples) for side, samples in sides.items()]
    return Section(
        "In-degree and out-degree",
        f"Directed, with redraws; the chart is of {rows[0][0]}. An arc leaves its row and enters its column, so a + b "
        "skews the out-degrees and a + c the in-degrees. Where b equals c, both follow one law. Degree 0 is off the "
        "chart, so the table gives its share.",
        "degree",
        "share of vertices",
        curves,
        ["case", "top in", "top out", "none in %", "none out %"],
        rows,
    )


def _timing_section(trials: Trials, base: dict[str, Any], scales: range) -> Section:
    def seconds(**given: Any) -> float:
        model, backend = rmat.configure({**base, **given}), choose_backend()
        began = perf_counter()
        rmat.generate(model, backend)
        return perf_counter() - began

    rows: list[list[Cell]] = [
        [
            scale,
            *(
                Spread.of(
                    seconds(scale=scale, collisions=rule, seed=seed)
                    for seed in trials.seeds(f"Timing scale {scale}")
                )
                for rule in _RULES
            ),
        ]
        for scale in scales
    ]
    columns = ["scale", *_RULES]
    note = "Seconds on Numba, compiled by the sections before. Each step of two in scale is four times the edges."
    return Section(
        "Time by scale",
        note,
        "scale",
        "seconds",
        curves_of(columns, rows, (1, 2, 3)),
        columns,
        rows,
        log_x=False,
    )


EXPERIMENT = Experiment(
    "rmat",
    "R-MAT's shapes and times",
    (
        Parameter("scale", "Of the graphs whose shape is studied.", whole(2, 24), 10),
        Parameter("edge_factor", "Edges for each vertex.", fraction(0, 1024), Fraction(16)),
        Parameter(
            "probabilities",
            "a,b,c,d.",
            four_probabilities,
            four_probabilities("57,19,19,5"),
            metavar="A,B,C,D",
        ),
        Parameter(
            "against",
            f"Up to {_MOST_SHAPES} other sets of probabilities to overlay, with colons between. "
            "By default 45,15,15,25:25,25,25,25.",
            _shapes,
            metavar="A,B,C,D[:...]",
        ),
        Parameter("largest", "The scale up to which the rules are timed.", whole(2, 26), 16),
    ),
    sections,
)
