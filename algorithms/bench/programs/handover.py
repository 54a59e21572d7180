"""The graph as a program is to see it."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from algorithms.bench.programs.description import FIRST_VERTEX, Program
from algorithms.bench.suites import SUITES, Suite
from algorithms.formats import writers
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames
from algorithms.reporting import notices_to, progress_to

EDGES_ONLY = "edgelist", "ncol", "csv", "tsv"
"""The formats whose rows show neither direction nor lone vertices."""


def _simplified(graph: Graph, suite: Suite, arcs: bool) -> Graph:
    graph = replace(suite.simplified(graph), names=NumberNames(range(graph.vertex_count)))
    if graph.directed or not arcs:
        return graph
    low, high = graph.sources, graph.targets
    return Graph(np.concatenate([low, high]), np.concatenate([high, low]), graph.names, True)


def write_for(program: Program, graph: Graph, suite: str, folder: Path) -> Path:
    """Write the graph as the program is to see it, unless another program has asked for the same file."""
    # A search that follows arcs could not tell an undirected edge in such a file, so it gets both arcs.
    arcs = SUITES[suite].takes_source and program.directed and program.input in EDGES_ONLY
    path = folder / f"{'arcs' if arcs else 'graph'}{writers.WRITERS[program.input].suffixes[0]}"
    if not path.exists():
        with notices_to(lambda _: None), progress_to(lambda *_: None):  # Those are meant for an export.
            writers.write(_simplified(graph, SUITES[suite], arcs), path, program.input)
    return path


def source_number(program: Program, source: int) -> int:
    return source + (FIRST_VERTEX[program.input] if program.first_vertex is None else program.first_vertex)
