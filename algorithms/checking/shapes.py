"""The shapes of graph on which algorithms go wrong.

Each function gives edges among the vertices from 0 to n - 1, as (tail, head, length). Most run from a lower number to a
higher one. The lengths are what make the shape a trap, where it is one.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, product
from random import Random

from algorithms.checking.case import Edge

Shape = Callable[[int, Random], Iterator[Edge]]


def _at_random(n: int, count: int, random: Random) -> Iterator[Edge]:
    for _ in range(count):
        u, v = sorted((random.randrange(n), random.randrange(n)))
        yield u, v, random.randint(1, 9)


def _runs(n: int, longest: int, random: Random) -> list[range]:
    """Cut the vertices into runs of at most this length."""
    runs, start = [], 0
    while start < n:
        runs.append(range(start, min(start + random.randint(1, longest), n)))
        start = runs[-1].stop
    return runs


def sparse(n: int, random: Random) -> Iterator[Edge]:
    return _at_random(n, random.randint(n // 2, 3 * n), random)


def dense(n: int, random: Random) -> Iterator[Edge]:
    density = random.choice([0.4, 0.6, 0.8, 1]) * min(1, 14 / n)
    return ((u, v, random.randint(1, 9)) for u, v in combinations(range(n), 2) if random.random() < density)


def tree(n: int, random: Random) -> Iterator[Edge]:
    """Yield a tree, which may be a star or nearly a path, and a few more edges."""
    is_star, reach = random.random() < 0.25, random.choice([2, n])
    yield from ((0 if is_star else random.randrange(max(v - reach, 0), v), v, 1) for v in range(1, n))
    yield from _at_random(n, random.randint(0, 3), random)


def path(n: int, random: Random) -> Iterator[Edge]:
    """Yield a path, a cycle, or a path that runs into a cycle. They defeat too few rounds, and too short a search."""
    yield from ((u, v, 1) for u, v in pairwise(range(n)))
    yield from [(n - 1, random.choice([0, random.randrange(n)]), 2)] if random.random() < 0.6 else []


def detours(n: int, random: Random) -> Iterator[Edge]:
    """Yield a light path with heavier short cuts, so that the first way found is not the best, again and again."""
    yield from ((u, v, 1) for u, v in pairwise(range(n)))
    fans_out = random.random() < 0.4
    for u, v, _ in _at_random(n, random.randint(1, 2 * n), random):
        u, v = (u, n - 1) if fans_out else (u, v)
        yield u, v, 2 * (v - u) + random.randint(-1, 1)


def grid(n: int, random: Random) -> Iterator[Edge]:
    width = random.randint(2, 4)
    steps = ((u, v) for u in range(n) for v in (u + 1, u + width) if v < n and (v % width or v > u + 1))
    return ((u, v, 1) for u, v in steps if random.random() < 0.9)


def layers(n: int, random: Random) -> Iterator[Edge]:
    runs, density = (
        [range(1), *(range(r.start + 1, r.stop + 1) for r in _runs(n - 2, 4, random))],
        random.random(),
    )
    for one, following in pairwise([*runs, range(n - 1, n)]):
        pairs = product(one, following)
        yield from (
            (u, v, random.randint(1, 3)) for u, v in pairs if u == 0 or random.random() < 0.5 + density / 2
        )


def crossings(n: int, random: Random) -> Iterator[Edge]:
    """Yield separate routes from the first vertex to the last, with short cuts that each block two of them."""
    count = random.randint(2, max(2, n // 4))
    routes = [[0, *range(1 + i, n - 1, count), n - 1] for i in range(count)]
    capacity = random.choice([1, 1, 2, 5])
    for route in routes:
        yield from ((u, v, capacity) for u, v in pairwise(route))
    for one, other in pairwise(routes):
        for _ in range(random.randint(1, 2)):
            early, late = random.choice([1, 1, 2]), random.choice([2, 2, 3])
            yield one[min(early, len(one) - 1)], other[-min(late, len(other))], random.randint(1, capacity)


def to_and_fro(n: int, random: Random) -> Iterator[Edge]:
    """Yield ever longer routes that cross one edge forwards and backwards in turn, to undo its flow and redo it."""
    spare, middle, capacity = list(range(3, n - 1)), [1, 2], random.choice([1, 1, 3])
    if n < 4:
        return
    yield 1, 2, capacity
    for length in range(n):
        if len(spare) < 2 * length:
            return
        before, after, spare = spare[:length], spare[length : 2 * length], spare[2 * length :]
        for route in [0, *before, middle[0]], [middle[1], *after, n - 1]:
            yield from ((u, v, capacity) for u, v in pairwise(route))
        middle.reverse()


def bargains(n: int, random: Random) -> Iterator[Edge]:
    """Yield edges that cost far more the further they go, so that each vertex betters the offers before it."""
    density, power = random.choice([0.5, 0.8, 1]) * min(1, 16 / n), random.choice([2, 3])
    for u, v in combinations(range(n), 2):
        if v == u + 1 or random.random() < density:
            yield u, v, (v - u) ** power + random.randint(0, v - u - 1)


def rings(n: int, random: Random) -> Iterator[Edge]:
    """Yield cycles with chords, and edges that lead from one cycle to a later one."""
    for run in _runs(n, random.choice([2, 3, 5, 8]), random):
        yield from ((u, v, 1) for u, v in pairwise([*run, run[0]]))
        yield from ((random.choice(run), random.choice(run), 2) for _ in range(random.randint(0, 2)))
    yield from _at_random(n, random.randint(0, n), random)


def cliques(n: int, random: Random) -> Iterator[Edge]:
    """Yield cliques that overlap."""
    for _ in range(random.randint(1, 2 + n // 3)):
        members = sorted(random.sample(range(n), random.randint(1, min(n, random.choice([3, 4, 9])))))
        yield from ((u, v, 1) for u, v in combinations(members, 2))


def parts(n: int, random: Random) -> Iterator[Edge]:
    """Yield the edges between parts of up to three vertices, which give the most maximal cliques."""
    for one, other in combinations(_runs(min(n, 13), 3, random), 2):
        yield from ((u, v, 1) for u, v in product(one, other))


def knockout(n: int, random: Random) -> Iterator[Edge]:
    """Yield edges that join sets of equal size, lightest first, which makes a union-find's trees as deep as can be."""
    for v in range(1, n):
        half = v & -v
        yield random.randrange(v - half, v), random.randrange(v, min(v + half, n)), half.bit_length()
    yield from ((u, v, 9) for u, v, _ in _at_random(n, n, random))


def staircase(n: int, random: Random) -> Iterator[Edge]:
    """Yield a bipartite graph with one perfect matching, from which most early choices lead away."""
    density = random.random() * min(1, 12 / n)
    for odd, even in product(range(1, n, 2), range(0, n, 2)):
        if abs(odd - even) == 1 or (even < odd and random.random() < density):
            yield min(odd, even), max(odd, even), 1


def even_degrees(n: int, random: Random) -> Iterator[Edge]:
    """Yield a few perfect matchings together, so that no vertex is an easy first choice."""
    for _ in range(random.randint(2, 3)):
        odds = random.sample(range(1, n, 2), n // 2)
        yield from ((min(pair), max(pair), 1) for pair in zip(range(0, n, 2), odds, strict=False))


def bridged(n: int, random: Random) -> Iterator[Edge]:
    """Yield two bipartite blocks that each have a perfect matching, and a few tempting edges that lead between them."""
    middle = 2 * random.randint(1, max(n // 2 - 1, 1))
    for start, size in (0, min(middle, n)), (middle, n - middle):
        yield from ((start + u, start + v, 1) for u, v, _ in even_degrees(max(size, 0), random))
    for _ in range(random.randint(1, 3) if n > middle + 1 else 0):
        yield random.randrange(0, middle, 2), random.randrange(middle + 1, n, 2), 1


def pieces(n: int, random: Random) -> Iterator[Edge]:
    """Yield two shapes side by side, perhaps with one edge between them."""
    first = random.randint(1, max(n - 1, 1))
    for start, size in (0, first), (first, n - first):
        if size > 1:
            shape = random.choice(SHAPES)
            yield from ((start + u, start + v, length) for u, v, length in shape(size, random))
    yield from _at_random(n, random.randint(0, 1), random)


SHAPES: tuple[Shape, ...] = (
    sparse, sparse, sparse, dense, dense, tree, path, detours, grid, layers, crossings, rings, cliques, parts,
    knockout, staircase, even_degrees, to_and_fro, bargains, pieces, pieces,
)  # fmt: skip


def _line(n: int, _: Random) -> Iterator[Edge]:
    return ((u, v, 1) for u, v in pairwise(range(n)))


def _ring(n: int, random: Random) -> Iterator[Edge]:
    yield from (*_line(n, random), (n - 1, 0, 1))


def _lasso(n: int, random: Random) -> Iterator[Edge]:
    """Yield a cycle with a tail, so that a search from the first vertex meets it only on the way."""
    yield from (*_line(n, random), (n - 1, 2, 1))


def _spokes(n: int, _: Random) -> Iterator[Edge]:
    """Yield a star in which a few spokes go on for one more edge."""
    yield from ((0, v, 1) for v in range(1, n - 3))
    yield from ((u, v, 1) for u, v in zip((1, n // 2, n - 4), range(n - 3, n), strict=True))


def _fan(n: int, _: Random) -> Iterator[Edge]:
    """Yield as many separate routes from the first vertex to the last as there can be."""
    return (edge for v in range(1, n - 1) for edge in ((0, v, 1), (v, n - 1, 1)))


def _complete(n: int, _: Random) -> Iterator[Edge]:
    return ((u, v, (v - u) ** 2) for u, v in combinations(range(n), 2))


def _both_sides(n: int, _: Random) -> Iterator[Edge]:
    return ((u, v, 1) for u, v in combinations(range(n), 2) if (v - u) % 2)


EXTREMES: tuple[tuple[Shape, int], ...] = (
    *product((_line, _ring, _spokes, _fan), (40, 150)),
    (_lasso, 12),
    (_lasso, 40),
    (_complete, 12),
    (_complete, 17),
    (_both_sides, 24),
)
"""Shapes that go as far as they can in one respect, each with its number of vertices. They defeat fixed bounds."""
