"""What inspecting says, held to NetworkX and to counts made afresh from the events."""

from collections import Counter
from itertools import combinations, product

import networkx as nx
import pytest
from helpers import linked, pairs, random_graph

from lessons.engine.inspection import load_wording
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import Source, example, open_source

SEEDS = range(12)


def opened(name, graph=None, **given):
    mode = Mode.of(name, given, graph and Source("random", graph))
    return list(mode.steps()), ALGORITHMS[name].inspector(mode.problem)


def small_graph(seed):
    return random_graph(seed, 9)


def lightest(graph):
    G = nx.empty_graph(graph.vertex_count)
    for (u, v), weight in sorted(zip(pairs(graph), graph.weights.tolist(), strict=True), key=lambda e: -e[1]):
        if u != v:
            G.add_edge(u, v, weight=weight)
    return G


def words(inspector, step, *subject):
    return " ".join("".join(phrase.text for phrase in said) for said in inspector.tell(step, subject))


@pytest.mark.parametrize("seed", SEEDS)
def test_prim(seed):
    G, (steps, inspector) = lightest(graph := small_graph(seed)), opened("prim", small_graph(seed))
    names, tree, read, taken = graph.names, [], set(), set()
    for step in steps:
        tree += [step.facts["v"]] if step.event in ("plant", "add") else []
        read |= {step.facts["v"]} if step.event == "relax" else set()
        taken |= {step.facts["edge"]} if step.event == "add" else set()
        best = {}
        for v in G:
            facts = inspector.facts(step, ("vertex", v))
            assert facts.get("place") == (tree.index(v) + 1 if v in tree else None)
            ways = [(G[u][v]["weight"], *sorted((u, v)), u) for u in G[v] if u in read]
            if v not in tree and ways:
                best[v] = min(ways)[3]
                assert (facts["d"], facts["p"]) == (min(ways)[0], names[best[v]])
            elif v not in tree:
                assert "d = ∞" in words(inspector, step, "vertex", v)
        cut = [w for u, v, w in G.edges(data="weight") if (u in tree) != (v in tree)]
        for u, v in combinations(G, 2):
            said, is_edge = words(inspector, step, "edge", u, v), G.has_edge(u, v)
            assert ("No edge joins" in said) != is_edge
            assert ("crosses the cut" in said) == (is_edge and (u in tree) != (v in tree))
            assert ("It is in the tree" in said) == ((u, v) in taken)
            assert ("It is the best edge" in said or "taken next" in said) == (
                best.get(u) == v or best.get(v) == u
            )
            assert "taken next" not in said or G[u][v]["weight"] == min(cut)
            assert "close a cycle" not in said or nx.has_path(nx.Graph(list(taken)), u, v)


@pytest.mark.parametrize("seed", SEEDS)
def test_boruvka(seed):
    G, (steps, inspector) = lightest(graph := small_graph(seed)), opened("boruvka", small_graph(seed))
    names, forest, merged, picked = graph.names, nx.empty_graph(len(G)), nx.empty_graph(len(G)), set()

    def cheapest(ends, inside):
        ways = [(w, *sorted((u, v))) for u, v, w in G.edges(ends, data="weight") if v not in inside]
        return min(ways, default=None)

    for step in steps:
        if step.event == "add":
            forest.add_edge(*step.facts["edge"])
        elif step.event == "pick":
            picked.add(step.facts["root"])
        elif step.event == "merge":
            merged, picked = forest.copy(), set()
        picks = Counter()
        for part in nx.connected_components(merged):
            way = cheapest(part, part)
            picks.update([way[1:]] if part & picked else [])
            for v in part:
                facts = inspector.facts(step, ("vertex", v))
                assert facts["members"] == [names[u] for u in sorted(part)]
                assert facts["root"] in facts["members"]
                assert ("finished" in words(inspector, step, "vertex", v)) == (way is None)
                assert facts.get("pick") == ((names[way[1]], names[way[2]]) if part & picked else None)
                assert not facts["noted"] or facts["weight"] == cheapest([v], part)[0]
        for u, v in map(sorted, G.edges):
            facts = inspector.facts(step, ("edge", u, v))
            assert facts["taken"] == forest.has_edge(u, v)
            if not facts["taken"]:
                assert facts["inside"] == nx.has_path(merged, u, v)
                assert facts.get("pickers", 0) == picks[u, v]
                assert facts.get("dropped", True) or step.event == "merge"


@pytest.mark.parametrize("seed", SEEDS)
def test_bfs(seed):
    graph = small_graph(seed)
    G = nx.empty_graph(graph.vertex_count, nx.DiGraph if graph.directed else nx.Graph)
    G.add_edges_from((u, v) for u, v in pairs(graph) if u != v)
    (steps, inspector), level = opened("bfs", graph), nx.shortest_path_length(G, 0)
    parent = {v: min(u for u in level if level[u] == level[v] - 1 and v in G[u]) for v in level if v}
    depth, expanded = 0, set()
    for step in steps:
        depth += step.event == "assign"
        expanded |= {step.facts["u"]} if step.event == "expand" else set()
        visited = {v for v in level if level[v] <= depth}
        for v in G:
            facts = inspector.facts(step, ("vertex", v))
            assert facts["visited"] == (v in visited)
            if v in visited:
                assert (facts["level"], facts["parent"]) == (level[v], graph.names[parent.get(v, 0)])
                assert facts["waiting"] == (v not in expanded)
            else:
                assert facts.get("offer") == (graph.names[parent[v]] if parent.get(v) in expanded else None)
        for u, v in combinations(G, 2):
            said = words(inspector, step, "edge", u, v)
            child = v if parent.get(v) == u else u if parent.get(u) == v else None
            tried = any(a in expanded and b in G[a] for a, b in ((u, v), (v, u)))
            assert ("It is in the tree" in said) == (child in visited)
            assert ("not in the tree" in said) == (tried and child is None)


@pytest.mark.parametrize(("seed", "variant"), list(product(range(6), ["plain", "pivot", "degeneracy"])))
def test_cliques(seed, variant):
    G, (steps, inspector) = linked(small_graph(seed)), opened("cliques", small_graph(seed), variant=variant)
    cliques, found = list(map(frozenset, nx.find_cliques(G))), []
    order = [step.facts["v"] for step in steps if step.event == "peel"]
    for step in steps:
        found += [step.facts["R"]] if step.event == "report" else []
        R = set(step.state.R)
        for v in G:
            facts = inspector.facts(step, ("vertex", v))
            assert facts["cliques"] == sum(v in clique for clique in found)
            assert facts["shut_out"] == (v not in R and not set(G[v]) >= R)
            assert facts["tray"] not in ("P", "X") or set(G[v]) >= R
            if facts["tray"] == "X":
                assert all(clique in found for clique in cliques if clique >= R | {v})
            if facts["peeled"]:
                assert order[facts["place"] - 1] == v
                assert facts["later"] == len(set(G[v]) & set(order[facts["place"] :]))
        for u, v in combinations(G, 2):
            facts = inspector.facts(step, ("edge", u, v))
            assert facts["linked"] == G.has_edge(u, v)
            assert facts.get("cliques", 0) == sum(clique >= {u, v} for clique in found)


def test_a_count_of_only_the_first_cliques_says_so():
    steps, inspector = opened("cliques", open_source("moon-moser:n=18").graph)
    first = [step.facts["R"] for step in steps if step.event == "report"][:480]
    assert f"in {sum(9 in R for R in first)} of the first 480" in words(inspector, steps[-1], "vertex", 9)


@pytest.mark.parametrize(("method", "m"), list(product(["roll", "roulette", "copy"], [1, 3])))
def test_barabasi(method, m):
    steps, inspector = opened("roll", method=method, m=m, vertices=12)
    for step in [*steps, *steps[::-7]]:
        G = nx.Graph(step.state.edges.tolist())
        known = {v: inspector.facts(step, ("vertex", v)) for v in range(12)}
        settled = {v: facts for v, facts in known.items() if facts["arrived"] and not facts["is_new"]}
        for v, facts in settled.items():
            assert facts["degree"] == G.degree[v]
            assert method != "roll" or facts["size"] == sum(G.degree[u] == G.degree[v] for u in settled)
        if step.event not in ("promote", "close"):
            assert sum(facts["chance"] for facts in settled.values()) == pytest.approx(100)
        if step.event == "pick":
            u, v = step.facts["u"], step.facts["v"]
            said = words(inspector, step, "vertex", u)
            assert f"chance {G.degree[u]}/{2 * G.size()}" in said
            assert f"Vertex {v} has picked it" in said
        for u, v in combinations(range(12), 2):
            assert inspector.facts(step, ("edge", u, v))["exists"] == G.has_edge(u, v)


@pytest.mark.parametrize(("rule", "directed"), list(product(["redraw", "backtrack", "keep"], [False, True])))
def test_rmat(rule, directed):
    odds = 0.4, 0.1, 0.3, 0.2
    steps, inspector = opened(
        "rmat", scale=3, edges=14, probabilities=odds, collisions=rule, directed=directed, loops=directed
    )
    chance = Counter()
    for draws in product(range(4), repeat=3):
        row, column, share = 0, 0, 1
        for q in draws:
            share *= odds[q]
            q = 2 if q == 1 and row == column and rule == "backtrack" and not directed else q
            row, column = 2 * row + q // 2, 2 * column + q % 2
        chance[row, column] += 100 * share
    G = nx.empty_graph(8, nx.MultiDiGraph if directed else nx.MultiGraph)
    for step in (step for step in steps if step.event in ("start", "place")):
        G.add_edges_from([(step.facts["row"], step.facts["column"])] if step.event == "place" else [])
        for v in G:
            facts = inspector.facts(step, ("vertex", v))
            assert facts["degree"] == G.degree[v]
            assert facts["chance"] == pytest.approx(sum(p for cell, p in chance.items() if v in cell))
        for u, v in product(G, G):
            facts = inspector.facts(step, ("edge", u, v))
            assert facts["copies"] == G.number_of_edges(u, v)
            assert facts["chance"] == pytest.approx(chance[u, v] + chance[v, u] * (u != v and not directed))


RUNS = {
    "prim": ["towns"],
    "boruvka": ["towns"],
    "bfs": ["streets", "follows", "petersen"],
    "cliques": ["friends", "follows", "moon-moser:n=18"],
    "roll": [{"vertices": 7}],
    "rmat": [
        {"scale": 2, "edges": 5},
        {"scale": 2, "edges": 9, "collisions": "keep", "directed": True, "scramble": True},
    ],
}  # fmt: skip


@pytest.mark.parametrize("name", RUNS)
def test_every_sentence_can_be_said_and_every_subject_has_words(name):
    wording = load_wording(name)
    unsaid = {case for cases in (*wording.vertex, *wording.edge) for case in cases}
    for run in RUNS[name]:
        steps, inspector = (
            opened(name, open_source(run).graph) if isinstance(run, str) else opened(name, **run)
        )
        vertices = range(inspector.observer.vertex_count)
        subjects = {
            *(("vertex", v) for v in vertices),
            *map(inspector.edge_between, *zip(*product(vertices, vertices), strict=True)),
        }
        for step, subject in product(steps if len(steps) < 300 else steps[-1:], subjects):
            assert words(inspector, step, *subject)
            facts = inspector.facts(step, subject)
            for cases in getattr(wording, subject[0]):
                unsaid.discard(next((case for case in cases if case.holds(facts)), None))
    assert not unsaid


def test_an_algorithm_need_not_have_the_words(monkeypatch):
    monkeypatch.setattr("lessons.engine.folder.folder_of", lambda _: "engine")
    assert ALGORITHMS["prim"].inspector(example("towns").graph) is None
