"""Two runs in step. Each count of work is checked against one made without the meters."""

import re
from collections import Counter
from itertools import islice, pairwise, product

import networkx as nx
import pytest

from algorithms import rmat
from algorithms.cliques.calls import calls_by_variant
from algorithms.errors import InputError
from algorithms.graph import Graph
from tui.session.comparing.beats import LONGEST_BEAT, Comparison
from tui.session.comparing.sides import parse_side, spec_of
from tui.session.comparing.words import verdict_words
from tui.session.mode import Mode
from tui.session.sources import Source, open_source

GRAPHS = "towns", "islands", "ties", "follows", "er:n=25,p=0.12,weights=5,seed=3"


def compared(first, second, graph=None):
    return Comparison.of(first, second, graph and open_source(graph))


def work(comparison):
    return [side.work for side in comparison.beats[-1].sides]


def results(comparison):
    return comparison.results(comparison.beats[-1])


def verdict(comparison):
    return verdict_words(comparison, comparison.beats[-1], results(comparison))


def as_networkx(graph, kind=nx.Graph):
    G = kind()
    G.add_nodes_from(range(graph.vertex_count))
    rows = zip(graph.weights.tolist(), graph.sources.tolist(), graph.targets.tolist(), strict=True)
    G.add_weighted_edges_from((u, v, w) for w, u, v in sorted(rows, reverse=True) if u != v)
    return G


@pytest.mark.parametrize(
    ("text", "given"),
    [
        ("prim", {}),
        ("prim:source=Smith, John", {"source": "Smith, John"}),
        ("roll:n=30,method=copy", {"vertices": "30", "method": "copy"}),
        (
            "rmat:probabilities=0.4,0.2,0.2,0.2,loops,edge-factor=2",
            {"probabilities": "0.4,0.2,0.2,0.2", "loops": "true", "edge_factor": "2"},
        ),
    ],
)
def test_a_side_is_read(text, given):
    assert parse_side(text) == (text.partition(":")[0], given)


def test_a_side_is_written_as_it_is_read():
    text = "rmat:probabilities=1/4,1/4,1/4,1/4,directed=true,scale=3"
    assert spec_of(Mode.of(*parse_side(text))) == text


@pytest.mark.parametrize(
    ("first", "second", "graph", "message"),
    [
        ("prin", "bfs", None, "no algorithm 'prin'; did you mean prim"),
        ("prim", "rmat", None, "cannot share an input: rmat makes a graph, and prim takes one"),
        ("roll", "bfs", None, "cannot share an input: roll makes a graph, and bfs takes one"),
        ("roll", "roll", "towns", "roll makes its own graph"),
        ("cliques:plain", "cliques", None, "write variant=plain"),
        ("cliques", "cliques:varient=plain", None, "cliques: there is no parameter 'varient'; did you mean"),
        ("roll:n=9,vertices=8", "roll", None, "vertices is given twice"),
        ("prim", "prim:source=Q", None, "Q"),
        ("prim", "bfs", "ba:n=401,m=1", "too large to draw"),
    ],
)
def test_a_wrong_pair_is_refused(first, second, graph, message):
    with pytest.raises(InputError, match=message):
        compared(first, second, graph)


@pytest.mark.parametrize(
    ("first", "second", "labels"),
    [
        ("prim", "boruvka", ("Prim", "Borůvka")),
        ("prim", "prim:source=E", ("from A", "from E")),
        ("prim", "prim:source=A", ("first", "second")),
        ("cliques:variant=plain", "cliques", ("plain", "degeneracy")),
        ("rmat:probabilities=25,25,25,25", "rmat", ("even", "skewed")),
        ("rmat:probabilities=40,20,20,20", "rmat", ("40,20,20,20", "57,19,19,5")),
        ("rmat:edges=5", "rmat", ("edges=5", "R-MAT")),
        ("rmat", "rmat:directed,loops", ("undirected, no loops", "directed, loops")),
    ],
)
def test_the_sides_are_told_apart(first, second, labels):
    assert compared(first, second).labels == labels


@pytest.mark.parametrize("graph", GRAPHS)
def test_edges_examined_by_prim_and_boruvka(graph):
    comparison = compared("prim", "boruvka", graph)
    G = as_networkx(comparison.source.graph)
    forest, looks, rounds = nx.empty_graph(G), 0, 0
    while True:
        parts = list(nx.connected_components(forest))
        ways = [
            [(G[u][v]["weight"], *sorted((u, v))) for u, v in nx.edge_boundary(G, part)] for part in parts
        ]
        if not any(ways):
            break
        looks, rounds = looks + sum(map(len, ways)), rounds + 1
        forest.add_edges_from(min(out)[1:] for out in ways if out)
    assert work(comparison) == [2 * G.number_of_edges(), looks]
    assert [side.phases for side in comparison.beats[-1].sides] == [forest.number_of_edges(), rounds]
    assert verdict(comparison).startswith(
        f"Same result: both take the same {forest.number_of_edges()} edges."
    )


@pytest.mark.parametrize("graph", GRAPHS)
def test_edges_examined_by_bfs(graph):
    comparison = compared("bfs", "prim", graph)
    given = comparison.source.graph
    G = as_networkx(given, nx.DiGraph if given.directed else nx.Graph)
    assert work(comparison)[0] == sum(len(G[v]) for v in {0, *nx.descendants(G, 0)})


@pytest.mark.parametrize("graph", ["friends", "follows", "moon-moser:n=15"])
@pytest.mark.parametrize("variant", ["pivot", "degeneracy"])
def test_calls(graph, variant):
    comparison = compared("cliques:variant=plain", f"cliques:variant={variant}", graph)
    expected = calls_by_variant(comparison.source.graph, 10**6)
    assert work(comparison) == [expected["plain"], expected[variant]]
    assert [sum(side.by_depth) for side in comparison.beats[-1].sides] == work(comparison)


def test_comparisons_of_roulette_the_tree_and_copying():
    comparison = compared("roll:method=roulette,n=30", "roll:n=30")
    scans, descents = (
        [step for step in mode.steps() if step.event in ("pick", "repeat")] for mode in comparison.modes
    )
    assert work(comparison) == [sum(s.facts["u"] + 1 for s in scans), sum(s.depth - 1 for s in descents)]
    assert verdict(compared("roll:method=copy", "roll")).endswith("for roll against 0 for copy.")


def test_draws_and_degrees_of_rmat():
    comparison = compared("rmat:probabilities=25,25,25,25,scramble", "rmat")
    for mode, side, result in zip(
        comparison.modes, comparison.beats[-1].sides, results(comparison), strict=True
    ):
        model = mode.problem
        assert side.work == model.scale * (model.edges + side.step.state.collisions)
        G = as_networkx(rmat.generate_rmat(**mode.given, backend="python"))
        assert set(result.edges) == {tuple(sorted(edge)) for edge in G.edges}
        assert result.degrees == Counter(degree for _, degree in G.degree)
        assert result.words.endswith(f"largest degree {max(result.degrees)}")


def test_the_same_branch_is_searched_or_skipped_on_both_sides():
    comparison = compared("cliques:variant=plain", "cliques:variant=pivot", "friends")
    said = [
        [re.match(r"(\w+) (?:from )?(\w)", side.words).groups() for side in beat.sides]
        for beat in comparison.beats[1:9]
    ]
    assert [plain[1] for plain, _ in said] == [pivot[1] for _, pivot in said] == list("ABCDEFGH")
    assert [v for _, (verb, v) in said if verb == "skips"] == list("ABDEF")


def test_the_same_vertex_arrives_on_both_sides_even_if_one_picks_more():
    for beat in compared("roll:m=1,n0=4", "roll:m=3,method=roulette").beats[1:-2]:
        one, other = beat.sides
        assert one.finished or one.step.facts["v"] == other.step.facts["v"]


def test_a_side_that_has_finished_says_so_and_rests():
    beats = compared("prim", "boruvka", "towns").beats
    assert [beat.sides[1].finished for beat in beats].index(True) == 7
    assert {(beat.sides[1].words, beat.sides[1].gained) for beat in beats[7:]} == {("has finished", 0)}
    assert [beat.kind for beat in beats] == ["start", *["phase"] * 17, "verdict"]


def test_verdicts():
    assert verdict(compared("prim", "boruvka", "towns")).endswith(
        "64 edges examined for Borůvka against 32 for Prim, 2.0 times as many."
    )
    assert verdict(compared("prim", "bfs", "towns")) == (
        "Different results: they share 4 edges, and the others are drawn thick. Same work: 32 edges examined each."
    )
    assert verdict(compared("prim", "cliques", "towns")) == (
        "They answer different questions. Their steps differ in cost, so the bars are only a rough guide."
    )
    assert verdict(compared("rmat", "rmat:scramble")).startswith("The same graph, with its vertices numbered")
    assert "both take the same edge." in verdict(compared("prim", "bfs", "complete:n=2"))
    assert verdict(compared("rmat", "rmat")).startswith("Same result")
    assert verdict(compared("rmat:edges=5", "rmat:edges=5,directed")).startswith("Different graphs")


@pytest.mark.parametrize("vertices", [0, 1, 3])
def test_graphs_without_edges(vertices):
    source = Source("bare", Graph.from_edges([], [], names=list("abc"[:vertices])))
    for pair in product(["prim", "boruvka", "bfs", "cliques:variant=pivot"], repeat=2):
        comparison = Comparison.of(*pair, source)
        assert all(side.finished for side in comparison.beats[-1].sides)
        assert verdict(comparison).endswith(("each.", "rough guide."))


def test_opposite_arcs_are_different_results_with_their_own_weights():
    source = Source("both ways", Graph.from_edges([0, 1], [1, 0], [1, 9], names="AB", directed=True))
    comparison = Comparison.of("bfs", "bfs:source=B", source)
    assert verdict(comparison).startswith("Different results: they share no arc.")
    assert [result.words for result in results(comparison)] == ["1 arc, weight 1", "1 arc, weight 9"]
    assert verdict(Comparison.of("prim", "bfs:source=B", source)).startswith("Same result")


@pytest.mark.parametrize(
    ("graph", "why"), [("towns", "A–B, tied for the lightest way out"), ("clrs", "b, the lightest way out")]
)
def test_prim_admits_a_tie(graph, why):
    assert compared("prim", "bfs", graph).beats[1].sides[0].words.endswith(why)


def test_a_side_that_adds_nothing_says_why():
    looks = [beat.sides[0].words for beat in compared("bfs", "bfs", "towns").beats[1:-2:2]]
    assert [words.endswith("finds nothing new") for words in looks] == [False, False, False, True]
    assert compared("roll", "roll:m=3").beats[1].sides[1].words == "waits for the other side"


def test_no_beat_of_an_endless_run_is_long():
    comparison = compared("cliques:variant=plain", "cliques:variant=pivot", "complete:n=40")
    beats = list(islice(comparison.run(), 6))
    assert all(0 < after.steps - before.steps <= 2 * LONGEST_BEAT for before, after in pairwise(beats))
    assert comparison.ending is None
