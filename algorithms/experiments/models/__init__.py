"""A graph against Erdős–Rényi, Barabási–Albert and R-MAT, each fitted to it.

Vertices without a neighbour are left out on both sides, since an edge list cannot show them and R-MAT makes many.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import sqrt

from algorithms.experiments import distributions as dist
from algorithms.experiments.export import column_text
from algorithms.experiments.models import fitting, verdict
from algorithms.experiments.models.fitting import Model
from algorithms.experiments.models.measuring import Measured, degree_distances, measure_graph, spread_of
from algorithms.experiments.models.verdict import CLOSE_GAP, CLOSE_SHARE, Comparison
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread, Subject, Trials
from algorithms.generators.specs import generate_graph
from algorithms.reporting import waiting

STAND_IN = "coauthor:n=2000,degree=8"
_OURS = "the graph"
_KS_AT_5_PERCENT = 1.36
_JUDGED = (
    "highest degree", "triangles", "transitivity", "clustering", "assortativity", "mean distance", "diameter",
    "largest clique", "mutual arcs %",
)  # fmt: skip


_Drawn = Mapping[str, Sequence[Measured]]


def sections(trials: Trials, subject: Subject | None = None) -> Iterator[Section]:
    advice = "" if subject else " This graph is a stand-in: give your own with --graph, or g in the app."
    subject = subject or Subject(STAND_IN, generate_graph(STAND_IN))
    graph = fitting.without_lone_vertices(fitting.simple_form(subject.graph))
    fitting.require_enough(graph)
    trials.plan(3 * trials.graphs)
    with waiting("Measuring the graph and fitting the models"), trials.quietly():
        ours = measure_graph(graph)
        models = fitting.fit_models(graph, subject.graph.vertex_count, ours.figures["assortativity"])
    drawn: dict[str, list[Measured]] = {model.short_name: [] for model in models}
    for model in models:
        for seed in trials.seeds(f"Drawing and measuring {model.name} graphs"):
            with trials.quietly():
                drawn[model.short_name].append(measure_graph(model.draw(seed)))
    yield _degree_section(subject, ours, models, drawn, advice)
    if graph.directed:
        yield from (_arc_section(subject, ours, models, drawn, side) for side in (1, 2))
    yield _measure_section(subject, ours, models, drawn)


def _means(models: Sequence[Model], spreads: Iterable[Spread]) -> str:
    return ", ".join(
        f"{spread.mean:z.3f} for {model.name}" for model, spread in zip(models, spreads, strict=True)
    )


def _distances_text(ours: Measured, models: Sequence[Model], drawn: _Drawn, side: int) -> str:
    distances = (degree_distances(ours, draws, side) for draws in drawn.values())
    return f"The Kolmogorov–Smirnov distance from the graph is {_means(models, distances)}."


def _curves(ours: Measured, models: Sequence[Model], drawn: _Drawn, side: int) -> list[Curve]:
    return [
        *(
            dist.tail_curve(
                model.name, [each.shares[side] for each in drawn[model.short_name]], ours.vertices
            )
            for model in models
        ),
        dist.observed_tail(_OURS, ours.shares[side]),
    ]


def _degree_section(
    subject: Subject, ours: Measured, models: Sequence[Model], drawn: _Drawn, advice: str
) -> Section:
    directed, (_, growth, recursive) = models[0].directed, (model.spec for model in models)
    edges = "arcs" if directed else "edges"
    rows: list[list[Cell]] = [[_OURS, ours.vertices, ours.edges, None]]
    for model in models:
        draws = drawn[model.short_name]
        rows.append(
            [
                model.name,
                Spread.of(d.vertices for d in draws),
                draws[0].edges,
                degree_distances(ours, draws, 0),
            ]
        )
    excess = growth.model.edges / ours.edges - 1
    off = (
        f"{abs(excess):.1%} too {'many' if excess > 0 else 'few'}"
        if abs(excess) >= 0.0005
        else "about as many"
    )
    lone = subject.graph.vertex_count - ours.vertices
    note = (
        f"Erdős–Rényi (ER) has the graph's vertices and {edges}. Barabási–Albert (BA) has m = {growth.model.m}, "
        f"which gives {off} {edges}. R-MAT has scale {recursive.model.scale} and a, b, c, d = "
        f"{recursive.given['probabilities'].replace(',', ', ')}, fitted to the degrees and the assortativity. "
        "Vertices with no neighbour are left out"
        + (f", among them {lone:,} of the graph's." if lone else ".")
    )
    if subject.graph.directed:
        note += (
            " A degree counts neighbours." if directed else " Every arc is mutual, so direction is ignored."
        )
    return Section(
        f"Degrees of {subject.name}",
        note + advice,
        "degree k",
        "share with degree ≥ k",
        _curves(ours, models, drawn, 0),
        ["model", "vertices", edges, "KS distance"],
        rows,
        caption=_distances_text(ours, models, drawn, 0),
    )


def _arc_section(
    subject: Subject, ours: Measured, models: Sequence[Model], drawn: _Drawn, side: int
) -> Section:
    name, shares = "in-degree" if side == 1 else "out-degree", ours.shares[side]
    rows: list[list[Cell]] = [[_OURS, len(shares) - 1, float(100 * shares[0]), None]]
    for model in models:
        draws = drawn[model.short_name]
        highest = Spread.of(len(each.shares[side]) - 1 for each in draws)
        without = Spread.of(100 * each.shares[side][0] for each in draws)
        rows.append([model.name, highest, without, degree_distances(ours, draws, side)])
    return Section(
        f"{name.capitalize()}s of {subject.name}",
        "Barabási–Albert has no direction of its own. Here its arcs run from the newer vertex to the older, so nearly "
        f"every out-degree is m. An {name} of 0 is off the chart.",
        f"{name} k",
        f"share with {name} ≥ k",
        _curves(ours, models, drawn, side),
        ["model", "highest", "none %", "KS distance"],
        rows,
        caption=_distances_text(ours, models, drawn, side),
    )


def _measure_section(subject: Subject, ours: Measured, models: Sequence[Model], drawn: _Drawn) -> Section:
    # In a small graph, chance alone parts two samples by more than the usual margin.
    margin = max(CLOSE_GAP, _KS_AT_5_PERCENT * sqrt(2 / ours.vertices))
    degrees = Comparison(
        "degrees", 0, {name: degree_distances(ours, draws, 0) for name, draws in drawn.items()}, margin
    )
    rows: list[list[Cell]] = [["degrees, KS", None, *degrees.models.values(), _fits(degrees)]]
    comparisons = [degrees]
    bounds = ours.lower_bounds.union(*(each.lower_bounds for draws in drawn.values() for each in draws))
    for measure, value in ours.figures.items():
        spreads = {name: spread_of(draws, measure) for name, draws in drawn.items()}
        known, fits = {name: spread for name, spread in spreads.items() if spread}, None
        if measure in _JUDGED and value is not None and len(known) == len(drawn):
            comparisons.append(
                Comparison(measure, value, known, CLOSE_GAP if measure == "assortativity" else 0)
            )
            fits = _fits(comparisons[-1])
        rows.append([f"{measure} ≥" if measure in bounds else measure, value, *spreads.values(), fits])
    charted = [each for each in comparisons if each.is_a_ratio]
    note = verdict.sentences(comparisons, {model.short_name: model.name for model in models})
    note += " R-MAT was fitted to the degrees and the assortativity, so those are no test of it."
    if models[0].directed:
        note += " In- and out-degrees are not judged here."
    if "diameter" in bounds:
        note += " Distances are estimates."
    if any(
        each.measure == "largest clique" and "BA" in each.nearest() + each.fitting() for each in comparisons
    ):
        note += " BA's clique is always m + 1, the size that it starts from."
    if "largest clique" in bounds:
        note += " The search for a clique was cut short, so ≥ means at least."
    return Section(
        f"What the models get right about {subject.name}",
        note,
        "measure",
        "model ÷ graph",
        [
            *(_ratios(model, charted) for model in models),
            Curve(_OURS, [(band, 1) for band in range(len(charted))], is_subject=True),
        ],
        ["measure", "graph", *drawn, "fits"],
        rows,
        bands=[f"{each.measure} ({column_text([each.observed])[0]})" for each in charted],
        caption=_ratio_caption(models, comparisons),
    )


def _ratio_caption(models: Sequence[Model], comparisons: Sequence[Comparison]) -> str:
    caption = (
        f"A model fits if it is within a factor of {1 + CLOSE_SHARE}, or {CLOSE_GAP} for the assortativity, or two "
        "standard deviations. The graph's own value is in brackets."
    )
    if any(not spread.mean for each in comparisons if each.is_a_ratio for spread in each.models.values()):
        caption += " A mark on the left edge is 0."
    for each in comparisons:
        if each.measure == "assortativity":
            others = _means(models, each.models.values())
            caption += f" The graph's assortativity is {each.observed:z.3f}, against {others}."
    return caption


def _fits(comparison: Comparison) -> str:
    models = comparison.fitting()
    return "all" if len(models) == len(comparison.models) else " ".join(models) or "none"


def _ratios(model: Model, comparisons: Sequence[Comparison]) -> Curve:
    ratios = (Spread(*(x / each.observed for x in each.models[model.short_name])) for each in comparisons)
    return Curve(model.name, list(enumerate(ratios)))


EXPERIMENT = Experiment("models", "A graph against three models", (), sections)
