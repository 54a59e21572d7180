from collections import Counter
from functools import cache
from math import log2, sqrt

import pytest
from helpers import with_mistake

from algorithms.barabasi.tree import buckets, node_at
from algorithms.experiments.descent import costs
from lessons.engine.lesson import open_lesson
from tui.figure.picture import Viewport
from tui.figure.spotlight import is_among
from tui.session.mode import Mode
from tui.teaching.course import prepare
from tui.views import view_of


@cache
def pages():
    return [
        (" ".join("".join(run.text for run in block.runs) for block in slide.blocks), slide)
        for slide in prepare(open_lesson("roll"))
    ]


def page(phrase):
    (found,) = (pair for pair in pages() if phrase in pair[0])
    return found


def chart(name, given, mistaken=False):
    mode = with_mistake(Mode.of("roll", given), mistaken)
    return view_of(mode).charts()[name](list(mode.steps()))


def test_most_of_the_first_graph_has_two_or_three_links():
    degrees = Counter(page("have two or three")[1].outcome.steps[-1].state.edges.ravel().tolist())
    assert sum(k in (2, 3) for k in degrees.values()) > len(degrees) / 2


def test_the_worked_newcomer_meets_the_weights_that_the_text_gives():
    steps = page("8/14 × 4/8 = 4/14")[1].outcome.steps
    first, second, pick = steps[18:21]
    assert [(s.facts["left"], s.facts["total"], s.facts["went_left"]) for s in (first, second)] == [
        (8, 14, True),
        (4, 8, False),
    ]
    assert page("4 against 6, then 0 against 4")[1].outcome.steps[23].state.path == "LRR"
    weights = {path: node_at(pick.state.root, path).weight for path in ("L", "R", "LR", "LL")}
    assert [weights["L"] - 4, weights["R"], weights["LR"] - 4, weights["LL"]] == [4, 6, 0, 4]


@pytest.mark.parametrize("mistaken", [True, False])
def test_counting_the_picks_tells_the_coin_from_the_right_descent(mistaken):
    columns = chart("picks", {"vertices": 300}, mistaken).columns
    picks, low = sum(column.value for column in columns), columns[0]
    assert sum(column.expected for column in columns) == pytest.approx(picks)
    deviation = sqrt(low.expected * (1 - low.expected / picks))
    assert (abs(low.value - low.expected) > 3 * deviation) == mistaken


def test_heavy_buckets_sit_high():
    depths = [int(column.text) for column in chart("depths", {"vertices": 1000}).columns]
    quarters = [sum(depths[i : i + 7]) for i in range(0, len(depths), 7)]
    assert quarters == sorted(set(quarters))


def test_the_descent_follows_the_entropy_and_not_the_logarithm():
    _, descent, _, entropy, count = costs(1000, 2, 1)
    assert chart("cost", {"vertices": 1000}).values == pytest.approx(
        {"buckets": count, "logarithm": log2(count), "descent": descent, "entropy": entropy}
    )
    _, descent, _, entropy, count = costs(10**6, 2, 1)
    text, _ = page("a million vertices")
    assert f"its {count} buckets take the logarithm up to {log2(count):.1f}." in text
    assert f"rises to {entropy:.1f}, and the descent to {descent:.1f}." in text


@pytest.mark.parametrize("name", ["depths", "cost", "picks"])
@pytest.mark.parametrize("given", [{"m": 1, "vertices": 8}, {"method": "roulette", "vertices": 8}])
def test_a_chart_can_be_made_at_every_step(name, given):
    mode = Mode.of("roll", given)
    steps, make = list(mode.steps()), view_of(mode).charts()[name]
    for count in range(1, len(steps) + 1):
        names = [column.name for column in make(steps[:count]).columns]
        assert len(names) == len(set(names))
    assert names


def test_a_bucket_is_lit_with_its_members():
    mode = Mode.of("roll")
    view, step = view_of(mode), list(mode.steps())[50]
    figure = view.picture(step, Viewport(78, 17)).figure
    for _, bucket in buckets(step.state.root):
        things = set(view.parts(step, figure)[f"bucket {bucket.degree}"])
        lit = {shape.id[1] for shape in figure if shape.id[0] == "member" and is_among(shape, things)}
        assert lit == set(bucket.members)
