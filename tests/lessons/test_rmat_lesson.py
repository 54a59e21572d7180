"""The claims of R-MAT's lesson that its own `expect` cannot check."""

from collections import Counter
from itertools import pairwise

import pytest

from algorithms.rmat import generate_rmat
from tui.session.mode import Mode
from tui.views import view_of


def degrees(**given):
    graph = generate_rmat(**given, backend="python")
    return Counter([*graph.sources.tolist(), *graph.targets.tolist()])


def test_the_tail_begins_with_vertex_0_and_then_the_eight_with_one_bit():
    (hub, highest), *next_eight = degrees(scale=8, edges=600, directed=True).most_common(9)
    assert hub == 0
    assert {v for v, _ in next_eight} == {1 << bit for bit in range(8)}
    assert highest > 2 * next_eight[0][1]


def test_each_1_bit_cuts_the_degree_to_about_a_third():
    mode = Mode.of("rmat", {"scale": 8, "edges": 600, "directed": True})
    columns = view_of(mode).charts()["bits"](list(mode.steps())).columns
    assert all(2.5 < more.value / less.value < 3.5 for more, less in pairwise(columns[:4]))


@pytest.mark.parametrize("a", [0.57, 0.65, 0.8, 0.97])
def test_raising_a_alone_does_not_solve_the_challenge(a):
    others = [(1 - a) * share / 43 for share in (19, 19, 5)]
    assert max(degrees(scale=6, edges=120, probabilities=[a, *others]).values()) < 120 / 3
