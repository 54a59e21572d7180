import networkx as nx
import pytest

import algorithms as alg
from algorithms.cliques.cpu_largest import largest_clique


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "spec",
    [
        "er:n=40,p=0.8",
        "er:n=200,p=0.4",
        "er:n=60,p=0.3,directed",
        "coauthor:n=9000",
        "rmat:scale=8,loops,collisions=keep",
    ],
)
def test_the_size_is_that_of_networkxs_largest(spec, seed):
    graph = alg.generate_graph(f"{spec},seed={seed}")
    assert largest_clique(graph) == (max(map(len, nx.find_cliques(nx.Graph(graph.to_networkx())))), True)


def test_graphs_whose_answers_are_known():
    assert largest_clique(alg.Graph.from_edges([], [])) == (0, True)
    assert largest_clique(alg.Graph.from_edges([0], [0])) == (1, True)
    assert largest_clique(alg.generate_graph("complete:n=130")) == (130, True)
    assert largest_clique(alg.generate_graph("moon-moser:n=210")) == (
        70,
        True,
    )  # It has 3^70 maximal cliques.


def test_a_search_that_is_cut_short_says_so_and_gives_a_lower_bound():
    graph = alg.generate_graph("er:n=120,p=0.7")
    short, whole = largest_clique(graph, most_work=500), largest_clique(graph)
    assert whole.proven
    assert not short.proven
    assert 2 < short.size <= whole.size
