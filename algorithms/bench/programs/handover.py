"""The graph as a program is to see it."""

from pathlib import Path

import numpy as np

from algorithms.bench.peers import lightest_pairs
from algorithms.bench.programs.description import FIRST_VERTEX, Program
from algorithms.formats import writers
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct, pair_keys, split_keys
from algorithms.graph.names import NumberNames
from algorithms.graph.structure import linked_pairs
from algorithms.reporting import notices_to, progress_to

EDGES_ONLY = "edgelist", "ncol", "csv", "tsv"
"""Their rows show neither direction nor lone vertices."""


def as_arcs(program: Program, suite: str) -> bool:
    """Whether an undirected edge is written both ways, since the program could not tell that it is one."""
    return suite == "bfs" and program.directed and program.input in EDGES_ONLY


def simplified(graph: Graph, suite: str, arcs: bool) -> Graph:
    """With what the suite's algorithm heeds and no more, since programs treat loops and repeats differently."""
    names = NumberNames(range(graph.vertex_count))
    if suite in ("boruvka", "prim"):
        low, high, weights = lightest_pairs(graph)
        return Graph(low, high, names, False, weights)
    if suite == "bfs" and graph.directed:
        proper = graph.sources != graph.targets
        return Graph(
            *split_keys(distinct(pair_keys(graph.sources[proper], graph.targets[proper]))), names, True
        )
    low, high = linked_pairs(graph, mutual=suite == "cliques")
    if arcs:
        return Graph(np.concatenate([low, high]), np.concatenate([high, low]), names, True)
    return Graph(low, high, names)


def write_for(program: Program, graph: Graph, suite: str, folder: Path) -> Path:
    """Programs that want the same file share it."""
    arcs = as_arcs(program, suite)
    path = folder / f"{'arcs' if arcs else 'graph'}{writers.WRITERS[program.input].suffixes[0]}"
    if not path.exists():
        with notices_to(lambda _: None), progress_to(lambda *_: None):  # They speak of a user's own export.
            writers.write(simplified(graph, suite, arcs), path, program.input)
    return path


def source_number(program: Program, source: int) -> int:
    return source + (FIRST_VERTEX[program.input] if program.first_vertex is None else program.first_vertex)
