"""The judges pass every right answer of NetworkX's, in many shapes, and name what is wrong with any other."""

from collections import deque
from fractions import Fraction
from functools import cache
from math import inf
from random import Random

import networkx as nx
import numpy as np
import pytest

from algorithms.checking.case import Case
from algorithms.checking.cases import cases_for
from algorithms.checking.problems import PROBLEMS
from algorithms.checking.shrinking import shrunk
from algorithms.scripting.answer import answer_of, from_json, to_json


@cache
def cases(name):
    return cases_for(PROBLEMS[name], 1)


def fault(name, case, answer):
    found = PROBLEMS[name].fault_in(case, from_json(to_json(answer_of(answer))))
    return found and str(found)


def right_answers(name, G, *ends):
    match name:
        case "mst":
            T = nx.minimum_spanning_tree(G, algorithm="prim")
            weighed = [(v, u, w) for u, v, w in T.edges(data="weight")]
            return (
                T,
                T.edges,
                T.edges(data=True),
                weighed,
                set(map(frozenset, T.edges)),
                [e[::-1] for e in weighed],
            )
        case "shortest-paths" | "bfs":
            d = nx.shortest_path_length(G, *ends, weight="weight" if name != "bfs" else None)
            return d, dict.fromkeys(G, inf) | d, dict.fromkeys(G) | {v: np.float64(x) for v, x in d.items()}
        case "toposort":
            if not nx.is_directed_acyclic_graph(G):
                return [None]
            return nx.topological_sort(G), deque(nx.lexicographical_topological_sort(G))
        case "scc":
            parts = list(nx.strongly_connected_components(G))
            labels = {v: i for i, part in enumerate(parts) for v in part}
            return parts, map(sorted, parts), labels, dict(enumerate(parts)), {v: parts[labels[v]] for v in G}
        case "cliques":
            return nx.find_cliques(G), set(map(frozenset, nx.find_cliques(G)))
        case "max-flow":
            value, rows = nx.maximum_flow(G, *ends, capacity="weight")
            flow = {(u, v): rows[u][v] for u, v in G.edges}
            net = {
                (u, v): flow.get((u, v), 0) - flow.get((v, u), 0) for e in G.edges for u, v in (e, e[::-1])
            }
            return value, Fraction(value), rows, flow, net, (value, rows)
        case "matching":
            partner = nx.bipartite.maximum_matching(G, [v for v in G if G.nodes[v]["bipartite"]])
            return partner, [(u, v) for u, v in partner.items() if u < v]


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_right_answer_passes(name):
    for case in cases(name)[::7]:
        assert PROBLEMS[name].accepts(case)
        for answer in right_answers(name, case.graph.as_networkx(sides=True), *case.named_ends):
            assert fault(name, case, answer) is None, case


def is_right(name, G, ends, answer):
    """Decide by NetworkX alone."""
    right = right_answers(name, G, *ends)[0]
    match name:
        case "mst":
            T = nx.create_empty_copy(G)
            T.add_edges_from((u, v, G[u][v]) for u, v in answer)
            same_size = len(answer) == len(T.edges) == len(right.edges)
            return same_size and nx.is_forest(T) and abs(T.size("weight") - right.size("weight")) < 1e-9
        case "toposort":
            return sorted(answer) == sorted(G) and all(answer.index(u) < answer.index(v) for u, v in G.edges)
        case "scc" | "cliques":
            return sorted(map(sorted, answer)) == sorted(map(sorted, right))
        case "matching":
            return nx.is_matching(G, set(answer)) and 2 * len(answer) == len(right)
        case "max-flow":
            surplus = {v: sum(f * ((b == v) - (a == v)) for (a, b), f in answer.items()) for v in G}
            return surplus == dict.fromkeys(G, 0) | {ends[0]: -right, ends[1]: right}
    return answer == right


def a_guess(name, G, ends, random):
    vertices, edges = random.sample(list(G), len(G)), random.sample(list(G.edges), len(G.edges))
    cut = random.randint(0, len(G))
    return {
        "mst": edges[: random.randint(0, len(G))],
        "matching": edges[: random.randint(0, 2)],
        "toposort": vertices[random.random() < 0.1 :],
        "scc": [part for part in (vertices[:cut], vertices[cut:]) if part],
        "cliques": [*map(list, edges), *([v] for v in G if not G[v])][random.random() < 0.2 :],
        "max-flow": {(u, v): random.choice([0, G[u][v].get("weight")]) for u, v in edges},
    }.get(name, {v: random.randint(0, 1) for v in vertices[:cut]})


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_guess_passes_exactly_if_it_is_right(name):
    random, outcomes = Random(0), set()
    for case in cases(name)[:600]:
        G = case.graph.as_networkx(sides=True)
        guess = a_guess(name, G, case.named_ends, random)
        outcomes.add(right := is_right(name, G, case.named_ends, guess))
        assert (fault(name, case, guess) is None) == right, (case, guess)
    assert outcomes == {True, False}


def case_of(edges, directed=False, ends=()):
    listed = [("ABCD".index(u), "ABCD".index(v), int(w)) for u, v, w in edges.split()]
    return Case.of("ABCD", listed, directed, ends)


SQUARE, PATH = case_of("AB1 BC2 AC5 CD1", ends=[0]), case_of("AB1 BC1 CD1")
LOOP, DIAMOND = case_of("AB1 BA1 BC1", True), case_of("AB1 AC1 BC1 BD1 CD1", True, [0, 3])


@pytest.mark.parametrize(
    ("name", "case", "answer", "sentence"),
    [
        ("mst", SQUARE, None, "it returns nothing, and not a list of edges"),
        ("mst", SQUARE, [("A", "D")], "it takes A–D, which is not an edge of the graph"),
        ("mst", SQUARE, [("A", "B"), ("B", "A")], "it lists A–B twice"),
        ("mst", SQUARE, [("A", "B", 3)], "it gives A–B the weight 3, but that edge weighs 1"),
        ("mst", SQUARE, map(tuple, ["AB", "AC", "CD"]), "it takes A–C, of weight 5, where B–C, of weight 2, would do"),
        ("shortest-paths", SQUARE, {"A": 0, "B": 1, "C": 5}, "it gives C the distance 5, but A–B–C weighs 3"),
        ("shortest-paths", SQUARE, {"A": 0, "B": 0}, "it gives B the distance 0, but the shortest path, A–B, weighs 1"),
        ("shortest-paths", SQUARE, {"A": float("nan")}, "it gives A the distance nan, but it is the source, at 0"),
        ("bfs", SQUARE, {"A": 0, "B": 1}, "it gives C no level, but A–C has 1 edge"),
        ("bfs", case_of("", ends=[0]), {"A": 0, "B": -1}, "it gives B the level -1, but no path leads there from A"),
        ("toposort", LOOP, ["D"], "it returns [D] and not None, although A→B→A is a cycle"),
        ("toposort", DIAMOND, None, "it returns None, but the graph has no cycle"),
        ("toposort", DIAMOND, list("ACBD"), "it puts C before B, against the arc B→C"),
        ("scc", LOOP, map(set, "ABCD"), "it puts A and B in different components, although A→B→A joins them"),
        ("scc", LOOP, [list("ABC"), ["D"]], "it puts A and C in one component, but no path leads from C to A"),
        ("cliques", SQUARE, [["A", "B"]], "it reports {A, B}, which is not maximal, since C could be added"),
        ("max-flow", DIAMOND, 3, "it gives the value 3, but the arcs out of {A} can carry only 2"),
        ("max-flow", DIAMOND, {("A", "B"): 1}, "it has 1 flow into B, but 0 flow out"),
        ("max-flow", DIAMOND, {("A", "B"): 2}, "it sends 2 along A→B, whose capacity is 1"),
        (
            "max-flow", DIAMOND, dict.fromkeys(map(tuple, ["AB", "BC", "CD"]), 1),
            "its flow of 1 can grow by 1 along A→C→B→D, by taking back some of the flow on B→C",
        ),
        ("matching", PATH, [("B", "C")], "its matching has size 1, but swapping along A–B–C–D gives one of size 2"),
    ],
)  # fmt: skip
def test_a_fault_is_told_in_one_sentence(name, case, answer, sentence):
    assert fault(name, case, answer) == sentence


def test_the_cases_depend_only_on_the_seed():
    problem = PROBLEMS["scc"]
    assert cases_for(problem, 1) == cases("scc") != cases_for(problem, 2)


def test_shrinking_keeps_only_what_the_failure_needs():
    def has_a_cycle_and_a_heavy_edge(case):
        G = case.graph.as_networkx()
        return bool(nx.cycle_basis(G)) and any(w >= 10 for *_, w in G.edges(data="weight"))

    large = next(filter(has_a_cycle_and_a_heavy_edge, reversed(cases("mst"))))
    names, edges, _ = shrunk(large, has_a_cycle_and_a_heavy_edge).graph
    assert (names, sorted(w for *_, w in edges)) == (["A", "B", "C"], [1, 1, 10])
