"""What only graphs with hubs, or with enough edges to share between threads, reach."""

import networkx as nx
import numpy as np
import pytest
from helpers import linked

import algorithms as alg
from algorithms.cliques import cpu, cpu_peeling, cpu_state, cpu_triangles, small, verify_compiled
from algorithms.cliques.cpu_lists import ascending_lists
from algorithms.cliques.cpu_order import order_for
from algorithms.cliques.neighbours import neighbour_sets
from algorithms.cliques.verify import _fault
from algorithms.graph.structure import linked_pairs


@pytest.fixture(scope="module")
def graph():
    return alg.generate_graph("ba:n=20k,m=4,method=copy,seed=3")


@pytest.mark.parametrize("threads", [1, 2, 3, 8])
def test_the_ordered_graph_is_the_same_on_any_number_of_threads(graph, threads):
    N = neighbour_sets(graph)
    order = small.degeneracy_order(N)
    rank = {v: place for place, v in enumerate(order)}
    ordered = order_for("degeneracy", graph, threads)
    assert ordered.original.tolist() == order
    for i, v in enumerate(order):
        ranks = [rank[u] for u in sorted(N[v])]
        assert ordered.neighbours[ordered.start[i] : ordered.split[i]].tolist() == [r for r in ranks if r < i]
        later = ordered.neighbours[ordered.split[i] : ordered.start[i + 1]].tolist()
        assert later == [r for r in reversed(ranks) if r > i]


def test_vertices_that_share_a_place_in_the_sieve_are_told_apart(graph):
    assert graph.vertex_count > 2 * cpu_state.SIEVE
    sizes = alg.count_cliques(graph, backend="numba", threads=3).sizes
    verify_compiled.verify(graph, cpu.batches(graph, "degeneracy"), sizes)


@pytest.mark.parametrize("spec", ["rmat:scale=9,edge_factor=13", "ba:n=3k,m=3"])
def test_the_compiled_check_finds_the_fault_that_sets_find(spec):
    graph, rng = alg.generate_graph(spec), np.random.default_rng(0)
    N, listing = neighbour_sets(graph), list(alg.find_cliques(graph))
    faults = set()
    for place in rng.integers(len(listing), size=60):
        members = list(listing[place])
        stranger = int(rng.choice(sorted(N[members[0]] | {0})))
        for wrong in members[1:], members[:-1], [*members, stranger], [*members[1:], stranger]:
            if fault := _fault(N, wrong):
                faults.add(fault)
                before = listing[max(0, place - 20) : place + 1]
                batch = np.array([v for clique in (*before, wrong) for v in (*clique, -1)])
                with pytest.raises(alg.VerificationError) as caught:
                    verify_compiled.verify(graph, [batch])
                assert str(caught.value) == f"{{{', '.join(graph.names[v] for v in wrong)}}} {fault}"
    assert len(faults) == 2


@pytest.mark.parametrize("directed", [False, True])
def test_repeats_and_loops_are_dropped_across_blocks(directed):
    sources, targets = np.random.default_rng(0).integers(200, size=(2, 80_000))
    arcs = set(zip(sources.tolist(), targets.tolist(), strict=True))
    expected = {(min(u, v), max(u, v)) for u, v in arcs if u != v and (not directed or (v, u) in arcs)}
    low, high = linked_pairs(alg.Graph.from_edges(sources, targets, directed=directed), mutual=True)
    assert list(zip(low.tolist(), high.tolist(), strict=True)) == sorted(expected)


@pytest.mark.parametrize("threads", [1, 2, 5])
@pytest.mark.parametrize("vertices", [200, 70_000])
def test_lists_are_ascending_and_simple_whatever_the_edges(vertices, threads):
    # Cubing crowds the ends towards vertex 0, which gives hubs, short lists, empty lists, repeats and loops.
    sources, targets = (np.random.default_rng(0).random((2, 90_000)) ** 3 * vertices).astype(int)
    graph = alg.Graph.from_edges(sources, targets, vertices=vertices + 3)
    start, neighbours, _ = ascending_lists(graph, threads)
    found = [part.tolist() for part in np.split(neighbours, start[1:-1])]
    assert found == [sorted(members) for members in neighbour_sets(graph)]
    assert start[-1] == len(neighbours)


@pytest.mark.parametrize("variant", ["degeneracy", "pivot", "plain"])
def test_roots_without_triangles_count_the_calls_that_a_search_would_make(variant):
    graph = alg.generate_graph("ba:n=1500,m=3")
    expected, sizes = small.search(graph, variant), cpu.count(graph, variant, 2)
    assert sizes[0] == expected.calls
    assert (
        np.trim_zeros(sizes[1:], "b").tolist() == np.bincount(list(map(len, expected.cliques)))[1:].tolist()
    )


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("variant", ["degeneracy", "pivot", "plain"])
def test_only_roots_with_a_triangle_or_beside_a_long_list_are_searched(graph, variant, threads):
    ordered = order_for(variant, graph)
    later = [
        set(ordered.neighbours[a:b].tolist()) for a, b in zip(ordered.split, ordered.start[1:], strict=True)
    ]
    expected = set()
    for root in range(ordered.roots):
        for v in later[root]:
            if later[root] & later[v] or max(len(later[root]), len(later[v])) > cpu_triangles.LONG:
                expected |= {root, v}
    searched = set(np.flatnonzero(cpu_triangles.roots_to_search(ordered, threads)).tolist())
    assert searched == expected
    assert 0 < len(searched) < graph.vertex_count


def test_every_root_is_searched_where_most_have_a_triangle():
    ordered = order_for("degeneracy", alg.generate_graph("delaunay:n=500"))
    assert cpu_triangles.roots_to_search(ordered, 2).all()


def test_a_dense_core_in_a_sparse_graph_keeps_its_cliques():
    sparse = alg.generate_graph("ba:n=1500,m=2")
    core = np.array(np.triu_indices(cpu_triangles.LONG + 8, 1)) * 37
    graph = alg.Graph.from_edges(*np.hstack([[sparse.sources, sparse.targets], core]))
    assert not cpu_triangles.roots_to_search(order_for("degeneracy", graph), 2).all()
    expected, sizes = small.search(graph, "degeneracy"), cpu.count(graph, "degeneracy", 2)
    assert sizes[0] == expected.calls
    assert (
        np.trim_zeros(sizes[1:], "b").tolist() == np.bincount(list(map(len, expected.cliques)))[1:].tolist()
    )


@pytest.mark.parametrize(
    "spec",
    ["ba:n=20k,m=4,method=copy", "coauthor:n=3k", "road:n=9k", "rmat:scale=10,directed", "er:n=9,edges=0"],
)
def test_peeling_in_steps_gives_one_degeneracy_order_on_any_threads(spec, monkeypatch, notices):
    monkeypatch.setattr(cpu_peeling, "_SHARED_EDGES", 200)
    monkeypatch.setattr("algorithms.runtime.threads.SMALLEST_SHARE", 100)
    graph = alg.generate_graph(spec)
    orders = [order_for("degeneracy", graph, threads, in_steps=True) for threads in (1, 2, 3, 8)]
    assert all(np.array_equal(each.original, orders[0].original) for each in orders)
    assert sorted(orders[0].original.tolist()) == list(range(graph.vertex_count))
    assert {each.most_later for each in orders} == {max(nx.core_number(linked(graph)).values())}
    expected = alg.count_cliques(graph, backend="numba")
    monkeypatch.setattr(cpu, "_PEELED_IN_STEPS", 0)
    assert alg.count_cliques(graph, backend="numba", threads=3) == expected
