"""`verify`, which hands each kind of result to its algorithm's verifier."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

from algorithms import cliques
from algorithms.bfs import BreadthFirstTree
from algorithms.bfs.verify import verify as verify_tree
from algorithms.cliques import CliqueCount
from algorithms.cliques.verify import verify as verify_cliques
from algorithms.errors import InputError, VerificationError
from algorithms.graph import Graph, require_graph
from algorithms.graph.arrays import Ints
from algorithms.measures import Description
from algorithms.runtime.backends import choose_backend
from algorithms.spanning.forest import Forest
from algorithms.spanning.verify import verify as verify_forest

_Cliques = Iterable[Iterable[int | str]]
_CLIQUES_A_BATCH = 4096


def verify(result: Forest | BreadthFirstTree | CliqueCount | _Cliques, graph: Graph | None = None) -> None:
    """Check a result by its properties, as `--verify` does, and raise VerificationError if it lacks one.

    A forest and a tree hold their graph. A count knows its graph for as long as you keep that. A list of cliques,
    by index or by name, always needs `graph`.

    >>> from algorithms import minimum_spanning_forest, read_graph
    >>> verify(minimum_spanning_forest(read_graph("towns")))
    """
    if graph is not None:
        require_graph(graph)
    if isinstance(result, Forest):
        verify_forest(result if graph is None else replace(result, graph=graph))
    elif isinstance(result, BreadthFirstTree):
        verify_tree(result if graph is None else replace(result, graph=graph))
    elif isinstance(result, CliqueCount):
        graph = _needed(graph or cliques.graph_of(result), "a count does not keep its graph")
        listing = cliques.Search(graph, cliques.VARIANT.default, choose_backend()).batches()
        verify_cliques(graph, listing, result.sizes)
    elif isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping):
        graph = _needed(graph, "a list of cliques does not hold its graph")
        verify_cliques(graph, _batches(graph, result))
    else:
        raise TypeError(_why_not(result))


def _needed(graph: Graph | None, reason: str) -> Graph:
    if graph is None:
        raise InputError(f"{reason}, so give that too: verify(result, graph)")
    return graph


def _why_not(result: object) -> str:
    wanted = "verify takes a Forest, a BreadthFirstTree, a CliqueCount or a list of cliques"
    if isinstance(result, Graph):
        return f"{wanted}, not a Graph; `graphstep generate --verify` checks a graph against its model"
    if isinstance(result, Description):
        return f"{wanted}, not a Description, whose figures can be checked only by measuring them again"
    return f"{wanted}, not {type(result).__name__}"


def _batches(graph: Graph, listing: _Cliques) -> Iterator[Ints]:
    """Yield the cliques as the verifier takes them: many to an array, each ascending and followed by -1."""
    rest, index = iter(listing), dict[str, int]()

    def vertex(member: object) -> int:
        if isinstance(member, str):
            if not index:
                index.update((name, v) for v, name in enumerate(graph.names[:]))
            if member in index:
                return index[member]
        elif isinstance(member, int | np.integer) and 0 <= member < graph.vertex_count:
            return int(member)
        raise VerificationError(f"a clique has the vertex {member!r}, which the graph lacks")

    while some := list(islice(rest, _CLIQUES_A_BATCH)):
        for clique in some:
            if isinstance(clique, str) or not isinstance(clique, Iterable):
                raise TypeError(f"each clique must be a collection of vertices, not {type(clique).__name__}")
        yield np.array([v for clique in some for v in (*sorted(map(vertex, clique)), -1)], np.int32)
