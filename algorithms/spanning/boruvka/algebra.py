"""One round of Borůvka's algorithm as operations on a matrix. Entries are ranks: see `forest.ranked`."""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Flags, Floats, Ints


class Pairs(NamedTuple):
    """A vector over the semiring: each entry is an edge, and the component that it leads to."""

    rank: Floats
    component: Ints


def times_parent(S: Floats, parent: Ints) -> Pairs:
    """Return edge = S × parent. The product pairs S[v, u] with parent[u], and the sum takes the least pair."""
    least = S.argmin(axis=1) if len(S) else parent
    return Pairs(S.min(axis=1, initial=np.inf), parent[least])


def reduce_by_root(edge: Pairs, parent: Ints) -> Pairs:
    """Return cedge, where cedge[r] is the least edge[v] over the vertices whose parent is r."""
    rank, component = np.full(len(parent), np.inf), np.zeros_like(parent)
    np.minimum.at(rank, parent, edge.rank)
    winners = np.flatnonzero(edge.rank == rank[parent])
    component[parent[winners]] = edge.component[winners]
    return Pairs(rank, component)


def select(S: Floats, cedge: Pairs, parent: Ints) -> Flags:
    """Mark the entries of S that are their own row's component's choice."""
    return np.asarray(np.isfinite(S) & (cedge.rank[parent][:, None] == S))


def between_components(S: Floats, parent: Ints) -> Floats:
    return np.where(parent[:, None] != parent, S, np.inf)
