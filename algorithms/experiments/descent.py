"""What one pick costs in a ROLL-tree, against roulette, the best possible tree and the entropy.

Each figure is the expected cost of the next pick on the finished graph, so it has no sampling noise of its own.
"""

import heapq
from collections.abc import Iterator, Sequence

import numpy as np

from algorithms import barabasi
from algorithms.experiments.study import Cell, Experiment, Section, Spread, Trials, curves_of
from algorithms.stepping.parameters import Parameter, whole


def huffman_length(weights: Sequence[int]) -> float:
    """Return the weighted mean depth of the leaves in the best binary tree for these weights."""
    heap, total = sorted(weights), 0
    while len(heap) > 1:
        merged = heapq.heappop(heap) + heapq.heappop(heap)
        heapq.heappush(heap, merged)
        total += merged
    return total / heap[0]


def costs(vertices: int, m: int, seed: int) -> tuple[float, float, float, float, int]:
    """Grow a graph, and return what its next pick would cost.

    The figures are the comparisons made by roulette, the ROLL-tree and Huffman's tree, then the entropy of the
    buckets' weights, and the number of buckets.
    """
    from algorithms.barabasi import cpu, cpu_roll

    sources, targets, growth = cpu.grow(barabasi.configure({"vertices": vertices, "m": m, "seed": seed}))
    assert growth
    weights, depths = cpu_roll.buckets(growth)
    chances = weights / weights.sum()
    # A scan for vertex v passes v + 1 vertices, and each end of an edge is as likely as any other.
    scan = 1 + (sources.mean() + targets.mean()) / 2
    return (
        float(scan),
        float(chances @ depths),
        huffman_length(weights.tolist()),
        float(-chances @ np.log2(chances)),
        len(weights),
    )


def sections(trials: Trials, vertices: int, m: int) -> Iterator[Section]:
    steps = (round(10 ** (half / 2)) for half in range(3, 17))
    sizes = [*(n for n in steps if 2 * m < n < vertices * 0.9), vertices]
    trials.plan(len(sizes) * trials.graphs)
    rows: list[list[Cell]] = []
    for n in sizes:
        samples = [costs(n, m, seed) for seed in trials.seeds(f"Growing {n:,} vertices")]
        rows.append([n, *map(Spread.of, zip(*samples, strict=True))])
    columns = ["vertices", "roulette", "ROLL-tree", "Huffman", "entropy", "buckets"]
    yield Section(
        "The tree against roulette",
        "Roulette's scan grows in proportion to the graph. The descent follows the entropy of the buckets' weights.",
        "vertices",
        "comparisons a pick",
        curves_of(columns, rows, (1, 2)),
        [*columns[:3], columns[5]],
        [[*row[:3], row[5]] for row in rows],
    )
    yield Section(
        "The tree against the optimum",
        "No binary tree over the same buckets beats Huffman's, and that is within one comparison of their entropy.",
        "vertices",
        "comparisons a pick",
        curves_of(columns, rows, (2, 3, 4)),
        [columns[0], *columns[2:5]],
        [[row[0], *row[2:5]] for row in rows],
        log_y=False,
    )


EXPERIMENT = Experiment(
    "descent",
    "The ROLL-tree's descent",
    (
        Parameter("vertices", "In the largest graph.", whole(10, 10**8), 100_000),
        Parameter("m", "Links made by each new vertex.", whole(1, 100), 3),
    ),
    sections,
)
