"""Conversion between our graphs and other libraries' graphs. It deals in arrays, and `Graph` builds on it."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from numbers import Number
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from algorithms.errors import InputError
from algorithms.graph.arrays import Floats, Ints, distinct, pair_keys, split_keys, unordered_keys
from algorithms.graph.names import PLAIN_INTEGER, Names
from algorithms.reporting import notice
from algorithms.text import counted

if TYPE_CHECKING:
    import networkx
    import scipy.sparse

_MOST_KEYS_LISTED = 12


class Imported(NamedTuple):
    """Another library's graph as the arguments of `Graph.from_edges`, not yet checked."""

    sources: ArrayLike
    targets: ArrayLike
    weights: ArrayLike | None
    vertices: int | None = None
    directed: bool = False
    names: Iterable[object] | None = None
    positions: ArrayLike | None = None


def from_networkx(graph: networkx.Graph[Any], weight: str | None) -> Imported:
    index = {node: i for i, node in enumerate(graph)}
    rows: Iterable[Any] = graph.edges(data=True)
    edges = [(u, v, data.get(weight)) for u, v, data in rows]
    missing = sum(w is None for _, _, w in edges)
    weighted = missing < len(edges)
    if missing and weight is not None:
        _warn_of_missing_weights(graph, weight, missing)
    positions = [data.get("pos", ()) for data in graph.nodes.values()]
    placed = bool(positions) and all(np.shape(pos) == (2,) for pos in positions)
    return Imported(
        [index[u] for u, _, _ in edges],
        [index[v] for _, v, _ in edges],
        [1 if w is None else w for _, _, w in edges] if weighted else None,
        directed=graph.is_directed(),
        names=index,
        positions=positions if placed else None,
    )


def _warn_of_missing_weights(graph: networkx.Graph[Any], weight: str, missing: int) -> None:
    attributes = (item for _, _, data in graph.edges(data=True) for item in data.items())
    numeric = dict.fromkeys(
        key for key, value in attributes if isinstance(value, Number) and not isinstance(value, bool)
    )
    total = graph.number_of_edges()
    if missing < total:
        fault = f"{weight!r} is missing from {missing:,} of the {total:,} edges, and each of those weighs 1"
    elif numeric or weight != "weight":
        fault = f"no edge has {weight!r}, so every edge weighs 1"
    else:  # This is an ordinary unweighted graph.
        return
    keys = [repr(key) for key in numeric]
    if len(keys) > _MOST_KEYS_LISTED:
        keys[_MOST_KEYS_LISTED:] = ["…"]
    notice(
        f"{fault}; the edges' numeric keys are {', '.join(keys)}. "
        "Choose one with weight=, or say weight=None for no weights"
        if keys
        else f"{fault}; the edges have no numeric keys"
    )


def to_networkx(
    sources: Ints,
    targets: Ints,
    weights: Floats | None,
    names: Names,
    directed: bool,
    positions: Floats | None,
    named: bool,
) -> networkx.Graph[Any]:
    import networkx

    result: networkx.Graph[Any]
    if len(distinct((pair_keys if directed else unordered_keys)(sources, targets))) < len(sources):
        result = networkx.MultiDiGraph() if directed else networkx.MultiGraph()
    else:
        result = networkx.DiGraph() if directed else networkx.Graph()
    nodes: list[Any] = names[:]
    if not named and all(map(PLAIN_INTEGER.fullmatch, nodes)):
        nodes = list(map(int, nodes))
    result.add_nodes_from(nodes)
    if positions is not None:
        for node, pos in zip(nodes, positions.tolist(), strict=True):
            result.nodes[node]["pos"] = tuple(pos)
    data: Iterable[dict[str, float]] = (
        repeat({}) if weights is None else ({"weight": w} for w in weights.tolist())
    )
    rows = zip(sources.tolist(), targets.tolist(), data, strict=False)
    result.add_edges_from((nodes[u], nodes[v], attributes) for u, v, attributes in rows)
    return result


def _entries(matrix: Any) -> Any:
    """Return a COO array of the entries that are edges."""
    import scipy.sparse

    if isinstance(matrix, np.ma.MaskedArray) and np.ma.is_masked(matrix) and matrix.ndim == 2:
        values = np.asarray(matrix)
        zeros = ~matrix.mask & (values == 0) & ~np.eye(*matrix.shape, dtype=np.bool_)
        count = int(np.count_nonzero(zeros))
        if count > np.count_nonzero(matrix.mask):
            notice(
                f"this array has more zeros than masked entries, so its {counted(count, 'zero')} were taken for "
                "no edge too; pass matrix.filled(0) to confirm that, or a sparse array that stores the zeros"
            )
            zeros[:] = False
        # Otherwise the mask says where there is no edge, as in scipy.sparse.csgraph.
        places = np.nonzero(zeros | (~matrix.mask & (values != 0)))
        return scipy.sparse.coo_array((values[places], places), shape=matrix.shape)
    entries = scipy.sparse.coo_array(matrix, copy=True)
    layout = getattr(matrix, "format", None)
    if layout == "dia" or (layout == "bsr" and matrix.blocksize != (1, 1)):
        entries.eliminate_zeros()  # These fill out their diagonals and blocks with zeros.
    return entries


def from_scipy(matrix: Any, directed: bool | None) -> Imported:
    entries = _entries(matrix)
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {entries.shape}")
    if entries.dtype.kind == "c":
        raise InputError("an adjacency matrix must hold real numbers, not complex ones")
    entries.sum_duplicates()
    rows, columns, values = entries.row, entries.col, entries.data
    keys, mirrored = pair_keys(rows, columns), pair_keys(columns, rows)
    forward, backward = np.argsort(keys), np.argsort(mirrored)
    symmetric = np.array_equal(keys[forward], mirrored[backward]) and np.array_equal(
        values[forward], values[backward]
    )
    if directed is None:
        directed = not symmetric
    keep = rows <= columns if symmetric and not directed else slice(None)
    weights = None if (values == 1).all() else values[keep]
    return Imported(rows[keep], columns[keep], weights, entries.shape[0], directed)


def to_scipy(
    sources: Ints, targets: Ints, weights: Floats, vertices: int, directed: bool
) -> scipy.sparse.csr_array[np.float64]:
    import scipy.sparse

    keys = pair_keys(sources, targets)
    if not directed:
        keys = np.concatenate([keys, pair_keys(targets, sources)])
        weights = np.concatenate([weights, weights])
    order = np.lexsort((weights, keys))
    lightest = order[np.diff(keys[order], prepend=-1) != 0]
    rows, columns = split_keys(keys[lightest])
    return scipy.sparse.coo_array((weights[lightest], (rows, columns)), shape=(vertices, vertices)).tocsr()
