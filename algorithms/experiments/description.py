"""A graph's description as the sections of an experiment, so that it is charted and exported like one."""

from collections.abc import Iterator, Mapping

import numpy as np

from algorithms.experiments.export import Results
from algorithms.experiments.study import Cell, Curve, Experiment, Section, Spread
from algorithms.measures import Description
from algorithms.measures.power_law import FEWEST_DEGREES, FEWEST_VERTICES, STEEPEST, share_from
from algorithms.text import counted

_RULED_OUT = 0.1
_FEWEST_TO_TRUST = 50
"""These two are the rules of thumb of Clauset, Shalizi and Newman."""
_MARKS = 40
_SHARE = "share of vertices with at least this degree"


def results(figures: Description, name: str, command: str) -> Results:
    """Return what `stats -o` writes about the graph of this name."""

    def sections() -> Iterator[Section]:
        yield _measures_section(figures, f"Measures of {name}")
        yield degree_section(figures, f"Degrees of {name}")
        if figures.in_degrees and figures.out_degrees:
            yield _directed_section(figures.in_degrees, figures.out_degrees, f"In- and out-degrees of {name}")

    return Results(
        Experiment("stats", f"A description of {name}", (), sections), {}, list(sections()), command
    )


def distance_note(d: Description) -> str:
    """Say which pairs the distances are over, and how they were found."""
    if d.mean_distance is None:
        return "No two vertices are linked, so there are no distances."
    where = "all pairs of vertices" if d.components == 1 else "the pairs of vertices in the largest component"
    note = f"Distances count edges{', whatever their direction' if d.directed else ''}, and are over {where}."
    if d.distances_exact:
        return f"{note} They are exact."
    return f"{note} They are estimated from {d.distance_sources} seeded searches, and sweeps from their far ends."


def verdict(d: Description) -> str:
    """Say what the fitted power law does and does not show."""
    if d.exponent_from is None or d.tail_vertices is None:
        return (
            f"No power law was fitted. That needs a tail of at least {FEWEST_VERTICES} vertices and "
            f"{FEWEST_DEGREES} different degrees, with an exponent under {STEEPEST:.0f}."
        )
    tail = (
        f"the degrees from {d.exponent_from:,} up ({100 * d.tail_vertices / d.vertices:.3g}% of the vertices)"
    )
    if d.p_value is None:
        finding = (
            f"This is the power law that best fits {tail}. Some law always fits best, so this does not show that "
            "they follow one; --bootstrap 1000 tests that."
        )
    elif d.p_value <= _RULED_OUT:
        finding = (
            f"A power law is ruled out for {tail}: samples from one seldom fit as badly (p = {d.p_value:.2g}). "
            "The tail may still be heavy, but the exponent is only a rough summary of it."
        )
    else:
        finding = (
            f"A power law is not ruled out for {tail}: samples from one often fit as badly (p = {d.p_value:.2g}). "
            "That does not show that it is the true law, since a log-normal or another may fit as well or better."
        )
    if d.tail_vertices < _FEWEST_TO_TRUST:
        return f"{finding} A tail of only {d.tail_vertices} vertices is too small to say much."
    if d.max_degree < 10 * d.exponent_from:
        return f"{finding} The tail spans less than a factor of ten, over which many curves look straight."
    return finding


def _measures_section(d: Description, title: str) -> Section:
    values: dict[str, Cell] = {
        "vertices": d.vertices,
        "arcs" if d.directed else "edges": d.edges,
        "linked pairs": d.linked_pairs,
        "components": d.components,
        "largest component": d.largest_component,
        "mean degree": d.mean_degree,
        "largest degree": d.max_degree,
    }
    if d.in_degrees and d.out_degrees:
        values |= {"largest in-degree": max(d.in_degrees), "largest out-degree": max(d.out_degrees)}
    mean_distance = "mean distance" if d.distances_exact else "mean distance (estimate)"
    values |= {
        "degeneracy": d.degeneracy,
        "triangles": d.triangles,
        "transitivity": d.transitivity,
        "mean clustering": d.clustering,
        "assortativity": d.assortativity,
        mean_distance: d.mean_distance,
        "diameter" if d.distances_exact else "diameter (at least)": d.diameter_at_least,
        "power-law exponent": d.exponent,
        "least degree of its tail": d.exponent_from,
        "vertices in its tail": d.tail_vertices,
        "its KS distance": d.tail_distance,
    }
    if d.p_value is not None:
        values["its p-value"] = d.p_value
    errors = {"mean distance (estimate)": d.mean_distance_error, "power-law exponent": d.exponent_error}
    rows: list[list[Cell]] = [[label, value, errors.get(label)] for label, value in values.items()]
    note = f"Triangles, clustering and assortativity ignore direction, loops and repeats. {distance_note(d)}"
    if None in values.values():
        note += " A measure without a value is undefined for this graph."
    return Section(title, note, "", "", [], ["measure", "value", "standard error"], rows)


def degree_section(d: Description, title: str = "") -> Section:
    """Return the degrees as a complementary cumulative distribution, which needs no bins, with the fitted tail."""
    shares, law = _shares_from(d.degrees), {}
    curves = [_curve("the graph", shares)]
    if d.exponent is not None and d.exponent_from is not None:
        tail = [degree for degree in shares if degree >= d.exponent_from]
        fitted = shares[d.exponent_from] * share_from(np.array(tail, np.float64), d.exponent, d.exponent_from)
        law = dict(zip(tail, fitted.tolist(), strict=True))
        label = f"power law: exponent {d.exponent:.2f} from degree {d.exponent_from:,}"
        curves.append(Curve(label, list(law.items())))
    note = f"A degree is a number of distinct neighbours.{_unshown(d.degrees)} {verdict(d)}"
    columns = ["degree", "vertices", "share with at least this", "by the power law"]
    rows: list[list[Cell]] = [[k, count, shares[k], law.get(k)] for k, count in d.degrees.items()]
    return Section(title, note, "degree", _SHARE, curves, columns, rows)


def _directed_section(inward: Mapping[int, int], outward: Mapping[int, int], title: str) -> Section:
    curves = [_curve("in-degree", _shares_from(inward)), _curve("out-degree", _shares_from(outward))]
    note = (
        f"Loops and repeated arcs are not counted. The in-degree is 0 for {inward.get(0, 0):,} of the vertices, "
        f"and the out-degree for {outward.get(0, 0):,}."
    )
    if inward == outward:
        note += " The two distributions are the same."
    columns = ["degree", "vertices of this in-degree", "vertices of this out-degree"]
    rows: list[list[Cell]] = [[k, inward.get(k, 0), outward.get(k, 0)] for k in sorted({*inward, *outward})]
    return Section(title, note, "degree", _SHARE, curves, columns, rows)


def _unshown(tally: Mapping[int, int]) -> str:
    return f" The chart has no place for {counted(tally[0], 'vertex')} of degree 0." if 0 in tally else ""


def _shares_from(tally: Mapping[int, int]) -> dict[int, float]:
    """Return the share of the vertices that have each degree or more. The tally must be in ascending order."""
    counts = np.array(list(tally.values()), np.int64)
    return dict(zip(tally, (np.cumsum(counts[::-1])[::-1] / counts.sum()).tolist(), strict=True))


def _curve(label: str, shares: Mapping[int, float]) -> Curve:
    """Return enough of the points to show the curve's shape: some `_MARKS`, evenly spaced along it on log axes."""
    points = [(degree, share) for degree, share in shares.items() if degree]
    if len(points) > _MARKS:
        places = np.log(points)
        steps = np.diff(places, axis=0, prepend=places[:1]) / np.ptp(places, axis=0)
        along = np.cumsum(np.hypot(*steps.T))
        kept = np.unique(np.searchsorted(along, np.linspace(0, along[-1], _MARKS)))
        points = [points[i] for i in kept]
    return Curve(label, [(degree, Spread(share, 0)) for degree, share in points])
