"""The cases that every script is tried on: each shape at many sizes, with awkward weights, names and orders."""

from collections.abc import Callable, Iterator
from itertools import islice, product
from random import Random

from algorithms.checking import shapes
from algorithms.checking.case import Case, Edge
from algorithms.checking.problems import Problem

_COUNTS = {(1, 3): 120, (4, 6): 700, (7, 10): 1000, (11, 18): 420, (19, 40): 130, (41, 140): 20}
"""How many cases have from so many to so many vertices. A sound recursion stays within Python's limit on them all."""
_SAMPLE = {(4, 7): 60}

Weigher = Callable[[float, Random], float]
_POSITIVE_WHOLE: tuple[Weigher, ...] = (
    *[lambda length, _: max(length, 1)] * 4,
    lambda *_: 1,
    lambda _, random: random.randint(1, 2),
    lambda _, random: random.randint(1, 4),
    lambda _, random: random.randint(1, 20),
    lambda _, random: random.randint(1, 150),
    lambda _, random: random.randint(1, 9) * 10 ** random.randint(0, 6),
    lambda _, random: random.randint(1, 9) * 10**10 + random.randint(0, 2),
)
_ZERO: tuple[Weigher, ...] = (
    lambda _, random: random.randint(0, 2),
    lambda _, random: random.choice([0, 0, 1, 5]),
)
_FRACTIONAL: tuple[Weigher, ...] = (
    lambda _, random: random.randint(1, 12) / 4,
    lambda _, random: random.randint(1, 99) / 100,
    lambda _, random: 1 + random.randint(0, 9) / 10 ** random.choice([3, 7]),
)
_NEGATIVE: tuple[Weigher, ...] = (
    lambda _, random: random.randint(-4, 4),
    lambda _, random: random.randint(-30, -1) / 2,
)
_WEIGHERS = {
    "none": (*[lambda *_: 1] * 8, *_POSITIVE_WHOLE[5:9], *_ZERO[:1]),  # Weights must make no difference.
    "positive": (*_POSITIVE_WHOLE[:-1], *_FRACTIONAL[:1]),
    "whole": (*_POSITIVE_WHOLE, *_ZERO),
    "from 0": (*_POSITIVE_WHOLE, *_ZERO, *_FRACTIONAL),
    "any": (*_POSITIVE_WHOLE, *_ZERO, *_FRACTIONAL, *_NEGATIVE),
}

# S and T are left out, since a sound script may add a source and a sink by those names.
_ALPHABET = "ABCDEFGHIJKLMNOPQRUVWXYZ"
LETTERS = [*_ALPHABET, *map("".join, islice(product(_ALPHABET, repeat=2), 200))]
_RUN_TOGETHER = ["1", "2", "12", "11", "21", "22", "112", "121", "10", "0", "111", "211", "122", "212"]
_WORDS = ["a", "A", "b", "B", "ab", "Ab", "ba", "aa", "a b", "a-b", "a,b", "b,a", "a_b", "é"]


def cases_for(problem: Problem, seed: int, sample: bool = False) -> list[Case]:
    """Return the cases, smallest first and none twice. A `sample` is enough to tell what a script is for."""
    random, found = Random(f"{problem.name} {seed}"), {}
    for (least, most), count in (_SAMPLE if sample else _COUNTS).items():
        for _ in range(count):
            case = _case(problem, random.randint(max(least, problem.ends), most), random)
            found[repr(case)] = case
    found |= {repr(case): case for case in ([] if sample else _extremes(problem, random))}
    return sorted(found.values(), key=lambda case: sum(case.size))


def _extremes(problem: Problem, random: Random) -> Iterator[Case]:
    for (shape, n), directed in product(shapes.EXTREMES, problem.directed):
        edges = [(u, v, 1 if problem.weights == "none" else length) for u, v, length in shape(n, random)]
        case = Case.of(LETTERS[:n], edges, directed, [0, n - 1][: problem.ends])
        # In the last order, each even vertex of a path takes the partner that the one before it will need.
        orders = range(n), range(n)[::-1], [*range(2, n, 2), 0, *range(1, n, 2)]
        if Problem.accepts(problem, case):  # A teacher's file is asked only in a child process.
            yield from map(case.keeping, orders[:1] if len(edges) > 4 * n else orders)


def _case(problem: Problem, n: int, random: Random) -> Case:
    directed = random.choice(problem.directed)
    shape = random.choice(random.choice([shapes.SHAPES] * 2 + [problem.traps]))
    edges = list(shape(n, random)) if n > 1 else []
    if problem.shape == "bipartite":
        edges = _between_sides(n, edges, random)
    if directed:
        edges = _pointed(edges, problem.shape == "acyclic", random)
    weigh = random.choice(_WEIGHERS[problem.weights])
    ends = [0, n - 1][: problem.ends] if random.random() < 0.7 else random.sample(range(n), problem.ends)
    case = Case.of(
        _names(n, random), [(u, v, weigh(length, random)) for u, v, length in edges], directed, ends
    )
    # The order of the vertices is also that of the edges, and of each vertex's neighbours.
    orders = [range(n), range(n)[::-1], [*range(0, n, 2), *range(n)[::-1][n % 2 :: 2]]]
    return case.keeping(random.choice(orders) if random.random() < 0.35 else random.sample(range(n), n))


def _between_sides(n: int, edges: list[Edge], random: Random) -> list[Edge]:
    side = [v % 2 for v in range(n)] if random.random() < 0.75 else [random.random() < 0.35 for _ in range(n)]
    return [(u, v, length) for u, v, length in edges if side[u] != side[v]]


def _pointed(edges: list[Edge], mostly_acyclic: bool, random: Random) -> list[Edge]:
    """Turn some arcs round, or give them opposites."""
    if mostly_acyclic and random.random() < 0.6:
        return [(min(u, v), max(u, v), length) for u, v, length in edges]
    one = 1 / max(len(edges), 1)
    turned, doubled = random.choice(
        [(0, 0), (0, 0), (one, 0), (0, one), (0.2, 0), (0.5, 0), (0, 0.4), (0.3, 0.3), (0, 1)]
    )
    arcs = [(v, u, length) if random.random() < turned else (u, v, length) for u, v, length in edges]
    return arcs + [(v, u, random.randint(1, 3)) for u, v, _ in arcs if random.random() < doubled]


def _names(n: int, random: Random) -> list[str]:
    pools = [LETTERS, LETTERS, [str(i) for i in range(n)], [str(i) for i in range(1, n + 1)]]
    names = random.choice(pools)[:n]
    if n <= len(_WORDS) and random.random() < 0.3:
        pool = random.choice([_RUN_TOGETHER, _RUN_TOGETHER, _WORDS])
        return random.sample(pool[: n + 2], n)
    return names if random.random() < 0.3 else random.sample(names, n)
