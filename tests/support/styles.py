"""Seeded small graphs, written as plain text in the many ways that people and their tools write them."""

import random
from itertools import combinations, product
from typing import NamedTuple

TOWNS = ["Ayr", "Bath", "Cork", "Deal", "Ely", "Fife", "Gap", "Hull", "Ince", "Jura", "Kew", "Leek"]


class Drawn(NamedTuple):
    names: list[str]
    edges: list[tuple[int, int, str]]
    """Each has the smaller end first. Its weight is empty in a graph that has none."""

    def lists(self, both_ways):
        arcs = self.edges + [(v, u, w) for u, v, w in self.edges if both_ways]
        return [sorted((v, w) for tail, v, w in arcs if tail == u) for u in range(len(self.names))]

    @property
    def meaning(self):
        return len(self.names), sorted(
            (*sorted((self.names[u], self.names[v])), float(w or 1)) for u, v, w in self.edges
        )


def meaning_of(graph):
    names, rows = (
        graph.names[:],
        zip(graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist(), strict=True),
    )
    return len(names), sorted({(*sorted((names[u], names[v])), w) for u, v, w in rows})


def drawn(rng, naming, weighted):
    n = rng.randint(4, 12)
    pairs = {(rng.randrange(v), v) for v in range(1, n)}
    pairs |= set(rng.sample(list(combinations(range(n), 2)), rng.randint(0, n)))
    names = {
        "from 0": list(map(str, range(n))),
        "from 1": list(map(str, range(1, n + 1))),
        "letters": list("ABCDEFGHIJKL"[:n]),
        "words": TOWNS[:n],
        "tuples": [str(divmod(v, 3)) for v in range(n)],
    }[naming]
    weigh = rng.choice(
        [lambda: rng.randint(1, 9), lambda: rng.randint(1, 99), lambda: rng.randint(1, 99) / 10]
    )
    return Drawn(names, [(u, v, str(weigh()) if weighted else "") for u, v in sorted(pairs)])


def _rows(g, rng):
    rows = [[g.names[u], g.names[v], *filter(None, [w])] for u, v, w in g.edges]
    return rng.sample(rows, len(rows)) if rng.random() < 0.5 else rows


def _flat(g, neighbours):
    return [cell for v, w in neighbours for cell in (g.names[v], w) if cell]


def _headed(g, rng):
    return [["from", "to", "weight"][: 2 + bool(g.edges[0][2])], *_rows(g, rng)]


def _timed(g, rng):
    return [[*[*row, "1"][:3], 1_600_000_000 + rng.randrange(10**6)] for row in _rows(g, rng)]


def _named(both_ways, lone_lines=True, degrees=False):
    def write(g, rng):
        lists = zip(g.names, g.lists(both_ways), strict=True)
        return [[u, *[len(own)] * degrees, *_flat(g, own)] for u, own in lists if own or lone_lines]

    return write


def _unnamed(degrees):
    return lambda g, rng: [[*[len(own)] * degrees, *_flat(g, own)] for own in g.lists(True)]


def _under(counts, write):
    return lambda g, rng: [[{"n": len(g.names), "m": len(g.edges)}[c] for c in counts], *write(g, rng)]


def _cell(g, u, v):
    return next((w or "1" for a, b, w in g.edges if {a, b} == {u, v}), "0")


def _matrix(g, rng):
    return [[_cell(g, u, v) for v in range(len(g.names))] for u in range(len(g.names))]


def _every_pair(g, rng):
    pairs = product(range(len(g.names)), repeat=2)
    return [["i", "j", "value"], *([g.names[u], g.names[v], _cell(g, u, v)] for u, v in pairs)]


def _metis(g, rng):
    return [[len(g.names), len(g.edges), *["1"] * bool(g.edges[0][2])], *_unnamed(False)(g, rng)]


NUMBERS = "from 0", "from 1"
ANY = *NUMBERS, "letters", "words"
STYLES = {
    "edges": (_rows, ANY, " ,;\t"),
    "edges under a header": (_headed, ANY, " ,;\t"),
    "edges with a kind": (lambda g, rng: [[*row, rng.choice(["road", "rail"])] for row in _rows(g, rng)], ANY, ",;\t"),
    "edges with a time": (_timed, ANY, " ,"),
    "edges between tuples": (_rows, ["tuples"], " ,;\t"),
    "edges under n m": (_under("nm", _rows), ANY, " "),
    "edges under n": (_under("n", _rows), NUMBERS, " "),
    "edges under m": (_under("m", _rows), NUMBERS, " "),
    "edges under n n m": (_under("nnm", _rows), ["from 1"], " "),
    "lists": (_named(True), ANY, " ,;\t"),
    "lists one way": (_named(False), ANY, " ,;"),
    "lists one way, without lone lines": (_named(False, lone_lines=False), ANY, " ,;"),
    "lists of tuples": (_named(False), ["tuples"], " "),
    "lists under n": (_under("n", _named(True)), NUMBERS, " "),
    "lists with degrees": (_under("n", _named(True, degrees=True)), NUMBERS, " "),
    "lists after a colon": (lambda g, rng: [[f"{u}:", *rest] for u, *rest in _named(True)(g, rng)], ANY, " "),
    "neighbours alone": (_unnamed(False), NUMBERS, " ,"),
    "neighbours under n": (_under("n", _unnamed(False)), NUMBERS, " "),
    "degrees and neighbours": (_under("n", _unnamed(True)), NUMBERS, " "),
    "METIS": (_metis, ["from 1"], " "),
    "matrix": (_matrix, ["from 0"], " ,\t"),
    "matrix under n": (_under("n", _matrix), ["from 0"], " "),
    "every pair": (_every_pair, ANY, ","),
}  # fmt: skip


def written(style, seed):
    """Returns a file's text, and what it means: the number of vertices, and the edges by name."""
    rng, (write, namings, separators) = random.Random(f"{style}{seed}"), STYLES[style]
    graph, separator = drawn(rng, rng.choice(namings), weighted=seed % 2), rng.choice(separators)
    return "".join(separator.join(map(str, row)) + "\n" for row in write(graph, rng)), graph.meaning
