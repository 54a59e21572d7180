"""The public `verify`."""

import pickle
import weakref
from dataclasses import replace

import pytest

import algorithms as alg

GRAPH = alg.Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3], weights=[4, 1, -2, 0], names="ABCD")


def test_a_forest_is_checked():
    alg.verify(forest := alg.minimum_spanning_forest(GRAPH))
    with pytest.raises(alg.VerificationError, match="A–C should replace"):
        alg.verify(alg.Forest(GRAPH, [0, 2, 3]))
    with pytest.raises(alg.VerificationError, match="should replace"):
        alg.verify(forest, alg.Graph.from_edges(GRAPH.sources, GRAPH.targets, [0, 9, 0, 0]))


def test_a_tree_is_checked():
    alg.verify(tree := alg.breadth_first_tree(GRAPH))
    with pytest.raises(alg.VerificationError, match="deeper than it need be"):
        alg.verify(replace(tree, levels=tree.levels * 2))


def test_a_count_is_checked_against_the_graph_that_it_came_from():
    alg.verify(count := alg.count_cliques(GRAPH))
    count.sizes[2] += 1
    with pytest.raises(alg.VerificationError, match="count differs"):
        alg.verify(count)


def test_a_count_does_not_keep_its_graph_and_asks_for_it():
    graph = alg.generate_graph("ba:n=50,m=3")
    count, watched = alg.count_cliques(graph), weakref.ref(graph)
    del graph
    assert watched() is None
    for orphan in count, pickle.loads(pickle.dumps(count)):
        with pytest.raises(alg.InputError, match=r"verify\(result, graph\)"):
            alg.verify(orphan)
        alg.verify(orphan, alg.generate_graph("ba:n=50,m=3"))


@pytest.mark.parametrize("graph", [GRAPH, alg.generate_graph("ba:n=6000,m=3")])
@pytest.mark.parametrize("named", [False, True])
def test_a_listing_is_checked_in_any_order(graph, named):
    alg.verify(alg.find_cliques(graph, named=named), graph)
    listing = [clique[::-1] for clique in alg.find_cliques(graph, named=named)]
    alg.verify(listing, graph)
    for wrong in [*listing, listing[0]], [*listing, listing[0][1:]], [*listing, ()], []:
        with pytest.raises(alg.VerificationError):
            alg.verify(wrong, graph)


@pytest.mark.parametrize("stranger", ["Z", 4, -1, 2**40, 0.5])
def test_a_vertex_that_the_graph_lacks_is_named(stranger):
    with pytest.raises(alg.VerificationError, match=f"vertex {stranger!r}, which"):
        alg.verify([(0, stranger)], GRAPH)


@pytest.mark.parametrize(
    ("arguments", "kind", "cause"),
    [
        ((GRAPH,), TypeError, "generate --verify"),
        ((alg.describe(GRAPH),), TypeError, "measuring them again"),
        ((None,), TypeError, "not NoneType"),
        (([0, 1], GRAPH), TypeError, "collection of vertices, not int"),
        (([(0, 1)],), alg.InputError, "does not hold its graph"),
        (([(0, 1)], "towns"), TypeError, "must be an algorithms.Graph"),
    ],
)
def test_what_cannot_be_checked_is_refused(arguments, kind, cause):
    with pytest.raises(kind, match=cause):
        alg.verify(*arguments)
