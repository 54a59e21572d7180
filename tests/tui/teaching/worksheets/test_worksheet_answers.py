"""Each sheet is solved from its printed text, by its printed rules and without the steppers, and checked by its key."""

import json
import re
from fractions import Fraction
from itertools import accumulate, product
from math import ceil

import networkx as nx
import pytest


@pytest.fixture
def printed(run):
    def printed(arguments):
        code, out, err = run("trace", *arguments.split(), "--worksheet", "--variants", 3)
        assert code == 0, err
        parts = out.replace("\\", "").split("<div")
        return list(zip(parts[:3], parts[3:], strict=True))

    return printed


def tables(text):
    """Each as its rows, with the headings first."""
    found = [table.splitlines() for table in re.findall(r"(?m)(?:^\|.*\n)+", text)]
    return [
        [[cell.strip() for cell in line[1:-1].split("|")] for line in (top, *rest)] for top, _, *rest in found
    ]


def graph_of(sheet):
    """Its vertices are numbered in the order that the sheet gives."""
    (_, heading), *rows = tables(sheet)[0]
    names = re.search(r"order of the vertices is (.*?)\. ", sheet)[1].split(", ")
    graph = nx.empty_graph(len(names), nx.DiGraph if "arcs" in heading else nx.Graph)
    for name, others in rows:
        for other, weight in re.findall(r"([^ ,]+)(?: \((.*?)\))?", others.replace("none", "")):
            graph.add_edge(names.index(name), names.index(other), weight=int(weight or 1))
    return graph, names


def ways_out(graph, inside):
    return sorted((w, *sorted((u, v))) for u, v, w in nx.edge_boundary(graph, inside, data="weight"))


@pytest.mark.parametrize("arguments", ["towns", "ties --source C", "islands", "petersen"])
def test_prim(printed, arguments):
    for sheet, key in printed(f"prim {arguments}"):
        graph, names = graph_of(sheet)
        inside, total = set(), 0
        for row in tables(key)[1][1:]:
            if out := ways_out(graph, inside):
                weight, *ends = out[0]
                (v,), edge, total = set(ends) - inside, "–".join(names[u] for u in ends), total + weight
            else:
                v = min(set(graph) - inside) if inside else names.index(re.search(r"from (\w+)\.", sheet)[1])
                edge = "–"
            inside.add(v)
            cells = ["–" if u in inside else "∞" for u in graph]
            for weight, *ends in reversed(ways_out(graph, inside)):
                u, p = sorted(ends, key=inside.__contains__)
                cells[u] = f"{weight}/{names[p]}"
            assert row[1:] == [names[v], edge, *cells]
        assert inside == set(graph)
        assert f"**Answer: {total}.**" in key


@pytest.mark.parametrize("arguments", ["towns", "ties", "islands", "clrs"])
def test_boruvka(printed, arguments):
    for sheet, key in printed(f"boruvka {arguments}"):
        graph, names = graph_of(sheet)
        forest, rows = nx.empty_graph(len(names)), []
        for number in "12345":
            for part in sorted(map(sorted, nx.connected_components(forest))):
                for weight, u, v in ways_out(graph, part)[:1]:
                    members = "{" + ", ".join(names[w] for w in part) + "}"
                    rows.append([number, members, f"{names[u]}–{names[v]}", str(weight)])
                    forest.add_edge(u, v, weight=weight)
        assert [row for row in tables(key)[1][1:] if row[1]] == rows
        assert f"**Answer: {nx.minimum_spanning_tree(graph).size('weight'):g}.**" in key


@pytest.mark.parametrize("arguments", ["streets", "follows", "towns --source E"])
def test_bfs(printed, arguments):
    for sheet, key in printed(f"bfs {arguments}"):
        graph, names = graph_of(sheet)
        source = names.index(re.search(r"first from (\w+),", sheet)[1])
        levels, parents, rows = nx.shortest_path_length(graph, source), {source: "–"}, []
        for u in sorted(levels, key=lambda u: (levels[u], u)):
            fresh = sorted(graph[u].keys() - parents.keys())
            parents |= dict.fromkeys(fresh, names[u])
            rows.append([names[u], str(levels[u]), parents[u], ", ".join(names[v] for v in fresh) or "none"])
        assert [row[1:] for row in tables(key)[1][1:]] == rows
        assert f"**Answer: {', '.join(names[v] for v in graph if v not in levels) or 'none'}.**" in key


def calls(N, R, P, X, pivoting):
    pivot = min(P | X, key=lambda u: (-len(P & N[u]), u not in X, u)) if pivoting and P else None
    yield R, P, X, pivot
    for v in sorted(P - N.get(pivot, set())):
        yield from calls(N, R | {v}, P & N[v], X & N[v], pivoting)
        P, X = P - {v}, X | {v}


@pytest.mark.parametrize(
    ("graph", "variant"), [*product(["friends", "follows"], ["plain", "pivot", "degeneracy"])]
)
def test_cliques(printed, graph, variant):
    for sheet, key in printed(f"cliques {graph} --variant {variant} --questions 80"):
        links, names = graph_of(sheet)
        links = links.to_undirected(reciprocal=True) if links.is_directed() else links
        N = {v: set(links[v]) for v in links}
        left, order, made = set(N), [], []
        while left and "Peel" in sheet:
            order.append(v := min(left, key=lambda u: (len(N[u] & left), u)))
            left.remove(v)
            made += calls(N, {v}, N[v] & left, N[v] - left, True)
        if order:
            assert tables(key)[1][1][1:] == [names[v] for v in order]
        made = made or list(calls(N, set(), left, set(), "pivot" in sheet))
        for row, (*sets, pivot) in zip(tables(key)[-1][1:], made, strict=True):
            assert [set(map(names.index, re.findall(r"\w+", cell))) for cell in row[1:4]] == sets
            assert row[4:-1] == [names[pivot] if pivot is not None else "–"] * (variant != "plain")
        listed = re.findall(r"\{(.*?)\}", key.partition("**Answer")[2])
        assert sorted(listed) == sorted(
            ", ".join(names[v] for v in sorted(c)) for c in nx.find_cliques(links)
        )


def cell_of(path):
    return tuple(int("0" + "".join(str(q >> bit & 1) for q in path), 2) for bit in (1, 0))


def descend(sheet, path, draws, allowed):
    a, b, c, d = map(Fraction, re.search(r"chances (\S+), (\S+), (\S+) and (\S+)\. ", sheet).groups())
    for r in draws.split()[len(path) :]:
        folded = "b's chance goes to c" in sheet and set(path) <= {0, 3}
        chances = [
            p * allowed((*path, q)) for q, p in enumerate([a, 0, b + c, d] if folded else [a, b, c, d])
        ]
        assert Fraction(r) * sum(chances) not in accumulate(chances)
        path += (sum(Fraction(r) * sum(chances) > bound for bound in accumulate(chances)),)
    return path


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "--scale 3 --edges 4 --probabilities 1/3,1/3,1/6,1/6",
        "--scale 3 --collisions keep --directed",
        "--scale 3 --collisions backtrack --edges 10",
        "--scale 2 --collisions backtrack --edges 10 --directed --loops",
        "--preset graph500 --scale 6 --part 2/2",
        "--probabilities 99,0.5,0.5,0 --scale 4 --edges 30 --questions 999",
    ],
)
def test_rmat(printed, arguments):
    for sheet, key in printed(f"rmat {arguments}"):
        filled, edges, rows = set(), 0, tables(sheet)[0][1:]
        scale, stop = len(rows[0][1].split()), re.search(r"Stop early if you reach (\d+)", sheet)

        def has_room(path, sheet=sheet, filled=filled, scale=scale):
            if len(path) < scale:
                return any(has_room((*path, q)) for q in range(4))
            row, column = cell = cell_of(path)
            banned = row == column and "a cell on the diagonal" in sheet
            return not banned and (cell not in filled or "still makes an edge" in sheet)

        answers = iter(tables(key)[0][1:])
        for _, draws, *rest in rows:
            if stop and edges == int(stop[1]):
                break
            *_, cell, outcome = next(answers)
            path = descend(sheet, (), draws, lambda _: True)
            assert (cell, outcome == "edge") == ("{}, {}".format(*cell_of(path)), has_room(path))
            if not has_room(path) and "spare" in sheet:
                block = next(path[:k] for k in reversed(range(scale)) if has_room(path[:k]))
                path = descend(sheet, block, rest[0], has_room)
                assert outcome.endswith(": {}, {}".format(*cell_of(path)))
            if has_room(path):
                filled |= {cell_of(path), cell_of(path)[:: -1 if "mirror" in sheet else 1]}
                edges += 1
        assert edges
        assert not list(answers)


def trees(text):
    """Each as a dict from a bucket's path to its degree and members."""
    return [
        {
            tuple(way.replace("the root", "").split()): (int(degree), members.split(", "))
            for way, degree, members in re.findall(
                r" ([a-z ]+) is the bucket of degree (\d+) \((.*?)\)", line
            )
        }
        for line in re.findall(r"by the way from its root:\*\*(.*)", text)
    ]


def weight(tree, path):
    return sum(degree * len(members) for way, (degree, members) in tree.items() if way[: len(path)] == path)


def enter(tree, v, degree):
    if degree not in (own for own, _ in tree.values()):
        path = ()
        while path not in tree:
            path = min((*path, "left"), (*path, "right"), key=lambda way: weight(tree, way))
        tree[(*path, "left")], tree[(*path, "right")] = tree.pop(path), (degree, [])
    next(members for own, members in tree.values() if own == degree).append(v)


def promoted(tree, u):
    degree, members = next(bucket for bucket in tree.values() if u in bucket[1])
    members[members.index(u)] = members[0]
    del members[0]
    enter(tree, u, degree + 1)
    if members:
        return tree
    *parent, _ = next(way for way, bucket in tree.items() if not bucket[1])
    k = len(parent)
    return {
        way[:k] + way[k + (list(way[:k]) == parent) :]: bucket for way, bucket in tree.items() if bucket[1]
    }


@pytest.mark.parametrize(
    "arguments", ["", "--m 1 --seed 5", "--m 3 --n0 3 --questions 5", "--vertices 6", "--n0 30 --vertices 50"]
)
@pytest.mark.parametrize("method", ["roll", "roulette", "copy"])
def test_roll(printed, method, arguments):
    for sheet, key in printed(f"roll --method {method} {arguments}"):
        ends = re.findall(r"\d+", re.search(r"Edges:.*", sheet)[0])
        tree, m = next(iter(trees(sheet)), None), int(re.search(r"chooses (\d+)", sheet)[1])
        for number, task in enumerate(sheet.split("Choose the targets of vertex ")[1:], 1):
            v, targets = task.partition(",")[0], []
            draws = (Fraction(draw) for table in tables(task) for draw in table[0][1:])
            while len(targets) < m:
                path = ()
                while tree and path not in tree:
                    r = ceil(next(draws) * weight(tree, path))
                    path += ("left" if r <= weight(tree, (*path, "left")) else "right",)
                among = tree[path][1] if tree else ends if method == "copy" else sorted(ends, key=int)
                u = among[ceil(next(draws) * len(among)) - 1]
                targets += [u] * (u not in targets)
            assert re.findall(r"The targets are (.*?)\.", key)[number - 1] == ", ".join(targets)
            for u in targets:
                ends += [v, u]
                tree = tree and promoted(tree, u)
            if tree:
                enter(tree, v, m)
                assert trees(key)[number] == tree
        assert ends == re.findall(r"\d+", re.search(r"Edges:.*", key)[0])


def test_long_weights_are_rounded_without_changing_the_forest(run):
    _, out, err = run("trace", "prim", "delaunay:n=12", "--worksheet")
    assert "weights are rounded" in err
    assert not re.search(r"\.\d{6}", out)
    steps = map(json.loads, run("trace", "prim", "delaunay:n=12", "--json").out.splitlines())
    edges = ["–".join(step["facts"]["edge"]) for step in steps if step["event"] == "add"]
    assert [row[2] for row in tables(out)[-1][2:]] == edges
