"""What `generate rmat` says about its graph."""

from typing import Any

import numpy as np

from algorithms.graph import Graph
from algorithms.rmat.model import Rmat
from algorithms.text import counted

_LARGEST_PRINTED = 32


def report_lines(model: Rmat, figures: dict[str, Any], graph: Graph | None) -> list[str]:
    edges = max(sum(figures["quadrants"]), 1)
    quadrants = (
        f"{name} {count:,} ({count / edges:.1%})"
        for name, count in zip("abcd", figures["quadrants"], strict=True)
    )
    counting = ["edge ends", "in + out"] if model.directed else ["edge ends"]
    if model.collisions == "keep":
        counting.append("repeats count")
    degrees = f"{_range(figures, 'degree')} ({', '.join(counting)})"
    if figures["density"] is None:
        density = (
            f"at most {min(1, edges / figures['fillable_cells']):.4g} (too many cells to count the repeats)"
        )
    else:
        density = f"{figures['density']:.4g}"
        if figures.get("repeats"):
            density += f" (not counting {counted(figures['repeats'], 'repeat')})"
    folded = ", with b folded into c" if model.folds else ""
    return [
        *(_matrix(graph) if graph is not None and model.vertices <= _LARGEST_PRINTED else ()),
        f"fillable cells  {figures['fillable_cells']:,}",
        f"density         {density}",
        f"quadrants       {', '.join(quadrants)}",
        *([] if model.directed else [f"{'':<16}as drawn, not mirrored{folded}"]),
        f"degree          {degrees}",
        *(
            f"{side + '-degree':<16}{_range(figures, f'{side}_degree')}"
            for side in ("in", "out")
            if model.directed
        ),
    ]


def _range(figures: dict[str, Any], kind: str) -> str:
    mean = f"mean {figures[f'mean_{kind}']:,.2f}"
    if figures[f"max_{kind}"] is None:
        return mean
    return f"min {figures[f'min_{kind}']:,}, {mean}, max {figures[f'max_{kind}']:,}"


def _matrix(graph: Graph) -> list[str]:
    """Return the adjacency matrix as lines of text, in which each cell counts its edges."""
    n, half = graph.vertex_count, graph.vertex_count // 2
    counts = np.zeros((n, n), int)
    np.add.at(counts, (graph.sources, graph.targets), 1)
    if not graph.directed:
        counts = counts + counts.T - np.diag(counts.diagonal())
    width = len(str(counts.max()))
    lines = [
        " | ".join(" ".join(f"{c:{width}}" for c in side) for side in (row[:half], row[half:]))
        for row in counts
    ]
    rule = "-" * lines[0].index("|")
    return [*lines[:half], f"{rule}+{rule}", *lines[half:], ""]
