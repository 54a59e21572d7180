"""Conversion between our graphs and other libraries' graphs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from algorithms.errors import InputError
from algorithms.extras import install_command
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct, pair_keys, split_keys
from algorithms.graph.names import PLAIN_INTEGER
from algorithms.graph.structure import edge_keys

if TYPE_CHECKING:
    import networkx
    import scipy.sparse


def from_networkx(graph: networkx.Graph[Any], weight: str) -> Graph:
    index = {node: i for i, node in enumerate(graph)}
    edges: list[Any] = list(graph.edges(data=weight))
    weighted = any(w is not None for _, _, w in edges)
    positions = [data.get("pos", ()) for data in graph.nodes.values()]
    placed = bool(positions) and all(np.shape(pos) == (2,) for pos in positions)
    return Graph.from_edges(
        [index[u] for u, _, _ in edges],
        [index[v] for _, v, _ in edges],
        [1 if w is None else w for _, _, w in edges] if weighted else None,
        directed=graph.is_directed(),
        names=index,
        positions=positions if placed else None,
    )


def to_networkx(graph: Graph) -> networkx.Graph[Any]:
    try:
        import networkx
    except ModuleNotFoundError:
        advice = f"to_networkx needs NetworkX; install it with: {install_command('networkx')}"
        raise ModuleNotFoundError(advice, name="networkx") from None

    result: networkx.Graph[Any]
    if len(distinct(edge_keys(graph))) < graph.edge_count:
        result = networkx.MultiDiGraph() if graph.directed else networkx.MultiGraph()
    else:
        result = networkx.DiGraph() if graph.directed else networkx.Graph()
    nodes: list[Any] = graph.names[:]
    if all(map(PLAIN_INTEGER.fullmatch, nodes)):
        nodes = list(map(int, nodes))
    result.add_nodes_from(nodes)
    if graph.positions is not None:
        for node, pos in zip(nodes, graph.positions.tolist(), strict=True):
            result.nodes[node]["pos"] = tuple(pos)
    rows = zip(graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist(), strict=True)
    result.add_edges_from((nodes[u], nodes[v], {"weight": w} if graph.weighted else {}) for u, v, w in rows)
    return result


def from_scipy(matrix: Any, directed: bool | None) -> Graph:
    import scipy.sparse

    entries = scipy.sparse.coo_array(matrix, copy=True)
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
    return Graph.from_edges(rows[keep], columns[keep], weights, entries.shape[0], directed)


def to_scipy(graph: Graph) -> scipy.sparse.csr_array[np.float64]:
    import scipy.sparse

    keys, weights = pair_keys(graph.sources, graph.targets), graph.weights
    if not graph.directed:
        keys = np.concatenate([keys, pair_keys(graph.targets, graph.sources)])
        weights = np.concatenate([weights, weights])
    order = np.lexsort((weights, keys))
    lightest = order[np.diff(keys[order], prepend=-1) != 0]
    rows, columns = split_keys(keys[lightest])
    n = graph.vertex_count
    return scipy.sparse.coo_array((weights[lightest], (rows, columns)), shape=(n, n)).tocsr()
