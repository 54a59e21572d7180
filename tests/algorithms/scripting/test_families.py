"""The graphs on which a script is timed, checked by NetworkX."""

from random import Random

import networkx as nx
import pytest

import algorithms as alg
from algorithms.scripting.families import KINDS, Family
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.sweep import SIZES


def is_acyclic(G):
    return nx.is_directed_acyclic_graph(G) if G.is_directed() else nx.is_forest(G)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_a_graph_is_what_its_family_says(kind, directed):
    family = Family(kind, directed)
    for edges in SIZES[:7]:
        G = family.graph(edges).as_networkx()
        assert (len(G), G.number_of_edges(), G.is_directed()) == (family.vertices(edges), edges, directed)
        assert len(nx.descendants(G, "0")) == len(G) - 1
        assert nx.number_of_selfloops(G) == 0
        assert all(type(w) is int and w > 0 for *_, w in G.edges(data="weight"))
        assert is_acyclic(G) == (kind == "acyclic")
    assert nx.is_bipartite(G) == (kind == "bipartite" or family.name == "trees")
    assert (nx.density(G.to_undirected()) > 0.4) == (kind == "dense")
    assert family.graph(edges) == family.graph(edges)


def test_the_first_family_keeps_what_the_graph_on_screen_has():
    random, kinds = Random(0), set()
    for _ in range(300):
        n, directed = random.randint(1, 6), random.random() < 0.5
        ends = [[random.randrange(n) for _ in range(m)] for m in [random.randint(1, 6)] * 2]
        graph = alg.Graph.from_edges(*ends, vertices=n, directed=directed)
        G = GivenGraph.of(graph).as_networkx()
        kind = "acyclic" if is_acyclic(G) else "bipartite" if nx.is_bipartite(G) else "sparse"
        assert Family.like(graph) == (kind, directed)
        kinds.add(kind)
    assert len(kinds) == 3
    assert Family.like(alg.Graph.from_networkx(nx.complete_graph(6))).kind == "dense"
    assert Family.like(alg.Graph.from_edges([], [])).kind == "sparse"
