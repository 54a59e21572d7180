"""A lesson's charts of the choosing: how deep the buckets sit, what a descent costs, and who gets picked."""

from collections import Counter
from collections.abc import Sequence
from math import log2

import numpy as np

from algorithms.barabasi.state import State
from algorithms.barabasi.tree import buckets
from algorithms.stepping.step import Step
from tui.figure.roles import CHOSEN, NOTE, group
from tui.views.chart import Column, ColumnChart


def depths_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    root = steps[-1].state.root
    leaves = sorted(buckets(root), key=lambda leaf: (-leaf[1].weight, leaf[1].degree))
    columns = [Column(str(b.degree), b.weight, str(len(path)), group(len(path))) for path, b in leaves]
    lighter = columns[(len(columns) + 1) // 2 :]
    groups = {"heaviest": [columns[0].name], "lighter half": [column.name for column in lighter]}
    values = {
        "buckets": len(columns),
        "heaviest_share": columns[0].value / root.weight,
        "heaviest_depth": len(leaves[0][0]),
        "lighter_share": sum(column.value for column in lighter) / root.weight,
        "deepest": max(len(path) for path, _ in leaves),
    }
    across, up = "buckets, heaviest first, named by degree", "weight; over each bucket, its depth in the tree"
    return ColumnChart("Heavy buckets sit high", columns, across, up, groups, values)


def cost_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    """Chart the expected cost of the next descent, between the logarithm and the entropy that it might follow."""
    root = steps[-1].state.root
    leaves = [(len(path), bucket.weight / root.weight) for path, bucket in buckets(root) if bucket.size]
    values = {
        "buckets": len(leaves),
        "logarithm": log2(len(leaves)),
        "descent": sum(depth * share for depth, share in leaves),
        "entropy": sum(share * log2(1 / share) for _, share in leaves),
    }
    columns = [
        Column(name, values[name], f"{values[name]:.2f}", CHOSEN if name == "descent" else NOTE)
        for name in ("logarithm", "descent", "entropy")
    ]
    return ColumnChart(
        "The cost of a choice", columns, f"with {len(leaves)} buckets", "comparisons", values=values
    )


def picks_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    """Chart the picks for each doubling of the degree. One thrown back counts too, as in the model's chances."""
    picked: Counter[int] = Counter()
    expected: dict[int, float] = {}
    for step in steps:
        if step.event in ("pick", "repeat"):
            picked[step.facts["degree"].bit_length()] += 1
            degrees = np.bincount(step.state.edges.ravel())
            for bits, weight in enumerate(np.bincount(np.frexp(degrees)[1], degrees).tolist()):
                if weight:
                    expected[bits] = expected.get(bits, 0) + weight / step.facts["total"]
    columns = [
        Column(f"{2 ** (bits - 1)}-{2**bits - 1}" if bits > 1 else "1", picked[bits], expected=due)
        for bits, due in sorted(expected.items())
    ]
    values = {"first": int(columns[0].value), "first_expected": columns[0].expected} if columns else {}
    return ColumnChart("Who was picked", columns, "degree when picked", "picks", values=values)
