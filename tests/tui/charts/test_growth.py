"""The fitted slope and its words, from made-up times."""

import math

import pytest

from algorithms.bench.growth import fit, measured
from algorithms.scripting.families import Family
from algorithms.scripting.sweep import SIZES
from tui.charts import growth


def curve(seconds, sizes=SIZES):
    return [measured("mine.py", Family("sparse", False), m, [seconds(m)]) for m in sizes]


@pytest.mark.parametrize(
    ("seconds", "sizes", "words"),
    [
        (lambda m: 1e-3 + 1e-6 * m, SIZES, "slope 1.0: twice the edges takes 2 times as long (linear)"),
        (
            lambda m: 1e-7 * m * math.log(m),
            SIZES,
            "slope 1.1: twice the edges takes 2.1 times as long (linear)",
        ),
        (lambda m: 1e-7 * m**1.5, SIZES, "slope 1.5: twice the edges takes 2.8 times as long"),
        (
            lambda m: 1e-5 + 1e-8 * m**2,
            SIZES[:10],
            "slope 2.0: twice the edges takes 4 times as long (quadratic)",
        ),
        (lambda m: 1e-8 * m**3, SIZES[:5], "slope 3.0: twice the edges takes 8 times as long (cubic)"),
        (lambda m: 1e-3 * m**-0.01, SIZES, "slope 0.0: its time hardly grows; does it return early?"),
        (lambda m: 1e-5, SIZES, "too quick for a slope; does it return early on these graphs?"),
        (lambda m: 1e-3 * m, SIZES[:4], "too few sizes for a slope, which needs 3 over 100 edges and 100 µs"),
        (
            lambda m: 1e-4 * 2 ** (m / 32),
            SIZES[:5],
            "slope about 5.9, but its times do not lie on a straight line",
        ),
    ],
)
def test_the_slope_is_told_in_plain_words(seconds, sizes, words):
    assert growth.in_words(curve(seconds, sizes), finished=True) == words


def test_the_line_is_fitted_on_the_largest_sizes():
    line = fit(curve(lambda m: max(1e-2, 1e-8 * m**2), SIZES[:11]))
    assert line.slope == pytest.approx(2)
    assert line.ends == (pytest.approx((2000, 0.04)), pytest.approx((32000, 10.24)))


def test_they_are_compared_on_the_largest_graph_that_all_reached():
    curves = {"[b]a.py": curve(lambda m: 1e-6 * m**2, SIZES[:6]), "prim numba": curve(lambda m: 1e-6 * m)}
    assert growth.comparison(curves) == "On 1,000 edges: [b]a.py 1 s, prim numba 1 ms."
    assert growth.table(curves["[b]a.py"], growth.TABLE_WIDTH, 2).plain.split()[3:] == [
        "1k",
        "1",
        "s",
        "×4.0",
    ]
