"""The vector operations of the linear-algebra views give what the steppers give."""

import numpy as np
import pytest
from helpers import random_graph

from algorithms.bfs import algebra as bfs
from algorithms.registry import STEPPERS
from algorithms.spanning.boruvka import algebra as boruvka
from algorithms.spanning.forest import lightest_edges, ranked
from algorithms.spanning.prim import algebra as prim

pytestmark = pytest.mark.parametrize("graph", [random_graph(seed) for seed in range(24)])


def test_prim(graph):
    n = graph.vertex_count
    G, _ = ranked(lightest_edges(graph), n)
    d, p, outside = np.full(n, np.inf), np.full(n, -1), np.ones(n, bool)
    for event, facts, _, _ in STEPPERS["prim"].steps(graph):
        if event == "select":
            assert (prim.masked_argmin(d, outside), p[facts["v"]]) == (facts["v"], facts["parent"])
        elif event == "relax":
            outside[facts["v"]] = False
            _, d, fell, p = prim.relax(G, facts["v"], d, p, outside)
            assert set(np.flatnonzero(fell)) == facts["fell"]
    assert not outside.any()


def test_bfs(graph):
    A = graph.to_scipy()
    A.data[:] = 1
    A, frontier = A.toarray() > 0, np.arange(graph.vertex_count) == 0
    p = bfs.carry_ids(frontier)
    for event, facts, _, state in STEPPERS["bfs"].steps(graph):
        if event == "mask":
            found = bfs.unvisited_only(bfs.times(bfs.carry_ids(frontier), A), p)
            p, frontier = bfs.add(p, found), found != bfs.NONE
            assert set(np.flatnonzero(frontier)) == facts["found"]
        elif event == "done":
            assert {v: p[v] for v in np.flatnonzero(p != bfs.NONE)} == dict(state.visits[:, :2].tolist())


def test_boruvka(graph):
    S, by_rank = ranked(lightest_edges(graph), graph.vertex_count)
    forest = set()
    for event, _, _, state in STEPPERS["boruvka"].steps(graph):
        parent = np.array(state.parent)
        if event == "pick":
            edge = boruvka.times_parent(S, parent)
            cedge = boruvka.reduce_by_root(edge, parent)
            for vector, expected in (edge, state.edge), (cedge, state.cedge):
                assert {v: by_rank[int(r)] for v, r in enumerate(vector.rank) if r < np.inf} == expected
                assert all(
                    {parent[v], vector.component[v]} == {parent[e.u], parent[e.v]}
                    for v, e in expected.items()
                )
            forest |= {by_rank[int(rank)].number for rank in S[boruvka.select(S, cedge, parent)]}
        elif event == "prune":
            S = boruvka.between_components(S, parent)
            assert {by_rank[int(rank)] for rank in S[np.inf > S]} == set(state.S)
    assert forest == set(state.forest[:, 0])
