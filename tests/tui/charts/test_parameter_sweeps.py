import json

import pytest

from algorithms.bench.records import Measurement, Run
from algorithms.bench.varied import varied_parameter
from tui.charts import timings
from tui.charts.paper import benchmarks
from tui.charts.swept import swept


def run_on(*specs):
    rows = [
        Measurement(spec, "numba", "verified", "", spec, 99, 10**i, 10**i, 1, [0.01 * i])
        for i, spec in enumerate(specs, 1)
    ]
    return Run("x", "2026-01-01T00:00:00+00:00", "cliques", "cliques", {}, {}, {}, rows, True)


@pytest.mark.parametrize(
    ("specs", "name", "places", "log"),
    [
        (["er:n=99,p=0.3", "er:p=1/10,vertices=99", "er:n=99,p=0.2,seed=1"], "p", [0.3, 0.1, 0.2], False),
        (["degenerate:d=1", "degenerate", "degenerate:degeneracy=5"], "degeneracy", [1, 3, 5], False),
        ([f"rmat:density={p}" for p in (0.001, 0.01, 0.1)], "density", [0.001, 0.01, 0.1], True),
        ([f"digraph:mutual={p}" for p in (0, 0.5, 1)], "mutual", [0, 0.5, 1], False),
    ],
)
def test_times_are_charted_against_the_parameter_however_it_is_spelt(specs, name, places, log):
    run = run_on(*specs)
    printed = benchmarks.chart([run])
    assert (printed.x.label, printed.x.log, printed.bands) == (name, log, [])
    assert [x for x, _ in printed.series[0].points] == places
    assert timings.chart([run], 80, 20).plain.splitlines()[-1].strip() == name


def test_choices_are_named_on_the_axis_and_not_joined():
    rules = ["keep", "redraw", "backtrack"]
    run = run_on(*(f"rmat:collisions={rule}" for rule in rules))
    assert timings.chart([run], 80, 20).plain.splitlines()[-2].split() == rules
    assert not swept([run]).is_scale
    assert len(benchmarks.chart([run]).bands) == 3


@pytest.mark.parametrize(
    "specs",
    [
        [],
        ["er:p=0.1", "er:p=0.2"],
        ["er:p=0.1", "er:p=0.2", "er:p=0.3,n=50"],
        ["er:p=0.1", "er:p=0.2", "er:p=0.3", ""],
        ["er:p=0.1", "er:p=0.2", "er:p=0.3,unknown=1"],
        ["road:degree=2", "road:degree=3", "geometric:degree=4"],
        ["er:n=100", "er:n=1k", "er:n=10k"],
    ],
)
def test_other_sets_of_graphs_sweep_no_parameter(specs):
    assert varied_parameter([run_on(*specs)]) is None


def test_two_runs_share_the_axis_only_if_they_sweep_the_same_parameter():
    by_p, by_seed = (
        run_on(*(f"er:{name}={x}" for x in xs)) for name, xs in [("p", (0, 0.5, 1)), ("seed", "123")]
    )
    assert varied_parameter([by_p, run_on("er:n=50,p=0.2", "er:n=50,p=0.4")]).name == "p"
    assert varied_parameter([by_p, by_seed]) is None


def test_the_command_charts_a_sweep_again_from_each_kind_of_file_and_lists_it_as_json(run, tmp_path):
    assert json.loads(run("bench", "--list", "--json").out)["runs"] == []
    graphs = [f"--graph=er:n=30,p={p}" for p in (0.1, 0.2, 0.4)]
    outputs = [run("bench", "bfs", *graphs, "--runs", 1, "-o", tmp_path / "b.csv").out]
    listed = json.loads(run("bench", "--list", "--cache", "--clear-cache", "--json").out)
    (saved,) = listed["runs"]
    assert (len(saved["measurements"]), listed["cache"], listed["cleared_bytes"]) == (6, [], 0)
    outputs += [run("bench", "--show", name).out for name in (saved["id"], tmp_path / "b.csv")]
    for out in outputs:
        assert [line.split()[:1] for line in out.splitlines()].count(["p"]) == 2
